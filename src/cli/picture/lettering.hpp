#pragma once

#include "cli/picture/raster.hpp"

// A legend needs only numbers, units and axes. Their few characters are drawn as lines, so that no font has
// to be installed and a picture is the same on every machine.

namespace zetamag::cli {

/// Writes `text` centred on the point `middle` of its baseline, with digits `height` pixels tall. 'u' is
/// drawn as µ, and '^' raises the next character.
void draw_text(Raster& raster, std::string_view text, Point middle, double height);

}  // namespace zetamag::cli
