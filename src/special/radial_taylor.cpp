#include "special/radial_taylor.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "special/incomplete_bessel.hpp"
#include "special/incomplete_gamma.hpp"

// There are two ways to the coefficients. The Hermite sum over a ladder of F's derivatives cancels by up to
// 2.4^order once F looks like a power. The recurrence from F's differential equation does not, but its errors
// grow as the derivatives of that power do, which is too fast where F is smooth and x is small.

namespace zetamag {
namespace {

template <class Real>
Real square_of(std::span<const Real> x) {
  return std::inner_product(x.begin(), x.end(), x.begin(), Real{0});
}

/// Near a = −j the function holds a large multiple of |x|^2j, which the recurrence would have to cancel.
template <class Scalar>
int orders_with_polynomial_part(GammaOrder<Scalar> a, int order) {
  return a.whole > 0 ? 0 : std::min(order, 2 - 2 * a.whole);
}

}  // namespace

template <class Scalar>
RadialTaylor<Scalar>::RadialTaylor(const MultiIndexSet& indices, Scalar omega)
    : indices_(indices),
      omega_(omega),
      coefficients_(indices.size() + 1),
      magnitudes_(indices.size()),
      ladder_(indices.order() + 1),
      gaussians_(ladder_.size() * indices.dimension()),
      factors_(ladder_.size()) {}

/// Compares the two ways' growth from one order to the next, at the geometric mean of the orders.
template <class Scalar>
bool RadialTaylor<Scalar>::recurrence_is_better(GammaOrder<Scalar> a, Real square) const {
  const Real mean_order = static_cast<Real>(indices_.order()) / std::numbers::e_v<Real>;
  return 2 * std::abs(a.value()) + mean_order < square + std::sqrt(square * (square + 2 * mean_order)) &&
         square > 1;
}

template <class Scalar>
void RadialTaylor<Scalar>::power(GammaOrder<Scalar> a, Position x, int order) {
  ladder_[0] = std::pow(Scalar{square_of(x)}, -a.value());
  expand_ladder(x, 0);
  recur<0>(a, x, 1, std::min(order, indices_.order()));
}

template <class Scalar>
void RadialTaylor<Scalar>::upper_gamma(GammaOrder<Scalar> a, Position x) {
  const Real square = square_of(x);
  const bool is_smooth = std::real(a.value()) < 0 && !recurrence_is_better(a, square);
  const int order = is_smooth ? orders_with_polynomial_part(a, indices_.order()) : 0;
  if (order == 0) {
    ladder_[0] = zetamag::upper_gamma(a, omega_ * square);
  } else {
    upper_gamma_ladder(a, omega_ * square, ladder(order));
  }
  expand_ladder(x, order);
  recur<1>(a, x, order + 1, indices_.order());
}

template <class Scalar>
void RadialTaylor<Scalar>::lower_gamma(GammaOrder<Scalar> a, Position x) {
  const Real square = square_of(x);
  const int order =
      recurrence_is_better(a, square) ? orders_with_polynomial_part(a, indices_.order()) : indices_.order();
  lower_gamma_ladder(a, omega_ * square, ladder(order));
  expand_ladder(x, order);
  recur<-1>(a, x, order + 1, indices_.order());
}

template <class Scalar>
void RadialTaylor<Scalar>::lower_gamma_residue(GammaOrder<Scalar> a, Position x) {
  lower_gamma_residues(a, omega_ * square_of(x), ladder(indices_.order()));
  expand_ladder(x, indices_.order());
}

template <class Scalar>
void RadialTaylor<Scalar>::incomplete_bessel(GammaOrder<Scalar> s, Scalar first, Position x) {
  if (indices_.order() == 0) {
    ladder_[0] = zetamag::incomplete_bessel(s, first, omega_ * square_of(x));
  } else {
    incomplete_bessel_ladder(s, first, omega_ * square_of(x), ladder(indices_.order()));
  }
  expand_ladder(x, indices_.order());
}

/// Entry (axis, p, j) is the coefficient of h^p in (−2xh − h²)^j / j!, for p/2 ≤ j ≤ p.
template <class Scalar>
void RadialTaylor<Scalar>::tabulate_hermite(Position x, int order) {
  const std::size_t width = ladder_.size();
  hermite_.resize(x.size() * width * width);
  for (int axis = 0; axis < std::ssize(x); ++axis) {
    Real* const table = &hermite_[axis * width * width];
    table[0] = 1;
    for (int p = 1; p <= std::min(order, indices_.highest(axis)); ++p) {
      for (int j = (p + 1) / 2; j <= p; ++j) {
        const Real linear = 2 * x[axis] * table[(p - 1) * width + j - 1];
        const Real quadratic = p > 1 ? table[(p - 2) * width + j - 1] : 0;
        table[p * width + j] = -(linear + quadratic) / static_cast<Real>(j);
      }
    }
  }
}

/// The Hermite sum for the coefficients up to `order`, one axis at a time. In lexicographic order each
/// multi-index raises one axis, and finds the ladder to which the axes before that one have been applied.
template <class Scalar>
void RadialTaylor<Scalar>::expand_ladder(Position x, int order) {
  coefficients_[0] = ladder_[0];
  magnitudes_[0] = zetamag::magnitude(ladder_[0]);
  if (order == 0) {
    return;
  }
  tabulate_hermite(x, order);
  const int dimension = indices_.dimension();
  const std::size_t width = ladder_.size();
  partial_ladders_.resize((dimension + 1) * width);
  Scalar phase = 1;
  for (int j = 0; j <= order; ++j, phase *= omega_) {
    partial_ladders_[j] = {phase * ladder_[j], zetamag::magnitude(ladder_[j])};
  }
  std::array<const WithError<Scalar>*, max_dimension + 1> before{};
  before.fill(partial_ladders_.data());
  for (int index = 1; index < indices_.size(); ++index) {
    if (indices_.degree(index) > order) {
      continue;
    }
    const int axis = indices_.last_axis(index);
    const int p = indices_[index][axis];
    const Real* const weights = &hermite_[(axis * width + p) * width];
    WithError<Scalar>* const after = &partial_ladders_[(axis + 1) * width];
    const int last = axis + 1 == dimension ? 0 : order - indices_.degree(index);
    for (int i = 0; i <= last; ++i) {
      WithError<Scalar> sum;
      for (int j = (p + 1) / 2; j <= p; ++j) {
        sum.value += weights[j] * before[axis][i + j].value;
        sum.error += std::abs(weights[j]) * before[axis][i + j].error;
      }
      after[i] = sum;
    }
    std::fill(before.begin() + axis + 1, before.end(), after);
    coefficients_[index] = after[0].value;
    magnitudes_[index] = after[0].error;
  }
}

/// The coefficients of amplitude · exp(ω|x|² − ω|x + h|²), as one factor for each axis.
template <class Scalar>
void RadialTaylor<Scalar>::tabulate_gaussian(Position x, Scalar amplitude) {
  for (int axis = 0; axis < indices_.dimension(); ++axis) {
    Scalar* const gaussian = &gaussians_[axis * ladder_.size()];
    gaussian[0] = axis == 0 ? amplitude : Scalar{1};
    for (int p = 1; p <= indices_.highest(axis); ++p) {
      gaussian[p] = (x[axis] * gaussian[p - 1] + (p > 1 ? gaussian[p - 2] : Scalar{0})) * omega_ *
                    (Real{-2} / static_cast<Real>(p));
    }
  }
}

/// See RecurrenceFactors.
template <class Scalar>
template <int source>
void RadialTaylor<Scalar>::recur(GammaOrder<Scalar> a, Position x, int first_order, int last_order) {
  if (first_order > last_order) {
    return;
  }
  const Real square = square_of(x);
  if constexpr (source != 0) {
    tabulate_gaussian(x, source / square * std::exp(-omega_ * square) * reciprocal(omega_));
  }
  for (int m = first_order; m <= last_order; ++m) {
    factors_[m] = recurrence_factors(a, m, square);
  }
  for (int index = 1; index < indices_.size();) {
    const int m = indices_.degree(index);
    if (m >= first_order && m <= last_order) {
      Scalar gaussian = source == 0 ? 0 : 1;
      Scalar once = 0;
      Scalar twice = 0;
      for (int axis = 0; axis < std::ssize(x); ++axis) {
        const int lowered = indices_.lowered(index, axis);
        once += x[axis] * coefficients_[lowered];
        twice += coefficients_[indices_.lowered(lowered, axis)];
        if constexpr (source != 0) {
          gaussian *= gaussians_[axis * ladder_.size() + indices_[index][axis]];
        }
      }
      const Scalar coefficient = gaussian - factors_[m].twice * twice - factors_[m].once * once;
      coefficients_[index] = coefficient;
      magnitudes_[index] = zetamag::magnitude(coefficient);
    }
    index = m < last_order ? index + 1 : indices_.next_run(index);
  }
}

template class RadialTaylor<double>;
template class RadialTaylor<Extended>;
template class RadialTaylor<ExtendedComplex>;

}  // namespace zetamag
