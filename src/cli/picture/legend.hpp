#pragma once

#include "cli/picture/raster.hpp"

namespace zetamag::cli {

/// What the colours and the lengths of a map mean.
struct Legend {
  /// Whether the colours are those of directional(), and not of diverging().
  bool vectors;
  double full_scale;
  std::string value_unit;
  /// The length of a pixel in the unit of the mesh.
  double pixel;
  /// That unit as a power of ten in metres, if it is known.
  std::optional<int> length_exponent;
};

/// A picture whose top left corner is free for a map of this size, with a colour scale and a scale bar below.
Raster raster_with_legend(std::int64_t map_width, std::int64_t map_height, const Legend& legend);

}  // namespace zetamag::cli
