#pragma once

#include <cstdint>
#include <vector>

#include "field/complex.hpp"

namespace zetamag::field {

/// The tables of Bluestein's method, which turns a transform of any length into a convolution of a fast one.
struct Chirp {
  std::vector<Complex> phases;  ///< exp(−πi j²/length)
  std::vector<Complex> filter;  ///< The normalized transform of their conjugates, wrapped to the fast length.
};

/// `fast` is at least 2 `length` − 1, and has small prime factors only.
Chirp make_chirp(std::int64_t length, std::int64_t fast);

}  // namespace zetamag::field
