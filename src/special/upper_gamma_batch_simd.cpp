#include <algorithm>
#include <utility>

#include "special/incomplete_gamma.hpp"
#include "special/radial_taylor.hpp"
#include "special/upper_gamma_batch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "special/upper_gamma_batch_simd.cpp"
#include "support/simd.hpp"
// This must follow it.
#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace zetamag::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, widest_vector>;
using Lanes = hn::Vec<Tag>;
constexpr int lanes = hn::MaxLanes(Tag());

HWY_INLINE Lanes all(double value) { return hn::Set(Tag(), value); }
HWY_INLINE Lanes load(const double* from) { return hn::LoadU(Tag(), from); }

/// laguerre_series() at y = 0, for s ≥ −1.
HWY_INLINE Lanes fraction(double s, Lanes x, Lanes negligible) {
  // The rest is within 8 times the last term while j ≤ 196 x.
  const Lanes tolerance = hn::Max(negligible, all(unit_roundoff<double>) / (x + all(s + 1))) * all(0.125);
  Lanes laguerre = all(1);
  Lanes cumulative = all(0);
  Lanes sum = all(0);
  double numerator = 1;
  for (int j = 1;; ++j) {
    const double inverse = 1.0 / j;
    const double ratio = (j + s) * inverse;
    const Lanes next =
        hn::MulAdd(hn::MulAdd(x, all(inverse), all(ratio)), laguerre, cumulative * all(inverse));
    cumulative = hn::MulAdd(x, laguerre, cumulative);
    const Lanes term = all(numerator * inverse) / (laguerre * next);
    sum += term;
    if (hn::AllFalse(Tag(), term > tolerance)) {
      return sum;
    }
    laguerre = next;
    numerator *= ratio;
  }
}

/// Starts at an order of at most 1, from where the steps up add positive terms.
HWY_INLINE Lanes upper_gamma_of(GammaOrder<double> a, Lanes x, Lanes decay, double negligible) {
  const int steps = std::max(0, a.fraction > 0 ? a.whole : a.whole - 1);
  const GammaOrder<double> start = a + -steps;
  Lanes scaled = fraction(-start.value(), x, all(negligible) / hn::Max(decay, all(1e-300)));
  for (int step = 0; step < steps; ++step) {
    scaled = hn::MulAdd(all((start + step).value()), scaled, all(1)) / x;
  }
  return scaled * decay;
}

/// Lanes past `left`, and those too near 0 for the fraction, get an argument at which it ends at once.
HWY_INLINE Lanes arguments_for_fraction(const double* x, int left) {
  const Lanes given = load(x);
  const auto usable = hn::And(hn::FirstN(Tag(), left), given > all(least_fraction_argument));
  return hn::IfThenElse(usable, given, all(600));
}

void upper_gammas(GammaOrder<double> a, const Batch<double>& x, int count, double negligible,
                  Batch<double>& values) {
  // The steps up can amplify an error only at small x, where this is below the rounding.
  negligible = std::min(negligible, 1e-19);
  for (int i = 0; i < count; i += lanes) {
    const Lanes argument = arguments_for_fraction(&x[i], count - i);
    hn::StoreU(upper_gamma_of(a, argument, hn::Exp(Tag(), hn::Neg(argument)), negligible), Tag(), &values[i]);
  }
  for (int i = 0; i < count; ++i) {
    if (x[i] <= least_fraction_argument) {
      values[i] = upper_gamma(a, x[i]);
    }
  }
}

/// RadialTaylor's recurrence, with a point in each lane.
class LaneTaylor {
 public:
  LaneTaylor(GammaOrder<double> a, const MultiIndexSet& indices, std::span<double> scratch)
      : indices_(indices), coefficients_(scratch.data()) {
    for (int m = 1; m <= indices.order(); ++m) {
      factors_[m] = recurrence_factors(a, m, 1.0);
    }
  }

  void add(const UpperGammaTaylorSum::Points& points, const Batch<double>& values, int first,
           std::span<double> sums, std::span<double> magnitudes) {
    const auto used = hn::FirstN(Tag(), points.count - first);
    const Lanes square = hn::IfThenElse(used, load(&points.squares[first]), all(1));
    const Lanes inverse = all(1) / square;
    for (int axis = 0; axis < indices_.dimension(); ++axis) {
      x_[axis] = hn::IfThenElseZero(used, load(&points.x[axis][first]));
      tabulate_gaussian(axis, axis == 0 ? hn::IfThenElseZero(used, hn::Exp(Tag(), hn::Neg(square))) : all(1));
    }
    for (int index = 0; index < indices_.size(); ++index) {
      const Lanes value = index == 0 ? hn::IfThenElseZero(used, load(&values[first])) : step(index) * inverse;
      hn::StoreU(value, Tag(), coefficients_ + std::ptrdiff_t{lanes} * index);
      sums[index] += hn::GetLane(hn::SumOfLanes(Tag(), value));
      magnitudes[index] += hn::GetLane(hn::SumOfLanes(Tag(), hn::Abs(value)));
    }
  }

 private:
  [[nodiscard]] HWY_INLINE Lanes coefficient(int index) const {
    return load(coefficients_ + std::ptrdiff_t{lanes} * index);
  }

  HWY_INLINE void tabulate_gaussian(int axis, Lanes amplitude) {
    Lanes* const gaussian = gaussians_[axis];
    gaussian[0] = amplitude;
    for (int p = 1; p <= indices_.highest(axis); ++p) {
      gaussian[p] = hn::MulAdd(x_[axis], gaussian[p - 1], p > 1 ? gaussian[p - 2] : all(0)) * all(-2.0 / p);
    }
  }

  /// |x|² times the coefficient.
  [[nodiscard]] HWY_INLINE Lanes step(int index) const {
    Lanes gaussian = all(1);
    Lanes once = all(0);
    Lanes twice = all(0);
    for (int axis = 0; axis < indices_.dimension(); ++axis) {
      const int lowered = indices_.lowered(index, axis);
      gaussian *= gaussians_[axis][indices_[index][axis]];
      once = hn::MulAdd(x_[axis], coefficient(lowered), once);
      twice += coefficient(indices_.lowered(lowered, axis));
    }
    const RecurrenceFactors<double>& factors = factors_[indices_.degree(index)];
    return hn::NegMulAdd(all(factors.once), once, hn::NegMulAdd(all(factors.twice), twice, gaussian));
  }

  Lanes x_[max_dimension];
  Lanes gaussians_[max_dimension][max_order + 1];
  const MultiIndexSet& indices_;
  double* coefficients_;  // Ends in zeros, for the multi-indices outside the set.
  std::array<RecurrenceFactors<double>, max_order + 1> factors_;
};

void add_taylor_batch(GammaOrder<double> a, const MultiIndexSet& indices,
                      const UpperGammaTaylorSum::Points& points, std::span<double> scratch,
                      std::span<double> sums, std::span<double> magnitudes) {
  Batch<double> values;
  zetamag::HWY_NAMESPACE::upper_gammas(a, points.squares, points.count, 0, values);
  LaneTaylor taylor(a, indices, scratch);
  for (int first = 0; first < points.count; first += lanes) {
    taylor.add(points, values, first, sums, magnitudes);
  }
}

}  // namespace
}  // namespace zetamag::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zetamag {

HWY_EXPORT(upper_gammas);
HWY_EXPORT(add_taylor_batch);

void upper_gammas(GammaOrder<double> a, const Batch<double>& x, int count, double negligible,
                  Batch<double>& values) {
  HWY_DYNAMIC_DISPATCH(upper_gammas)(a, x, count, negligible, values);
}

UpperGammaTaylorSum::UpperGammaTaylorSum(GammaOrder<double> a, const MultiIndexSet& indices)
    : a_(a),
      indices_(indices),
      points_{},
      scratch_(std::size_t{widest_vector} * (indices.size() + 1)),
      batch_sums_(indices.size()),
      sums_(indices.size()),
      magnitudes_(indices.size()) {}

void UpperGammaTaylorSum::add(std::span<const double> x) {
  double square = 0;
  for (std::size_t axis = 0; axis < x.size(); ++axis) {
    points_.x[axis][points_.count] = x[axis];
    square += x[axis] * x[axis];
  }
  points_.squares[points_.count] = square;
  if (++points_.count == batch_capacity) {
    flush();
  }
}

void UpperGammaTaylorSum::flush() {
  HWY_DYNAMIC_DISPATCH(add_taylor_batch)(a_, indices_, points_, scratch_, batch_sums_, magnitudes_);
  points_.count = 0;
  for (int index = 0; index < indices_.size(); ++index) {
    sums_[index] += std::exchange(batch_sums_[index], 0);
  }
}

}  // namespace zetamag
#endif
