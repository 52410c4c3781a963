#include "cli/picture/raster.hpp"

#include <png.h>

#include <algorithm>
#include <cmath>

namespace zetamag::cli {
namespace {

std::uint8_t to_byte(double channel) {
  return static_cast<std::uint8_t>(std::lround(255 * std::clamp(channel, 0.0, 1.0)));
}

double distance_from_line(Point point, Point from, Point to) {
  const Point line{to.x - from.x, to.y - from.y};
  const Point offset{point.x - from.x, point.y - from.y};
  const double square = line.x * line.x + line.y * line.y;
  const double along =
      square > 0 ? std::clamp((offset.x * line.x + offset.y * line.y) / square, 0.0, 1.0) : 0;
  return std::hypot(offset.x - along * line.x, offset.y - along * line.y);
}

}  // namespace

Raster::Raster(std::int64_t width, std::int64_t height, const Colour& background)
    : width_(width), height_(height), bytes_(3 * width * height) {
  const std::array pixel{to_byte(background[0]), to_byte(background[1]), to_byte(background[2])};
  for (std::size_t i = 0; i < bytes_.size(); ++i) {
    bytes_[i] = pixel[i % 3];
  }
}

void Raster::paint(std::int64_t column, std::int64_t row, const Colour& colour, double cover) {
  if (column < 0 || column >= width_ || row < 0 || row >= height_) {
    return;
  }
  std::uint8_t* byte = &bytes_[3 * (row * width_ + column)];
  for (const double channel : colour) {
    *byte = to_byte(cover * channel + (1 - cover) * *byte / 255);
    ++byte;
  }
}

void Raster::draw_line(Point from, Point to, double thickness) {
  const double reach = (thickness + 1) / 2;  // Half a pixel beyond the line, the cover has faded.
  const auto first = [&](double a, double b) { return std::llround(std::min(a, b) - reach); };
  const auto end = [&](double a, double b) { return std::llround(std::max(a, b) + reach); };
  for (std::int64_t row = first(from.y, to.y); row < end(from.y, to.y); ++row) {
    for (std::int64_t column = first(from.x, to.x); column < end(from.x, to.x); ++column) {
      const Point centre{static_cast<double>(column) + 0.5, static_cast<double>(row) + 0.5};
      paint(column, row, Colour{}, std::clamp(reach - distance_from_line(centre, from, to), 0.0, 1.0));
    }
  }
}

std::string Raster::png() const {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = static_cast<png_uint_32>(width_);
  image.height = static_cast<png_uint_32>(height_);
  image.format = PNG_FORMAT_RGB;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string file(size, '\0');
  if (png_image_write_to_memory(&image, file.data(), &size, 0, bytes_.data(), 0, nullptr) == 0) {
    fail("cannot make the picture: ", std::string_view(image.message));
  }
  file.resize(size);
  return file;
}

}  // namespace zetamag::cli
