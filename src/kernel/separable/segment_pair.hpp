#pragma once

#include <algorithm>
#include <array>

#include "kernel/mesh/axis.hpp"

namespace zetamag {

/// The mean over up to two segments, as a difference of antiderivatives at their ends.
class SegmentPair {
 public:
  using Distances = std::array<Extended, 4>;

  /// The sign with which each end counts.
  static constexpr std::array<int, 4> signs{1, -1, -1, 1};

  /// An edge of 0 is no segment. If there is only one, it comes first.
  explicit SegmentPair(const std::array<Extended, 2>& edges) : edges_(edges), ends_(edges) {}

  [[nodiscard]] int segments() const { return (edges_[0] > 0 ? 1 : 0) + (edges_[1] > 0 ? 1 : 0); }

  /// How many of the distances count. Without a segment, that is the one of the centres.
  [[nodiscard]] int end_count() const { return 1 << segments(); }

  [[nodiscard]] Distances distances(DoubleDouble centre) const { return ends_.distances(centre); }

  /// What turns the difference into a mean, for antiderivatives in this unit of length.
  [[nodiscard]] Extended scale(Extended unit) const {
    return (edges_[0] > 0 ? unit / edges_[0] : 1) * (edges_[1] > 0 ? unit / edges_[1] : 1);
  }

  /// The difference of the asymptotes of a Gaussian's antiderivatives, over √π. For the second one (order −2)
  /// it is the length over which the segments overlap, and for the first its slope.
  [[nodiscard]] Extended asymptotes(int order, const Distances& ends, Extended unit) const {
    if (order == -2) {
      return std::clamp(std::min(ends.front(), -ends.back()), 0.0L, std::min(edges_[0], edges_[1])) / unit;
    }
    int steps = 0;
    for (int end = 0; order == -1 && end < end_count(); ++end) {
      steps += ends[end] == 0 ? 0 : ends[end] < 0 ? -signs[end] : signs[end];
    }
    return steps / 2.0L;
  }

 private:
  std::array<Extended, 2> edges_;
  Ends ends_;
};

}  // namespace zetamag
