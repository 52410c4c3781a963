#include "cli/files/picture.hpp"

#include <png.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace zetamag::cli {
namespace {

/// Red, green and blue, from 0 to 1.
using Colour = std::array<double, 3>;

Colour diverging(double value) {
  const double pale = 1 - std::abs(value);
  return value < 0 ? Colour{pale, pale, 1} : Colour{1, pale, pale};
}

/// The colour of the HSL model for a vector of length 1 at most.
Colour directional(const Vector& v) {
  const double lightness = (1 + v[2]) / 2;
  const double chroma = std::min(std::hypot(v[0], v[1]), 1 - std::abs(v[2]));
  const double hue = std::atan2(v[1], v[0]) * 6 / std::numbers::pi;  // in twelfths of a turn
  const auto channel = [&](double phase) {
    const double k = std::fmod(phase + hue + 12, 12);
    return lightness - chroma / 2 * std::clamp(std::min(k - 3, 9 - k), -1.0, 1.0);
  };
  return {channel(0), channel(8), channel(4)};
}

/// Pixels along x and y: true to the layer's proportions, and within what viewers show well.
std::array<std::int64_t, 2> picture_size(const OvfHeader& header) {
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
  return {pixels(extent[0]), pixels(extent[1])};
}

std::string encode_png(const std::vector<png_byte>& pixels, std::int64_t width, std::int64_t height) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = static_cast<png_uint_32>(width);
  image.height = static_cast<png_uint_32>(height);
  image.format = PNG_FORMAT_RGB;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0, pixels.data(), 0, nullptr) == 0) {
    fail("cannot make the picture: ", std::string_view(image.message));
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace

Picture draw_layer(const VectorField& field, std::int64_t layer, std::optional<int> component) {
  const std::int64_t nx = field.header.cells[0];
  const std::int64_t ny = field.header.cells[1];
  const double* const cells = &field.values[3 * nx * ny * layer];
  double full_scale = 0;
  for (const double* v = cells; v != cells + 3 * nx * ny; v += 3) {
    full_scale = std::max(full_scale, component ? std::abs(v[*component]) : std::hypot(v[0], v[1], v[2]));
  }
  const double unit = full_scale > 0 ? full_scale : 1;
  const auto [width, height] = picture_size(field.header);
  std::vector<png_byte> pixels;
  pixels.reserve(3 * width * height);
  for (std::int64_t row = height - 1; row >= 0; --row) {
    for (std::int64_t column = 0; column < width; ++column) {
      const double* v = cells + 3 * (row * ny / height * nx + column * nx / width);
      const Vector scaled{v[0] / unit, v[1] / unit, v[2] / unit};
      for (const double channel : component ? diverging(scaled[*component]) : directional(scaled)) {
        pixels.push_back(static_cast<png_byte>(std::lround(255 * std::clamp(channel, 0.0, 1.0))));
      }
    }
  }
  return {encode_png(pixels, width, height), full_scale};
}

}  // namespace zetamag::cli
