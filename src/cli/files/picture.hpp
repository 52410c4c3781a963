#pragma once

#include <optional>

#include "cli/files/ovf.hpp"

namespace zetamag::cli {

struct Picture {
  /// The bytes of a PNG file.
  std::string png;
  /// The value that has the strongest colour.
  double full_scale;
};

/// Draws one z layer with x to the right and y up. A single component runs from blue through white to red.
/// Without one, hue is the direction in the plane (+x is red), +z is white, −z black, and zero grey.
Picture draw_layer(const VectorField& field, std::int64_t layer, std::optional<int> component);

}  // namespace zetamag::cli
