// The offsets at which the bodies touch, where the integral over them diverges or nearly does.
//
// There the product of the three factors F tends to that of their limits P, a polynomial in the width. Its
// sum over all nodes below a split is geometric, and the closed form continues it in ν. Those nodes then need
// only F F F − P P P, which vanishes quickly. Each offset has its own split, near the distance of its ends.
// A lower one would leave large terms that cancel.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "kernel/separable/separable.hpp"

namespace zetamag {

/// The offsets in a box at which the target touches the source or any of its images.
class TouchingOffsets {
 public:
  TouchingOffsets(const Axes& axes, const Box& box);

  /// They are all combinations of one entry of each axis's list. The lists ascend.
  [[nodiscard]] const std::vector<std::int64_t>& along(int axis) const { return lists_[axis]; }

  /// The places in the three lists, and the offset at one of them.
  [[nodiscard]] Box places() const;
  [[nodiscard]] Index3 at(const Index3& place) const;

  [[nodiscard]] bool contains(const Index3& offset) const;

 private:
  std::array<std::vector<std::int64_t>, 3> lists_;
};

/// Throws if ν is a pole of some image's summand at any of the offsets but `ignored`.
void require_no_contact_pole(const Axes& axes, double nu, const Orders& m, const TouchingOffsets& offsets,
                             const std::optional<Index3>& ignored);

/// Calls visit(offset, value, error), on any thread, with the first component and an estimate of its rounding
/// error. The kernel's rule must have least_end_distance() as its clearance. At a pole the value is
/// meaningless.
void for_each_touching_value(const SeparableKernel& kernel, double nu, const TouchingOffsets& offsets,
                             const Execution& execution,
                             const std::function<void(const Index3&, double, double)>& visit);

}  // namespace zetamag
