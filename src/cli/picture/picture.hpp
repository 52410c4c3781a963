#pragma once

#include <optional>
#include <span>

#include "cli/files/ovf.hpp"

// The picture of `zetamag field --png`: a map of one layer, and a legend below it.
//
//   colours    the colour of a number and of a vector
//   raster     pixels, lines and the PNG file
//   lettering  the characters of numbers and units
//   legend     the colour scale and the scale bar

namespace zetamag::cli {

struct Picture {
  /// The bytes of a PNG file.
  std::string png;
  /// The value that has the strongest colour.
  double full_scale;
};

/// Draws one z layer with x to the right and y up. A cell has one value for each of the header's labels: 1 or
/// 3. Of three, `component` chooses one.
Picture draw_layer(const OvfHeader& header, std::span<const double> values, std::int64_t layer,
                   std::optional<int> component);

}  // namespace zetamag::cli
