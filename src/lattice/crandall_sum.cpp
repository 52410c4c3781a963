#include "lattice/crandall_sum.hpp"

#include <algorithm>
#include <optional>

#include "lattice/enumeration.hpp"
#include "lattice/phases.hpp"
#include "special/incomplete_gamma.hpp"
#include "special/radial_taylor.hpp"
#include "special/upper_gamma_batch.hpp"

namespace zetamag {
namespace {

/// Adds up Taylor coefficients, in units of λ/√π.
template <class Scalar>
class CrandallSum {
 public:
  using Real = RealOf<Scalar>;
  using Wide = WideOf<Scalar>;

  CrandallSum(const Lattice& lattice, const SumShape& shape, const MultiIndexSet& indices,
              const Omissions& omissions, Wide nu)
      : lattice_(lattice),
        shape_(shape),
        indices_(indices),
        omissions_(omissions),
        nu_(nu),
        a_(GammaOrder<Scalar>::half_of(static_cast<Scalar>(nu))),
        s_(GammaOrder<Scalar>::half_of(static_cast<Scalar>(nu), -lattice.rank())),
        splitting_(lattice, shape, aim<Scalar>),
        across_indices_(indices.trailing(lattice.rank())),
        taylor_(indices, splitting_.rotation<Scalar>()),
        across_(across_indices_, splitting_.rotation<Scalar>()),
        sums_(indices.size()),
        magnitudes_(indices.size()) {
    if (shape.nu.imag() == 0 && std::abs(shape.nu.real()) <= greatest_double_exponent) {
      batched_.emplace(GammaOrder<double>::half_of(static_cast<double>(shape.nu.real())), indices);
    }
  }

  ZetaDerivatives<Wide> run() {
    add_zero_wave();
    // At ν = 0, −2, … the prefactor is 0, and only the poles of the lower functions are left.
    if (!a_.is_pole()) {
      add_waves();
    }
    subtract_omitted_points();
    const std::vector<Extended> smooth_magnitudes = magnitudes_;
    if (!a_.is_pole()) {
      add_kept_points();
    }
    return finish(smooth_magnitudes);
  }

 private:
  template <class T>
  using PositionOf = std::array<T, max_dimension>;
  using Position = PositionOf<Real>;

  template <class T = Real>
  [[nodiscard]] PositionOf<T> scaled(const Vector& offset) const {
    PositionOf<T> x{};
    for (int axis = 0; axis < lattice_.dimension(); ++axis) {
      x[axis] = static_cast<T>(offset[axis] * splitting_.steepness);
    }
    return x;
  }
  template <class T>
  [[nodiscard]] std::span<const T> whole(const PositionOf<T>& x) const {
    return std::span(x).first(lattice_.dimension());
  }
  [[nodiscard]] std::span<const Real> across(const Position& x) const {
    return whole(x).subspan(lattice_.rank());
  }

  static void expand_lower(RadialTaylor<Scalar>& taylor, GammaOrder<Scalar> a, std::span<const Real> x,
                           bool residue) {
    if (residue) {
      taylor.lower_gamma_residue(a, x);
    } else {
      taylor.lower_gamma(a, x);
    }
  }

  void add(const RadialTaylor<Scalar>& taylor, int count, Scalar weight) {
    for (int index = 0; index < count; ++index) {
      sums_[index] += weight * taylor.coefficient(index);
      magnitudes_[index] += magnitude(weight) * taylor.magnitude(index);
    }
  }

  /// Most points are so far out that a double's rounding of their terms does not show, even in Extended.
  [[nodiscard]] Extended least_batched_argument() const {
    constexpr Extended drop = 8;  // e^−8 is the ratio of the two types' roundings.
    return std::is_same_v<Scalar, double> ? 0 : std::pow(shape_.nearest * splitting_.steepness, 2) + drop;
  }

  void add_kept_points() {
    const SummationGrid& grid = splitting_.points;
    const Extended to_argument = splitting_.steepness * splitting_.steepness;
    const Extended least = batched_ ? batched_->least_square() + least_batched_argument() : 0;
    const Extended batched_from = least / to_argument - shape_.height * shape_.height;
    const auto add_point = [&](const Coordinates& steps, Extended square) {
      if (!grid.is_thinned() && !omissions_.keeps(steps, square)) {
        return;
      }
      const Vector offset = grid.basis().offset_from(omissions_.offset(), steps);
      if (batched_ && square >= batched_from) {
        batched_->add(whole(scaled<double>(offset)));
      } else {
        taylor_.upper_gamma(a_, whole(scaled(offset)));
        add(taylor_, indices_.size(), static_cast<Real>(grid.weight()));
      }
    };
    for_each_in_ball(grid.basis(), omissions_.offset(), grid.radius_square(), add_point);
    if (batched_) {
      batched_->flush();
    }
  }

  void subtract_omitted_points() {
    omissions_.for_each([&](const Vector& offset) {
      expand_lower(taylor_, a_, whole(scaled(offset)), a_.is_pole());
      add(taylor_, indices_.size(), -1);
      // A thinned grid stands for every point.
      if (splitting_.points.is_thinned() && !a_.is_pole()) {
        taylor_.upper_gamma(a_, whole(scaled(offset)));
        add(taylor_, indices_.size(), -1);
      }
    });
  }

  /// It has derivatives across the plane only, and those are the first in the set.
  void add_zero_wave() {
    expand_lower(across_, s_, across(scaled(omissions_.offset())), a_.is_pole());
    add(across_, across_indices_.size(), splitting_.dual_weight<Scalar>(lattice_));
  }

  /// Takes k and −k together, by the one whose last coordinate other than 0 is positive.
  void add_waves() {
    const Basis& dual = lattice_.dual();
    const Position x = scaled(omissions_.offset());
    const Extended to_argument = extended_pi * extended_pi / (splitting_.steepness * splitting_.steepness);
    const Extended height_argument = std::pow(shape_.height * splitting_.steepness, 2);
    const Scalar weight = Real{2} * splitting_.dual_weight<Scalar>(lattice_);
    const auto turn_back = splitting_.rotation<Scalar>(-1);
    for_each_in_ball(
        dual, {}, splitting_.waves.radius_square(), [&](const Coordinates& steps, Extended square) {
          const auto last =
              std::find_if(steps.rbegin(), steps.rend(), [](std::int64_t step) { return step != 0; });
          if (last != steps.rend() && *last > 0 &&
              !splitting_.is_negligible_wave(square * to_argument, height_argument)) {
            across_.incomplete_bessel(s_, turn_back * static_cast<Real>(square * to_argument), across(x));
            add_wave(dual.offset_from({}, steps), weight);
          }
        });
  }

  /// Multiplies the coefficients across the plane by those of cos(2π k·r) within it.
  void add_wave(const Vector& k, Scalar weight) {
    const int rank = lattice_.rank();
    const std::complex<Real> phase = unit_phase<Real>(dot(k, omissions_.offset(), rank));
    const std::array<Real, 4> cosine_derivatives = {phase.real(), -phase.imag(), -phase.real(), phase.imag()};
    const std::size_t width = indices_.order() + 1;
    powers_.resize(rank * width);
    for (int axis = 0; axis < rank; ++axis) {
      const auto frequency = static_cast<Real>(2 * extended_pi * k[axis] / splitting_.steepness);
      powers_[axis * width] = 1;
      for (int p = 1; p <= indices_.highest(axis); ++p) {
        powers_[axis * width + p] = powers_[axis * width + p - 1] * frequency / static_cast<Real>(p);
      }
    }
    // Each multi-index within the plane starts a run of those across it that the order leaves room for.
    for (int index = 0; index < indices_.size();) {
      const int degree = indices_.degree(index);
      Scalar amplitude = weight;
      for (int axis = 0; axis < rank; ++axis) {
        amplitude *= powers_[axis * width + indices_[index][axis]];
      }
      const Scalar factor = amplitude * cosine_derivatives[degree % 4];
      for (int j = 0; j < across_indices_.size(); ++j) {
        if (degree + across_indices_.degree(j) <= indices_.order()) {
          sums_[index] += factor * across_.coefficient(j);
          magnitudes_[index++] += magnitude(amplitude) * across_.magnitude(j);
        }
      }
    }
  }

  [[nodiscard]] bool has_pole(int index) const {
    const int rank = lattice_.rank();
    return !a_.is_pole() && index < across_indices_.size() &&
           lower_gamma_has_pole(s_, across_indices_[index],
                                std::span(omissions_.offset()).subspan(rank, lattice_.dimension() - rank));
  }

  [[nodiscard]] ZetaDerivatives<Wide> finish(const std::vector<Extended>& smooth_magnitudes) const {
    ZetaDerivatives<Wide> result;
    result.nearest_count = nearest_term_count(lattice_, shape_);
    std::vector<Wide> factors{splitting_.prefactor<Scalar>(nu_)};
    for (int m = 0; m <= indices_.order(); ++m) {
      factors.push_back(factors.back() * splitting_.steepness);
      result.scales.push_back(nearest_term_size(lattice_, shape_, m));
    }
    for (int index = 0; index < indices_.size(); ++index) {
      const int m = indices_.degree(index);
      const Wide factor = factors[m] * indices_.factorial(index);
      const Wide value =
          factor * (sums_[index] + (batched_ ? batched_->sum(index) * splitting_.points.weight() : 0));
      // An overflow must not look like a pole.
      const Wide sound = std::isfinite(magnitude(value)) ? value : std::numeric_limits<Extended>::infinity();
      result.values.push_back(has_pole(index) ? std::numeric_limits<Extended>::quiet_NaN() : sound);
      const Extended batched_terms = batched_ ? batched_->magnitude(index) * splitting_.points.weight() : 0;
      const Extended batched_error = batched_terms > 0 ? rounding_error<double>(shape_, m, batched_terms) : 0;
      result.errors.push_back(magnitude(factor) *
                              (rounding_error<Scalar>(shape_, m, magnitudes_[index]) + batched_error));
      if (shape_.nu.real() + m < lattice_.rank()) {
        result.scales[m] = std::max(result.scales[m], magnitude(factor) * smooth_magnitudes[index]);
      }
    }
    return result;
  }

  const Lattice& lattice_;
  const SumShape& shape_;
  const MultiIndexSet& indices_;
  const Omissions& omissions_;
  Wide nu_;
  GammaOrder<Scalar> a_;  // ν/2
  GammaOrder<Scalar> s_;  // (ν − n)/2
  Splitting splitting_;
  MultiIndexSet across_indices_;
  RadialTaylor<Scalar> taylor_;
  RadialTaylor<Scalar> across_;
  std::optional<UpperGammaTaylorSum> batched_;
  std::vector<Real> powers_;
  std::vector<Wide> sums_;
  std::vector<Extended> magnitudes_;
};

}  // namespace

template <class Scalar>
ZetaDerivatives<WideOf<Scalar>> crandall_sum(const Lattice& lattice, const SumShape& shape,
                                             const MultiIndexSet& indices, const Omissions& omissions,
                                             WideOf<Scalar> nu) {
  return CrandallSum<Scalar>(lattice, shape, indices, omissions, nu).run();
}

template ZetaDerivatives<Extended> crandall_sum<double>(const Lattice&, const SumShape&, const MultiIndexSet&,
                                                        const Omissions&, Extended);
template ZetaDerivatives<Extended> crandall_sum<Extended>(const Lattice&, const SumShape&,
                                                          const MultiIndexSet&, const Omissions&, Extended);
template ZetaDerivatives<ExtendedComplex> crandall_sum<ExtendedComplex>(const Lattice&, const SumShape&,
                                                                        const MultiIndexSet&,
                                                                        const Omissions&, ExtendedComplex);

}  // namespace zetamag
