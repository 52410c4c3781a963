#include "kernel/interaction.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "kernel/expansion/offset_potential.hpp"
#include "kernel/separable/separable.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

// Within these the tables' series have room, and the potential takes what the tables leave to it.
constexpr double largest_exponent = 60;
constexpr int highest_order = 20;

// The Hermite polynomials of order m cancel by 2^(m/2).
constexpr int highest_table_order = 8;

// Every image that a body overlaps is summed on its own, and so is every offset under a wide body.
constexpr double most_periods_in_a_body = 64;

// A shift's rounding may move the bodies by at most 2^−11 of a spacing, so that only one offset can snap.
constexpr double most_spacings_in_coordinates = 0x1p40;

// Below this part of the spacing, the widths that resolve a gap would leave the range of a double.
constexpr double least_tabulated_gap = 1e-100;

// The tables' share of the time, if the zeta expansion has some offsets to add.
constexpr double share_of_tables = 0.9;

void require_edge(const std::string& name, double edge, const Axis& axis) {
  require_finite(name, edge);
  if (edge < 0) {
    fail(Status::invalid_argument, name, " is ", edge, "; it must be positive, or 0 for a point");
  }
  if (axis.periodic && edge > most_periods_in_a_body * axis.period()) {
    fail(Status::past_limit, name, " is ", edge, "; it must be at most ", most_periods_in_a_body, " periods");
  }
}

Axes checked_axes(const Mesh& mesh, const Interaction& interaction) {
  require_finite("nu", interaction.nu);
  if (std::abs(interaction.nu) > largest_exponent) {
    fail(Status::past_limit, "nu is ", interaction.nu, "; it must be from ", -largest_exponent, " to ",
         largest_exponent);
  }
  Axes axes = cell_axes(mesh);
  for (int axis = 0; axis < 3; ++axis) {
    require_positive(entry_name("spacing", axis), mesh.cell_size[axis]);
    require_edge(entry_name("source_size", axis), interaction.source_size[axis], axes[axis]);
    require_edge(entry_name("target_size", axis), interaction.target_size[axis], axes[axis]);
    axes[axis].edges = {interaction.source_size[axis], interaction.target_size[axis]};
    axes[axis].shift = interaction.shift[axis];
    axes[axis].coordinates =
        std::min(std::abs(interaction.shift[axis]), most_spacings_in_coordinates * mesh.cell_size[axis]);
  }
  require_comparable_lengths(axes);
  return axes;
}

/// 2^(exponent × power). Far beyond the range of a double it saturates, which keeps it finite and positive.
Extended power_of_unit(int exponent, int whole_power, double nu) {
  constexpr Extended saturation = 7000;
  // Each product is exact, but their sum would be rounded.
  const Extended of_nu = -static_cast<Extended>(exponent) * nu;
  const Extended whole = std::rint(of_nu);
  const Extended total = std::clamp(whole + exponent * whole_power, -saturation, saturation);
  return std::ldexp(std::exp2(of_nu - whole), static_cast<int>(total));
}

/// Lifts a small kernel into the stored range. A large one is not lowered, which would lose its small
/// entries.
int lifting_exponent(Extended largest) { return std::min(0, storage_exponent(largest, largest)); }

/// An interaction in a unit of length near 1, with its shifts and bodies reduced by whole periods.
class ReducedInteraction {
 public:
  ReducedInteraction(const Axes& axes, const Interaction& interaction, double factor)
      : given_(axes), nu_(interaction.nu), m_(interaction.m) {
    const int exponent = rescale(given_);
    int whole_power = -total_order(m_);
    int sign = 1;
    for (int axis = 0; axis < 3; ++axis) {
      require_resolved_shift(axis, interaction.shift[axis]);
      given_[axis].reduce_shift();
      axes_[axis] = given_[axis];
      sign *= m_[axis] > 0 ? axes_[axis].drop_whole_periods() : 1;
      sign *= is_odd_on_mirrors_only(axis) ? 0 : 1;
      whole_power +=
          static_cast<int>(std::ranges::count_if(given_[axis].edges, [](Extended edge) { return edge > 0; }));
    }
    vanishes_ = sign == 0;
    factor_ = sign * factor * power_of_unit(exponent, whole_power, nu_);
  }

  /// Throws if the sum over the images has a pole at this ν. At ν = 0, −2, … a zero of 1/Γ(ν/2) cancels it.
  void require_no_pole(int periodic_axes) const {
    if (!vanishes_ && growth() == 0 && (nu_ > 0 || std::fmod(nu_, 2) != 0)) {
      fail(Status::divergent, "nu is ", nu_, ", at which the sum over ", periodic_axes,
           " periodic axes diverges and has no continuation; another nu or a higher derivative is allowed");
    }
  }

  /// Sets every offset of the samples, divided by the power of two whose exponent it returns.
  [[nodiscard]] int fill(const SampledKernel& samples, const Execution& execution) const {
    const Tile values = samples.offsets();
    if (factor_ == 0) {
      for_each_index(values.box, [&](const Index3& offset) { values.at(offset, 0) = 0; });
      execution.report(1);
      return 0;
    }
    if (tables_hold()) {
      if (const SeparableKernel kernel = separable_form(); kernel.rule.fits_doubles) {
        return fill_mostly_from_tables(kernel, samples, execution);
      }
    }
    return fill_offset_by_offset(values, execution);
  }

  [[nodiscard]] Extended size_of_kernel() const {
    return std::abs(factor_) * size_of_nearest_terms(given_, nu_, total_order(m_));
  }

 private:
  /// Between bodies a shift that small is a rounding, but between points it is their whole distance.
  void require_resolved_shift(int axis, double shift) const {
    if (shift != 0 && given_[axis].contact() == 0 && !std::isnormal(given_[axis].shift)) {
      fail(Status::past_limit, entry_name("shift", axis), " is ", shift,
           "; between points it must be 0 or at least 1e-307 of the longest edge or spacing");
    }
  }

  [[nodiscard]] bool is_odd_on_mirrors_only(int axis) const {
    const Range offsets = distinct_offsets(axes_[axis].cells, axes_[axis].periodic, false);
    return m_[axis] % 2 != 0 && std::ssize(axes_[axis].mirror_offsets(offsets)) == offsets.size();
  }

  /// The power of the distance with which the kernel grows along the open axes.
  [[nodiscard]] double growth() const { return power_at_infinity(axes_, nu_, std::span(&m_, 1)); }

  /// A kernel that grows faster than the distance along an open axis is a small difference of large terms of
  /// the rule. At ν = 0, −2, … the rule is 0 times infinity.
  [[nodiscard]] bool tables_hold() const {
    const bool slow_growth = growth() <= 1 || (std::ranges::all_of(axes_, &Axis::periodic) && nu_ > 0);
    const bool resolved = std::ranges::all_of(
        axes_, [](const Axis& axis) { return axis.least_end_distance() >= least_tabulated_gap; });
    return total_order(m_) <= highest_table_order && nu_ > -2 && nu_ != 0 && slow_growth && resolved;
  }

  [[nodiscard]] SeparableKernel separable_form() const {
    const std::vector<Orders> components{m_};
    return {axes_,
            {OrderSpan{m_[0]}, OrderSpan{m_[1]}, OrderSpan{m_[2]}},
            components,
            make_width_rule(axes_, nu_, components, factor_ * body_measures(axes_))};
  }

  [[nodiscard]] int fill_mostly_from_tables(const SeparableKernel& kernel, const SampledKernel& samples,
                                            const Execution& execution) const {
    const Tile values = samples.offsets();
    std::vector<Index3> offsets = singular_offsets(values.box);
    const Execution tables = execution.stage(0, share_of_tables);
    if (may_cancel()) {
      fill_from_tables(kernel, samples, tables.stage_of(0, 2));
      add_cancelling_offsets(kernel, values, offsets, tables.stage_of(1, 2));
    } else {
      fill_from_tables(kernel, samples, tables);
    }
    const std::vector<Extended> exact =
        potentials_at(axes_, nu_, m_, offsets, execution.stage(share_of_tables, 1));
    // Where bodies touch, an entry can be far above all that the tables hold.
    const Extended largest = largest_of(exact);
    int exponent = kernel.rule.exponent;
    if (exponent < 0 && std::ldexp(largest, -exponent) > std::ldexp(1.0L, widest_stored_exponent)) {
      exponent = lifting_exponent(largest);
      for_each_index(values.box, [&](const Index3& offset) {
        values.at(offset, 0) = std::ldexp(values.at(offset, 0), kernel.rule.exponent - exponent);
      });
    }
    store(offsets, exact, exponent, values);
    return exponent;
  }

  [[nodiscard]] int fill_offset_by_offset(const Tile& values, const Execution& execution) const {
    require_few_offsets(axes_, nu_, volume(values.box));
    std::vector<Index3> offsets;
    for_each_index(values.box, [&](const Index3& offset) { offsets.push_back(offset); });
    const std::vector<Extended> exact = potentials_at(axes_, nu_, m_, offsets, execution);
    const int exponent = lifting_exponent(largest_of(exact));
    store(offsets, exact, exponent, values);
    return exponent;
  }

  [[nodiscard]] Extended largest_of(std::span<const Extended> potentials) const {
    Extended largest = 0;
    for (const Extended value : potentials) {
      largest = std::max(largest, std::abs(factor_ * value));
    }
    return largest;
  }

  void store(std::span<const Index3> offsets, std::span<const Extended> potentials, int exponent,
             const Tile& values) const {
    for (std::size_t i = 0; i < offsets.size(); ++i) {
      values.at(offsets[i], 0) = static_cast<double>(std::ldexp(factor_ * potentials[i], -exponent));
    }
  }

  /// The offsets at which the bodies touch, if the integral over them diverges there or nearly does.
  [[nodiscard]] std::vector<Index3> singular_offsets(const Box& box) const {
    std::vector<Index3> offsets;
    // Two points in one place add exactly nothing, where the tables may leave a rounding error.
    const bool lone_points =
        std::ranges::all_of(axes_, [](const Axis& axis) { return !axis.periodic && axis.contact() == 0; });
    if (!lone_points && power_at_zero(axes_, nu_, std::span(&m_, 1)) >= least_power_at_zero) {
      return offsets;
    }
    const std::array lists{axes_[0].touching_offsets(box[0]), axes_[1].touching_offsets(box[1]),
                           axes_[2].touching_offsets(box[2])};
    const Box choices{{{0, std::ssize(lists[0])}, {0, std::ssize(lists[1])}, {0, std::ssize(lists[2])}}};
    require_few_offsets(axes_, nu_, volume(choices));
    for_each_index(choices, [&](const Index3& i) {
      offsets.push_back({lists[0][i[0]], lists[1][i[1]], lists[2][i[2]]});
    });
    return offsets;
  }

  /// Across a gap that is narrower than the cells, a derivative has terms far above the promise's scale.
  [[nodiscard]] bool may_cancel() const {
    constexpr Extended harmless_ratio = 8;  // The promise leaves room for about 40.
    const Extended narrowness = finest_detail(given_) / least_distance(axes_);
    return total_order(m_) > 0 && narrowness > 1 &&
           std::pow(narrowness, nu_ + total_order(m_)) > harmless_ratio;
  }

  /// Adds the offsets at which the tables' rounding errors may break the promise.
  void add_cancelling_offsets(const SeparableKernel& kernel, const Tile& values, std::vector<Index3>& offsets,
                              const Execution& execution) const {
    const Extended stored_factor = std::ldexp(std::abs(factor_), -kernel.rule.exponent);
    const double promised_error = total_order(m_) > 4 || nu_ > 20 ? 1e-13 : 2e-14;  // As in interaction.h.
    std::mutex mutex;
    for_each_rounding_error(kernel, values.box, execution, [&](const Index3& offset, double error) {
      if (error > promised_error * std::abs(values.at(offset, 0)) &&
          error >
              promised_error * stored_factor * size_of_terms(given_, nu_, total_order(m_), gap_at(offset))) {
        const std::scoped_lock lock(mutex);
        offsets.push_back(offset);
      }
    });
    std::ranges::sort(offsets);
    offsets.erase(std::unique(offsets.begin(), offsets.end()), offsets.end());
    require_few_offsets(axes_, nu_, std::ssize(offsets));
  }

  [[nodiscard]] Extended gap_at(const Index3& offset) const {
    const auto gap = [&](int axis) { return given_[axis].gap(given_[axis].nearest_image(offset[axis])); };
    return std::hypot(gap(0), gap(1), gap(2));
  }

  Axes given_;  // With the caller's bodies, which set the promise's scale.
  Axes axes_;
  double nu_;
  Orders m_;
  bool vanishes_ = false;
  Extended factor_ = 1;  // The caller's, with the power of the unit and the sign of the shortened bodies.
};

}  // namespace

InteractionShape interaction_shape(const Grid& grid, const Vector3& shift, const Orders& m, Form form,
                                   const Layout& layout) {
  const Box box = stored_box(grid, form, layout);
  for (int axis = 0; axis < 3; ++axis) {
    require_finite(entry_name("shift", axis), shift[axis]);
    require_count(entry_name("m", axis), m[axis], 0, highest_order);
  }
  require_count("the sum of m", total_order(m), 0, highest_order);
  const Symmetry symmetry = symmetry_of(grid, shift);
  require_form_exists(form, symmetry, "the shift");
  const std::array<bool, 3> odd = odd_axes(grid, m);
  const bool even =
      symmetry == Symmetry{true, true, true} && std::count(odd.begin(), odd.end(), true) % 2 == 0;
  return {box, is_spectrum(form) && !even ? Spectrum::complex : Spectrum::real};
}

void interaction_kernel(const Mesh& mesh, const Interaction& interaction, Form form, const Layout& layout,
                        const Execution& execution, Output output) {
  const InteractionShape shape = interaction_shape(mesh, interaction.shift, interaction.m, form, layout);
  const ReducedInteraction reduced(checked_axes(mesh, interaction), interaction, layout.factor);
  reduced.require_no_pole(mesh.periodic_axes());
  // The factor goes in before the rounding to double, where a high power of the unit alone may not fit.
  Layout unscaled = layout;
  unscaled.factor = 1;
  const SampledKernel samples(mesh, form, unscaled, symmetry_of(mesh, interaction.shift),
                              {{0, odd_axes(mesh, interaction.m)}}, shape.entries, output);
  const int exponent = reduced.fill(samples, execution);
  const Extended size = reduced.size_of_kernel();
  samples.write({exponent, layout.block ? size : 0, size}, execution.silent());
}

}  // namespace zetamag
