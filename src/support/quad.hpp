#pragma once

#include <cfloat>

#include "support/scalar.hpp"

namespace zetamag {

// 113 bits, with the range of Extended, which DoubleDouble lacks. Only + − × ÷ may be used: they need no
// library.
#if LDBL_MANT_DIG >= 113
using Quad = long double;
#else
__extension__ using Quad = __float128;

template <>
inline constexpr Quad unit_roundoff<Quad> = 0x1p-113L;

template <>
inline Quad magnitude(const Quad& z) {
  return z < 0 ? -z : z;
}
#endif

}  // namespace zetamag
