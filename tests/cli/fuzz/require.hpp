#pragma once

#include <cstdlib>

/// Makes libFuzzer report a broken promise like a crash.
inline void require(bool promise) {
  if (!promise) {
    std::abort();
  }
}
