#include "cli/picture/colours.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace zetamag::cli {

Colour diverging(double value) {
  const double pale = 1 - std::abs(value);
  return value < 0 ? Colour{pale, pale, 1} : Colour{1, pale, pale};
}

Colour directional(const Vector& v) {
  // This is the HSL model.
  const double lightness = (1 + v[2]) / 2;
  const double chroma = std::min(std::hypot(v[0], v[1]), 1 - std::abs(v[2]));
  const double hue = std::atan2(v[1], v[0]) * 6 / std::numbers::pi;  // in twelfths of a turn
  const auto channel = [&](double phase) {
    const double k = std::fmod(phase + hue + 12, 12);
    return lightness - chroma / 2 * std::clamp(std::min(k - 3, 9 - k), -1.0, 1.0);
  };
  return {channel(0), channel(8), channel(4)};
}

}  // namespace zetamag::cli
