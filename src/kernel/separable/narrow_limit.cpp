#include "kernel/separable/narrow_limit.hpp"

#include <algorithm>
#include <limits>

#include "kernel/separable/gaussian_mean.hpp"
#include "kernel/separable/segment_pair.hpp"

namespace zetamag {
namespace {

/// A derivative of exp(−y²) at 0, from the order −2 on.
Extended gaussian_at_zero(int order) {
  Extended value = order % 2 != 0 ? 0 : 0.5L;
  for (int n = -2; n < order; n += 2) {
    value *= -2 * (n + 1);
  }
  return value;
}

}  // namespace

NarrowLimit narrow_limit(const Axis& axis, int order, std::int64_t offset) {
  NarrowLimit limit{.end_distance =
                        axis.periodic ? axis.period() : std::numeric_limits<Extended>::infinity()};
  const auto [shorter, longer] = std::minmax(axis.edges[0], axis.edges[1]);
  const SegmentPair pair({longer, shorter});
  const int at_ends = order - pair.segments();
  const int term_of_ends = at_ends == -2 ? 1 : 0;
  // Slopes and ends are counted before they are scaled, so that those of different images cancel exactly.
  Extended overlap = 0;
  int ends_met = 0;
  const Range near = axis.periodic ? axis.offsets_within(axis.period()) : Range{offset, offset + 1};
  for (std::int64_t image = offset - floor_divide(offset - near.begin, axis.cells) * axis.cells;
       image < near.end; image += axis.cells) {
    const SegmentPair::Distances ends = pair.distances(axis.centre(image));
    int met = 0;
    for (int end = 0; end < pair.end_count(); ++end) {
      if (ends[end] == 0) {
        met += SegmentPair::signs[end];
      } else {
        limit.end_distance = std::min(limit.end_distance, std::abs(ends[end]));
      }
    }
    const Extended shared = pair.asymptotes(at_ends, ends, 1);
    limit.terms_of_images |= shared != 0 ? 1U : 0U;
    limit.terms_of_images |= met != 0 && at_ends % 2 == 0 ? 1U << term_of_ends : 0U;
    overlap += shared;
    ends_met += met;
  }
  if (order % 2 != 0 && axis.is_mirror(offset)) {
    limit.terms_of_images = 0;
  } else if (axis.is_filled()) {
    limit.coefficients[0] = order == 0 ? root_pi / axis.period() : 0;
    limit.end_distance = std::numeric_limits<Extended>::infinity();
  } else {
    limit.coefficients[0] = pair.scale(1) * root_pi * overlap;
    limit.coefficients[term_of_ends] += pair.scale(1) * gaussian_at_zero(at_ends) * ends_met;
  }
  return limit;
}

}  // namespace zetamag
