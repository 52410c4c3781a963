#pragma once

#include "support/scalar.hpp"

namespace zetamag {

/// Throws if a result of this size is so small that a double cannot hold it to the relative tolerance.
inline void require_no_underflow(Extended size, Extended tolerance) {
  if (size * tolerance < std::numeric_limits<double>::denorm_min()) {
    fail(Status::overflow, "the result underflows at these arguments; its size must be at least ",
         static_cast<double>(std::numeric_limits<double>::denorm_min() / tolerance),
         ", so choose another unit of length");
  }
}

}  // namespace zetamag
