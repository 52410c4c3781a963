#pragma once

#include "lattice/basis.hpp"

namespace zetamag {

/// The vector from the source's centre to the target's, with what is needed to resolve a narrow gap.
struct Offset {
  Vector value{};
  /// What the rounding of `value` left out.
  Vector remainder{};
  /// On each axis, the size of the positions that gave the offset. See find_contact().
  Vector coordinates{};
};

}  // namespace zetamag
