#include "lattice/set_zeta.hpp"

#include <algorithm>

#include "lattice/enumeration.hpp"
#include "lattice/splitting.hpp"
#include "special/incomplete_gamma.hpp"
#include "special/radial_taylor.hpp"

namespace zetamag {
namespace {

/// The points that a sum leaves out, as seen from the point at which it is taken.
class Omissions {
 public:
  Omissions(const Lattice& lattice, const PointSet& excluded, const Vector& point)
      : lattice_(lattice), excluded_(excluded), point_(point), location_(lattice.locate(point)) {
    for_each([&](const Vector& offset) {
      reach_square_ = std::max(reach_square_, dot(offset, offset, lattice.rank()));
    });
    reach_square_ *= 1 + 1e-3L;  // Snapping moves a point by less than this.
  }

  [[nodiscard]] const Vector& offset() const { return location_.offset; }

  /// Whether the point so many steps from the anchor, at this squared distance within the plane, is in the
  /// sum.
  [[nodiscard]] bool keeps(const Coordinates& steps, Extended square = 0) const {
    if (square > reach_square_) {
      return true;
    }
    return !(location_.on_lattice && steps == Coordinates{}) &&
           !excluded_.contains(lattice_.stepped(location_.anchor, steps));
  }

  /// Calls visit(point − z) for each z that is left out.
  template <class Visit>
  void for_each(const Visit& visit) const {
    if (location_.on_lattice && !excluded_.contains(location_.anchor)) {
      visit(Vector{});
    }
    for (Coordinates z : excluded_.points()) {
      if (location_.on_lattice) {
        std::transform(z.begin(), z.end(), location_.anchor.begin(), z.begin(), std::minus{});
      }
      visit(lattice_.offset_from(location_.on_lattice ? Vector{} : point_, z));
    }
  }

 private:
  const Lattice& lattice_;
  const PointSet& excluded_;
  Vector point_;
  Location location_;
  Extended reach_square_ = 0;
};

/// The Crandall representation of the Taylor coefficients, with its terms in Scalar.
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
        magnitudes_(indices.size()) {}

  ZetaDerivatives<Wide> run() {
    add_zero_wave();
    // At ν = 0, −2, … the prefactor is 0, and only the poles of the lower functions are left.
    if (!a_.is_pole()) {
      add_waves();
    }
    const std::vector<Extended> dual_magnitudes = magnitudes_;
    if (!a_.is_pole()) {
      add_kept_points();
    }
    subtract_omitted_points();
    return finish(dual_magnitudes);
  }

 private:
  using Position = std::array<Real, max_dimension>;

  [[nodiscard]] Position scaled(const Vector& offset) const {
    Position x{};
    for (int axis = 0; axis < lattice_.dimension(); ++axis) {
      x[axis] = static_cast<Real>(offset[axis] * splitting_.scale);
    }
    return x;
  }
  [[nodiscard]] std::span<const Real> whole(const Position& x) const {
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

  void add_kept_points() {
    const Basis& basis = lattice_.reduced();
    for_each_in_ball(basis, omissions_.offset(), splitting_.direct_radius_square,
                     [&](const Coordinates& steps, Extended square) {
                       if (omissions_.keeps(steps, square)) {
                         taylor_.upper_gamma(a_,
                                             whole(scaled(basis.offset_from(omissions_.offset(), steps))));
                         add(taylor_, indices_.size(), 1);
                       }
                     });
  }

  void subtract_omitted_points() {
    omissions_.for_each([&](const Vector& offset) {
      expand_lower(taylor_, a_, whole(scaled(offset)), a_.is_pole());
      add(taylor_, indices_.size(), -1);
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
    const Extended to_argument = extended_pi * extended_pi / (splitting_.scale * splitting_.scale);
    const Extended height_argument = std::pow(shape_.height * splitting_.scale, 2);
    const Scalar weight = Real{2} * splitting_.dual_weight<Scalar>(lattice_);
    const auto turn_back = splitting_.rotation<Scalar>(-1);
    for_each_in_ball(dual, {}, splitting_.dual_radius_square, [&](const Coordinates& steps, Extended square) {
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
      const auto frequency = static_cast<Real>(2 * extended_pi * k[axis] / splitting_.scale);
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

  [[nodiscard]] ZetaDerivatives<Wide> finish(const std::vector<Extended>& dual_magnitudes) const {
    ZetaDerivatives<Wide> result;
    std::vector<Wide> factors{splitting_.prefactor(nu_)};
    for (int m = 0; m <= indices_.order(); ++m) {
      factors.push_back(factors.back() * splitting_.scale);
      result.scales.push_back(nearest_term_size(lattice_, shape_, m));
    }
    for (int index = 0; index < indices_.size(); ++index) {
      const int m = indices_.degree(index);
      const Wide factor = factors[m] * indices_.factorial(index);
      const Wide value = factor * sums_[index];
      // An overflow must not look like a pole.
      const Wide sound = std::isfinite(magnitude(value)) ? value : std::numeric_limits<Extended>::infinity();
      result.values.push_back(has_pole(index) ? std::numeric_limits<Extended>::quiet_NaN() : sound);
      result.errors.push_back(magnitude(factor) * rounding_error<Scalar>(shape_, m, magnitudes_[index]));
      if (shape_.nu.real() + m < lattice_.rank()) {
        result.scales[m] = std::max(result.scales[m], magnitude(factor) * dual_magnitudes[index]);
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
  std::vector<Real> powers_;
  std::vector<Wide> sums_;
  std::vector<Extended> magnitudes_;
};

/// A lattice of one point, which may be left out.
template <class Scalar>
ZetaDerivatives<Scalar> single_term(const Lattice& lattice, const SumShape& shape, Scalar nu,
                                    const MultiIndexSet& indices, const Vector& point) {
  ZetaDerivatives<Scalar> result{std::vector<Scalar>(indices.size()), std::vector<Extended>(indices.size()),
                                 std::vector<Extended>(indices.order() + 1)};
  if (std::isinf(shape.nearest)) {
    return result;
  }
  RadialTaylor<Scalar> taylor(indices, 1);
  taylor.power(GammaOrder<Scalar>::half_of(nu), std::span(point).first(lattice.dimension()));
  for (int m = 0; m <= indices.order(); ++m) {
    result.scales[m] = nearest_term_size(lattice, shape, m);
  }
  for (int index = 0; index < indices.size(); ++index) {
    const Scalar value = taylor.coefficient(index) * indices.factorial(index);
    result.values[index] =
        std::isfinite(magnitude(value)) ? value : std::numeric_limits<Extended>::infinity();
    result.errors[index] = rounding_error<Scalar>(shape, indices.degree(index), magnitude(value));
  }
  return result;
}

bool all_good_in_double(const ZetaDerivatives<Extended>& result, const MultiIndexSet& indices) {
  for (int index = 0; index < indices.size(); ++index) {
    if (!result.is_pole(index) && !is_good_in_double(result.values[index], result.errors[index],
                                                     result.scales[indices.degree(index)])) {
      return false;
    }
  }
  return true;
}

}  // namespace

template <class Scalar>
ZetaDerivatives<Scalar> set_zeta_derivatives(const Lattice& lattice, Scalar nu, const MultiIndexSet& indices,
                                             const PointSet& excluded, const Vector& point,
                                             Precision precision) {
  require_exponent(nu);
  require_count("order", indices.order(), 0, max_order);
  const Omissions omissions(lattice, excluded, point);
  const Extended height_square = lattice.height_square(omissions.offset());
  const Extended in_plane = nearest_square(lattice.reduced(), omissions.offset(),
                                           [&](const Coordinates& steps) { return omissions.keeps(steps); });
  const SumShape shape{nu,
                       indices.order(),
                       indices.size(),
                       std::sqrt(in_plane + height_square),
                       std::sqrt(height_square),
                       lattice.dual_spacing()};
  if (lattice.rank() == 0) {
    return single_term(lattice, shape, nu, indices, point);
  }
  if constexpr (!is_complex<Scalar>) {
    if (precision == Precision::standard && may_suit_double(lattice, shape)) {
      ZetaDerivatives<Scalar> result = CrandallSum<double>(lattice, shape, indices, omissions, nu).run();
      if (all_good_in_double(result, indices)) {
        return result;
      }
    }
  }
  return CrandallSum<Scalar>(lattice, shape, indices, omissions, nu).run();
}

template ZetaDerivatives<Extended> set_zeta_derivatives(const Lattice&, Extended, const MultiIndexSet&,
                                                        const PointSet&, const Vector&, Precision);
template ZetaDerivatives<ExtendedComplex> set_zeta_derivatives(const Lattice&, ExtendedComplex,
                                                               const MultiIndexSet&, const PointSet&,
                                                               const Vector&, Precision);

void fail_at_pole(const Lattice& lattice, ExtendedComplex nu) {
  fail(Status::pole, "nu is ", exponent_text(nu), ", the pole at nu = n",
       nu.real() == lattice.rank() ? "" : " - " + to_text(static_cast<double>(lattice.rank() - nu.real())),
       " of the sum over a lattice of n = ", lattice.rank(), " dimensions; any nu nearby is allowed");
}

}  // namespace zetamag
