#include "cli/picture/picture.hpp"

#include <algorithm>
#include <cmath>

#include "cli/picture/legend.hpp"
#include "cli/text/units.hpp"

namespace zetamag::cli {
namespace {

struct MapSize {
  std::int64_t width;
  std::int64_t height;
  /// The length of a pixel along the longer side, in the unit of the mesh.
  double pixel;
};

/// True to the layer's proportions, and within what viewers show well.
MapSize map_size(const OvfHeader& header) {
  constexpr double least_long_side = 512;
  constexpr double most_long_side = 4096;
  constexpr double least_short_side = 16;
  const std::array cells{static_cast<double>(header.cells[0]), static_cast<double>(header.cells[1])};
  const double finest = std::min(header.cell_size[0], header.cell_size[1]);
  const std::array extent{cells[0] * (header.cell_size[0] / finest),
                          cells[1] * (header.cell_size[1] / finest)};
  const double longest = std::max(extent[0], extent[1]);
  const double zoom = std::min(std::ceil(least_long_side / longest), most_long_side / longest);
  const auto pixels = [&](double length) { return std::llround(std::max(zoom * length, least_short_side)); };
  return {pixels(extent[0]), pixels(extent[1]), finest / zoom};
}

}  // namespace

Picture draw_layer(const OvfHeader& header, std::span<const double> values, std::int64_t layer,
                   std::optional<int> component) {
  const std::int64_t nx = header.cells[0];
  const std::int64_t ny = header.cells[1];
  const std::int64_t components = std::ssize(header.labels);
  component = components == 1 ? 0 : component;
  const auto cell = [&](std::int64_t index) { return &values[components * (nx * ny * layer + index)]; };
  double full_scale = 0;
  for (std::int64_t index = 0; index < nx * ny; ++index) {
    const double* v = cell(index);
    full_scale = std::max(full_scale, component ? std::abs(v[*component]) : std::hypot(v[0], v[1], v[2]));
  }
  const double unit = full_scale > 0 ? full_scale : 1;

  const MapSize map = map_size(header);
  const Legend legend{!component, full_scale, header.value_unit, map.pixel,
                      length_exponent(header.mesh_unit)};
  Raster raster = raster_with_legend(map.width, map.height, legend);
  for (std::int64_t row = 0; row < map.height; ++row) {
    for (std::int64_t column = 0; column < map.width; ++column) {
      const double* v = cell((map.height - 1 - row) * ny / map.height * nx + column * nx / map.width);
      raster.paint(
          column, row,
          component ? diverging(v[*component] / unit) : directional({v[0] / unit, v[1] / unit, v[2] / unit}));
    }
  }
  return {raster.png(), full_scale};
}

}  // namespace zetamag::cli
