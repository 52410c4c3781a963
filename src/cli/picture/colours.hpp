#pragma once

#include "cli/text/text.hpp"

namespace zetamag::cli {

/// Red, green and blue, from 0 to 1.
using Colour = std::array<double, 3>;

/// From blue at −1 through white to red at 1.
Colour diverging(double value);

/// For a vector of length 1 at most. Hue is the direction in the plane (+x is red), +z is white, −z black,
/// and zero grey.
Colour directional(const Vector& v);

}  // namespace zetamag::cli
