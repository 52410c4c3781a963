#pragma once

#include "cli/picture/colours.hpp"

namespace zetamag::cli {

/// In pixels, to the right of and below the top left corner.
struct Point {
  double x;
  double y;
};

/// A picture in the making. What falls outside it is dropped.
class Raster {
 public:
  Raster(std::int64_t width, std::int64_t height, const Colour& background);

  /// `cover` is the part of the pixel that takes the colour.
  void paint(std::int64_t column, std::int64_t row, const Colour& colour, double cover = 1);

  /// A black line with round ends and smooth edges.
  void draw_line(Point from, Point to, double thickness);

  /// The bytes of a PNG file.
  [[nodiscard]] std::string png() const;

 private:
  std::int64_t width_;
  std::int64_t height_;
  std::vector<std::uint8_t> bytes_;
};

}  // namespace zetamag::cli
