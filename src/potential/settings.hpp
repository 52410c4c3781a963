#pragma once

#include <optional>

namespace zetamag {

struct PotentialSettings {
  /// The error that is allowed, against the value or the nearest terms. 0 asks for full precision.
  double tolerance = 0;
  /// Set by hand: the near field is the block {-near_field … near_field}^n of the caller's basis.
  std::optional<int> near_field;
  /// Set by hand: the highest |α| of D_Ω.
  std::optional<int> order;
};

}  // namespace zetamag
