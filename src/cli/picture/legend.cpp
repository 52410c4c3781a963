#include "cli/picture/legend.hpp"

#include <algorithm>
#include <cmath>

#include "cli/picture/lettering.hpp"

namespace zetamag::cli {
namespace {

// The layout, in units of which the legend's width has 512. From the left stand the colour bar, the colour
// wheel and the scale bar.
constexpr double legend_width = 512;
constexpr double legend_height = 72;
constexpr double text_height = 11;
constexpr double upper_baseline = 21;
constexpr double lower_baseline = 62;
constexpr Point colour_bar_centre{140, 35};
constexpr Point colour_bar_reach{92, 7};
constexpr Point wheel_centre{312, 44};
constexpr double wheel_radius = 21;
constexpr Point scale_bar_centre{436, 35};
constexpr double longest_scale_bar = 128;

/// Sets the map's white apart.
constexpr Colour legend_background{0.9, 0.9, 0.9};

/// Three digits, and no more of an exponent than it needs: "9.79e5".
std::string brief(double value) {
  const std::string text = rounded(value + 0.0, 3);  // + 0.0 turns −0 into 0.
  const std::size_t e = text.find('e');
  return e == std::string::npos ? text : concat(text.substr(0, e + 1), std::stoi(text.substr(e + 1)));
}

/// `digit` times 10^`exponent`.
std::string decimal(int digit, int exponent) {
  return exponent >= 0 && exponent < 3 ? concat(digit, std::string(exponent, '0'))
                                       : concat(digit, 'e', exponent);
}

/// The same in metres, such as "20 nm".
std::string metres_text(int digit, int exponent) {
  constexpr std::array units{"pm", "nm", "um", "mm", "m"};
  constexpr int picometre = -12;
  const int above = exponent - picometre;
  const bool named = above >= 0 && above < 3 * std::ssize(units);
  return concat(decimal(digit, named ? above % 3 : exponent), ' ', named ? units[above / 3] : "m");
}

class LegendPainter {
 public:
  /// The legend starts at the row `top`, and one unit of its layout is `zoom` pixels.
  LegendPainter(Raster& raster, double top, double zoom) : raster_(raster), top_(top), zoom_(zoom) {}

  void colour_bar(const Legend& legend) {
    fill(colour_bar_centre, colour_bar_reach, [&](double x, double) {
      return std::optional(legend.vectors ? directional({0, 0, x}) : diverging(x));
    });
    text(concat(legend.vectors ? "z   " : "", legend.value_unit), {colour_bar_centre.x, upper_baseline});
    for (const double side : {-1, 0, 1}) {
      const Point tick{colour_bar_centre.x + side * colour_bar_reach.x,
                       colour_bar_centre.y + colour_bar_reach.y};
      line(tick, {tick.x, tick.y + 4}, 1);
      text(brief(side * legend.full_scale), {tick.x, lower_baseline});
    }
  }

  /// The vectors in the plane, up to the full scale at the rim.
  void colour_wheel() {
    fill(wheel_centre, {wheel_radius, wheel_radius}, [](double x, double y) {
      return std::hypot(x, y) <= 1 ? std::optional(directional({x, y, 0})) : std::nullopt;
    });
    text("x", {wheel_centre.x + wheel_radius + 8, wheel_centre.y + 4});
    text("y", {wheel_centre.x, wheel_centre.y - wheel_radius - 7});
  }

  /// The longest that fits, of 1, 2 or 5 times a power of ten.
  void scale_bar(const Legend& legend) {
    // In logarithms, since the mesh may have any scale.
    const double room = std::log10(legend.pixel) + std::log10(longest_scale_bar * zoom_);
    const int exponent = static_cast<int>(std::floor(room));
    const double mantissa = std::pow(10.0, room - exponent);
    const int digit = mantissa >= 5 ? 5 : mantissa >= 2 ? 2 : 1;
    const Point reach{longest_scale_bar / 2 * digit / mantissa, 3};
    fill(scale_bar_centre, reach, [](double, double) { return std::optional(Colour{}); });
    text(legend.length_exponent ? metres_text(digit, exponent + *legend.length_exponent)
                                : decimal(digit, exponent),
         {scale_bar_centre.x, lower_baseline});
  }

 private:
  [[nodiscard]] Point in_pixels(Point point) const { return {zoom_ * point.x, top_ + zoom_ * point.y}; }

  void text(std::string_view words, Point middle) {
    draw_text(raster_, words, in_pixels(middle), zoom_ * text_height);
  }

  void line(Point from, Point to, double thickness) {
    raster_.draw_line(in_pixels(from), in_pixels(to), zoom_ * thickness);
  }

  /// Paints a rectangle. `colour_at` takes x and y from −1 to 1, with y up, and may leave a pixel out.
  template <typename Shader>
  void fill(Point centre, Point reach, const Shader& colour_at) {
    const Point corner = in_pixels({centre.x - reach.x, centre.y - reach.y});
    const std::int64_t columns = std::llround(2 * zoom_ * reach.x);
    const std::int64_t rows = std::llround(2 * zoom_ * reach.y);
    const auto spread = [](std::int64_t i, std::int64_t count) {
      return static_cast<double>(2 * i + 1 - count) / static_cast<double>(count);
    };
    for (std::int64_t row = 0; row < rows; ++row) {
      for (std::int64_t column = 0; column < columns; ++column) {
        if (const std::optional<Colour> colour = colour_at(spread(column, columns), -spread(row, rows))) {
          raster_.paint(std::llround(corner.x) + column, std::llround(corner.y) + row, *colour);
        }
      }
    }
  }

  Raster& raster_;
  double top_;
  double zoom_;
};

}  // namespace

Raster raster_with_legend(std::int64_t map_width, std::int64_t map_height, const Legend& legend) {
  const std::int64_t width = std::max<std::int64_t>(map_width, std::llround(legend_width));
  const double zoom = static_cast<double>(width) / legend_width;
  Raster raster(width, map_height + std::llround(zoom * legend_height), legend_background);
  LegendPainter painter(raster, static_cast<double>(map_height), zoom);
  painter.colour_bar(legend);
  if (legend.vectors) {
    painter.colour_wheel();
  }
  painter.scale_bar(legend);
  return raster;
}

}  // namespace zetamag::cli
