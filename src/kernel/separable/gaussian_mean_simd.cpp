#include <algorithm>
#include <cstdint>

#include "kernel/separable/gaussian_mean.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/separable/gaussian_mean_simd.cpp"
#include "support/simd.hpp"
// This must follow it.
#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace zetamag::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, line_slack>;
using Vector = hn::Vec<Tag>;

HWY_INLINE Vector all(double value) { return hn::Set(Tag(), value); }

/// exp(−(exact + high + low)²). Rounding y² would cost y² units in the last place, so y is split into a
/// coarse part, whose square is exact, and a rest whose effect three Taylor terms cover.
HWY_INLINE Vector gaussian(Vector exact, Vector high, Vector low) {
  const Vector grid = all(0x1.8p31);  // Adding it rounds to multiples of 2^−21.
  const Vector coarse = ((exact + high) + grid) - grid;
  const Vector rest = ((exact - coarse) + high) + low;
  const Vector excess = rest * (coarse + coarse + rest);
  const Vector taylor = hn::MulAdd(hn::MulAdd(excess, all(-1.0 / 6), all(0.5)), excess, all(-1));
  const Vector value = hn::Exp(Tag(), hn::Neg(coarse * coarse));
  return hn::MulAdd(value, excess * taylor, value);
}

/// The derivatives of exp(−y²), by Hermite's recurrence.
struct Derivatives {
  Vector minus_two_y;
  Vector current;
  Vector next;
  int order = 0;

  HWY_INLINE void advance() {
    ++order;
    const Vector after = hn::MulAdd(minus_two_y, next, all(-2.0 * order) * current);
    current = next;
    next = after;
  }
};

void add_gaussian_series(const SplitLine& line, Range indices, const MeanSeries& series, OrderSpan orders,
                         const Lines& lines) {
  const Tag tag;
  const auto lanes = static_cast<std::int64_t>(hn::Lanes(tag));
  const Vector last = all(static_cast<double>(indices.end - 1));
  const Vector ramp = hn::Iota(tag, 0);
  for (std::int64_t done = 0; done < indices.size(); done += lanes) {
    const Vector unclamped = ramp + all(static_cast<double>(indices.begin + done));
    const Vector index = hn::Min(unclamped, last);
    const Vector exact = index * all(line.slope[0]);
    const Vector low = hn::MulAdd(index, all(line.slope[1]), all(line.first[1]));
    const Vector minus_two_y = all(-2) * ((exact + all(line.first[0])) + low);
    const Vector value = gaussian(exact, all(line.first[0]), low);

    Derivatives derivatives{minus_two_y, value, minus_two_y * value};
    while (derivatives.order < orders.lowest) {
      derivatives.advance();
    }
    const Vector lowest = derivatives.current;
    derivatives.advance();
    const Vector leading[3] = {lowest, derivatives.current, derivatives.next};
    // The corrections are summed apart, so that the leading term is rounded only once more.
    Vector corrections[3] = {all(0), all(0), all(0)};
    for (int j = 1; j < series.count; ++j) {
      const Vector term = all(series.terms[j]);
      corrections[0] = hn::MulAdd(term, derivatives.next, corrections[0]);
      derivatives.advance();
      derivatives.advance();
      corrections[1] = hn::MulAdd(term, derivatives.current, corrections[1]);
      corrections[2] = hn::MulAdd(term, derivatives.next, corrections[2]);
    }
    for (int order = 0; order < orders.count; ++order) {
      double* to = lines[order] + done;
      const Vector mean = hn::IfThenElseZero(hn::Le(unclamped, last), leading[order] + corrections[order]);
      hn::StoreU(hn::LoadU(tag, to) + mean, tag, to);
    }
  }
}

}  // namespace
}  // namespace zetamag::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zetamag {

HWY_EXPORT(add_gaussian_series);

void add_gaussian_series(const SplitLine& y, Range indices, const MeanSeries& series, OrderSpan orders,
                         const Lines& lines) {
  HWY_DYNAMIC_DISPATCH(add_gaussian_series)(y, indices, series, orders, lines);
}

}  // namespace zetamag
#endif
