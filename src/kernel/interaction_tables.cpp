#include "kernel/interaction_tables.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "kernel/expansion/offset_potential.hpp"
#include "kernel/separable/touching.hpp"
#include "support/estimate.hpp"

namespace zetamag {
namespace {

// The Hermite polynomials of order m cancel by 2^(m/2).
constexpr int highest_table_order = 8;

// Below this part of the spacing, the widths that resolve a gap would leave the range of a double.
constexpr double least_tabulated_gap = 1e-100;

/// A kernel that grows faster than the distance along an open axis is a small difference of large terms of
/// the rule. At ν = 0, −2, … the rule is 0 times infinity.
bool tables_hold(const ReducedInteraction& with) {
  const bool slow_growth =
      with.growth() <= 1 || (std::ranges::all_of(with.axes, &Axis::periodic) && with.nu > 0);
  const bool resolved = least_end_distance(with.axes) >= least_tabulated_gap;
  return total_order(with.m) <= highest_table_order && with.nu > -2 && with.nu != 0 && slow_growth &&
         resolved;
}

/// Whether the rule fails where the bodies touch, because the integral over them diverges or nearly does.
bool is_singular(const ReducedInteraction& with) {
  // Two points in one place add exactly nothing, where the tables may leave a rounding error.
  const bool lone_points =
      std::ranges::all_of(with.axes, [](const Axis& axis) { return !axis.periodic && axis.contact() == 0; });
  return (lone_points && ever_touch(with.axes)) ||
         power_at_zero(with.axes, with.nu, std::span(&with.m, 1)) < least_power_at_zero;
}

/// Fills the samples by one rule, and lists the offsets at which rounding errors may break the promise.
class InteractionTables {
 public:
  InteractionTables(const ReducedInteraction& with, std::optional<Extended> clearance)
      : with_(with),
        kernel_{with.axes,
                {OrderSpan{with.m[0]}, OrderSpan{with.m[1]}, OrderSpan{with.m[2]}},
                {with.m},
                make_width_rule(with.axes, with.nu, std::span(&with.m, 1),
                                with.factor * body_measures(with.axes), clearance, with.unit_exponent)} {}

  [[nodiscard]] bool fit_doubles() const { return kernel_.rule.fits_doubles; }

  void fill_regular(const SampledKernel& samples, const TouchingOffsets& singular,
                    const Execution& execution) {
    if (!may_cancel()) {
      fill_from_tables(kernel_, samples, execution);
      return;
    }
    fill_from_tables(kernel_, samples, execution.stage_of(0, 2));
    const Tile values = samples.offsets();
    const auto check = [&](const Index3& offset, double error) {
      if (with_.breaks_promise(error, values.at(offset, 0)) && !singular.contains(offset) &&
          with_.breaks_promise(error, stored(with_.size_at(offset)))) {
        leave_out(offset);
      }
    };
    for_each_rounding_error(kernel_, values.box, execution.stage_of(1, 2), check);
  }

  void fill_singular(const Tile& values, const TouchingOffsets& singular, const Execution& execution) {
    const Extended size = stored(size_of_terms(with_.given, with_.nu, total_order(with_.m), 0));
    // The two ends of a body cancel in extended precision. That shows only if it was shortened to a sliver.
    const Extended error_of_ends =
        extended_epsilon * stored(size_of_terms(with_.axes, with_.nu, total_order(with_.m), 0));
    const auto take = [&](const Index3& offset, double value, double error) {
      values.at(offset, 0) = value;
      if (with_.breaks_promise(error + error_of_ends, std::max<Extended>(std::abs(value), size))) {
        leave_out(offset);
      }
    };
    for_each_touching_value(kernel_, with_.nu, singular, execution, take);
  }

  /// May be called on any thread.
  void leave_out(const Index3& offset) {
    const std::scoped_lock lock(mutex_);
    missing_.push_back(offset);
  }

  [[nodiscard]] TableResult result() {
    require_few_offsets(with_.axes, with_.nu, std::ssize(missing_));
    std::ranges::sort(missing_);  // So that the same offset fails first in every run.
    return {kernel_.rule.exponent, std::move(missing_)};
  }

 private:
  /// Across a gap that is narrower than the cells, a derivative has terms far above the promise's scale.
  [[nodiscard]] bool may_cancel() const {
    constexpr Extended harmless_ratio = 8;  // The promise leaves room for about 40.
    const Extended narrowness = finest_detail(with_.given) / least_distance(with_.axes);
    return total_order(with_.m) > 0 && narrowness > 1 &&
           std::pow(narrowness, with_.nu + total_order(with_.m)) > harmless_ratio;
  }

  /// A size of terms with the factor, over the power of two of the stored values.
  [[nodiscard]] Extended stored(Extended size) const {
    return std::ldexp(std::abs(with_.factor), -kernel_.rule.exponent) * size;
  }

  const ReducedInteraction& with_;
  SeparableKernel kernel_;
  std::mutex mutex_;
  std::vector<Index3> missing_;
};

/// Nothing if the weights of no rule fit.
std::optional<TableResult> fill_by_some_rule(const ReducedInteraction& with, const SampledKernel& samples,
                                             const std::optional<Index3>& ignored,
                                             const Execution& execution) {
  const bool in_singular_contact = is_singular(with);
  const TouchingOffsets singular(with.axes, in_singular_contact ? samples.offsets().box : Box{});
  if (in_singular_contact) {
    require_no_contact_pole(with.axes, with.nu, with.m, singular, ignored);
    if (InteractionTables tables(with, least_end_distance(with.axes)); tables.fit_doubles()) {
      tables.fill_regular(samples, singular, execution.stage_of(0, 2));
      tables.fill_singular(samples.offsets(), singular, execution.stage_of(1, 2));
      return tables.result();
    }
  }
  // This rule need not resolve ends that nearly meet inside an overlap, so its weights may still fit.
  InteractionTables tables(with, std::nullopt);
  if (!tables.fit_doubles()) {
    return std::nullopt;
  }
  require_few_offsets(with.axes, with.nu, volume(singular.places()));
  tables.fill_regular(samples, singular, execution);
  for_each_index(singular.places(), [&](const Index3& place) { tables.leave_out(singular.at(place)); });
  return tables.result();
}

}  // namespace

TableResult fill_what_tables_can(const ReducedInteraction& interaction, const SampledKernel& samples,
                                 const std::optional<Index3>& ignored, const Execution& execution) {
  const Tile values = samples.offsets();
  if (interaction.factor == 0) {
    for_each_index(values.box, [&](const Index3& offset) { values.at(offset, 0) = 0; });
    return {};
  }
  if (tables_hold(interaction)) {
    if (std::optional<TableResult> result = fill_by_some_rule(interaction, samples, ignored, execution)) {
      return std::move(*result);
    }
  }
  require_few_offsets(interaction.axes, interaction.nu, volume(values.box));
  TableResult result;
  for_each_index(values.box, [&](const Index3& offset) { result.missing.push_back(offset); });
  return result;
}

}  // namespace zetamag
