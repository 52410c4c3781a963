#include "cli/picture/lettering.hpp"

#include <algorithm>

namespace zetamag::cli {
namespace {

/// A character's strokes, with a blank between two. A stroke is a chain of points, and a point is two
/// hexadecimal digits: x to the right and y up, on a grid whose baseline is at 3 and whose digits reach c.
constexpr std::pair<char, std::string_view> glyphs[] = {{'0', "2343656a4c2c0a0523"},
                                                        {'1', "0a2c23 0343"},
                                                        {'2', "0a2c4c6a690363"},
                                                        {'3', "0b2c4c6b694828 486765432304"},
                                                        {'4', "535c0666"},
                                                        {'5', "6c1c0829496765432304"},
                                                        {'6', "5c3c1b080523436567492907"},
                                                        {'7', "0c6c23"},
                                                        {'8', "28090b2c4c6b6948 2806042343646648 2848"},
                                                        {'9', "133354676a4c2c0a08264668"},
                                                        {'.', "0304"},
                                                        {'-', "0757"},
                                                        {'/', "034c"},
                                                        {' ', ""},
                                                        {'A', "033c63 1656"},
                                                        {'T', "0c6c 3c33"},
                                                        {'e', "065658491908041353"},
                                                        {'m', "0309 0819394843 4859798883"},
                                                        {'n', "0309 0829495853"},
                                                        {'p', "0009 0819495854431304"},
                                                        {'u', "0009 04133354 5953"},
                                                        {'x', "0359 0953"},
                                                        {'y', "0933 69211000"},
                                                        {'z', "09590353"}};

constexpr double glyph_baseline = 3;
constexpr double glyph_height = 9;
constexpr double glyph_gap = 3;

std::string_view strokes_of(char character) {
  const auto* const found = std::find_if(std::begin(glyphs), std::end(glyphs),
                                         [&](const auto& glyph) { return glyph.first == character; });
  if (found == std::end(glyphs)) {
    fail("cannot make the picture: it has no character '", character, "'");
  }
  return found->second;
}

struct Lettering {
  /// Their ends, in units of the grid from the start of the baseline.
  std::vector<std::array<Point, 2>> lines;
  double width = 0;

  void append(char character, bool raised) {
    const double size = raised ? 0.65 : 1;
    const double start = lines.empty() ? 0 : width + glyph_gap;
    width = start + 1;  // which is all of a blank
    const auto place = [&](std::string_view digits) {
      const auto value = [](char digit) { return digit <= '9' ? digit - '0' : digit - 'a' + 10; };
      return Point{start + size * value(digits[0]),
                   size * (glyph_baseline - value(digits[1])) - (raised ? glyph_height / 2 : 0)};
    };
    for (std::string_view stroke : split(strokes_of(character), ' ')) {
      for (; stroke.size() >= 4; stroke.remove_prefix(2)) {
        lines.push_back({place(stroke), place(stroke.substr(2))});
        width = std::max({width, lines.back()[0].x, lines.back()[1].x});
      }
    }
  }
};

}  // namespace

void draw_text(Raster& raster, std::string_view text, Point middle, double height) {
  Lettering lettering;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '^') {
      lettering.append(text[i], i > 0 && text[i - 1] == '^');
    }
  }
  const double grid = height / glyph_height;
  const auto in_pixels = [&](Point point) {
    return Point{middle.x + grid * (point.x - lettering.width / 2), middle.y + grid * point.y};
  };
  for (const auto& [from, to] : lettering.lines) {
    raster.draw_line(in_pixels(from), in_pixels(to), grid);
  }
}

}  // namespace zetamag::cli
