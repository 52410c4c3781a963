#include "cli/commands/planes.hpp"

#include <algorithm>
#include <cmath>

#include "cli/commands/state.hpp"
#include "cli/text/units.hpp"

namespace zetamag::cli {
namespace {

/// Of a length that is meant to be a whole number of steps. mumax3 rounds a cell's size to four bytes.
constexpr double step_tolerance = 1e-6;

// The library has these limits too, but its messages name its arguments and not our flags.
constexpr double farthest_cells = 1e8;
constexpr std::size_t most_heights = 4096;

std::vector<double> parse_heights(std::string_view text, const Vector& cell_size) {
  std::vector<double> heights = parse_lengths(text);
  if (heights.size() > most_heights) {
    fail(heights.size(), " heights are past the limit of ", most_heights);
  }
  for (const double height : heights) {
    if (std::abs(height) > farthest_cells * *std::max_element(cell_size.begin(), cell_size.end())) {
      fail(height, " m is far from the mesh; a height is in metres unless it has a unit, as in 50nm");
    }
  }
  return heights;
}

std::int64_t cells_that_cover(double length, double step) {
  if (length < 0) {
    fail("a margin cannot be negative");
  }
  const double cells = std::ceil(length / step * (1 - step_tolerance));
  if (!(cells <= farthest_cells)) {
    fail(length, " m are ", rounded(cells, 3), " cells; a margin is a length, such as 100nm");
  }
  return static_cast<std::int64_t>(cells);
}

std::array<std::int64_t, 2> parse_margin(std::string_view text, const Vector& cell_size,
                                         const Axes& periodic) {
  const std::vector<double> lengths = parse_lengths(text);
  if (lengths.size() > 2) {
    fail("give one length, or one for x and one for y");
  }
  const bool only_for_open_axes = lengths.size() == 1 && (periodic[0] == 0 || periodic[1] == 0);
  std::array<std::int64_t, 2> margin{};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const double length = lengths[axis % lengths.size()];
    if (periodic[axis] == 0) {
      margin[axis] = cells_that_cover(length, cell_size[axis]);
    } else if (length != 0 && !only_for_open_axes) {
      fail(axis_names[axis], " is periodic, so the field beyond the mesh only repeats");
    }
  }
  return margin;
}

}  // namespace

Planes::Planes(const FieldJob& job, const OvfHeader& state) : grid(state) {
  const std::optional<double> unit = length_scale(state.mesh_unit);
  if (!unit) {
    fail(job.arguments.text(state_flag), ": a height needs a unit of length, and the file's meshunit is ",
         excerpt(state.mesh_unit), "; give the cells' edges with --cell-size");
  }
  cell_size = state.cell_size;
  multiply(cell_size, *unit);
  heights =
      job.arguments.get(height_flag, [&](std::string_view text) { return parse_heights(text, cell_size); });
  const auto parse = [&](std::string_view text) { return parse_margin(text, cell_size, job.mesh.periodic); };
  margin = job.arguments.get_or(margin_flag, parse, margin);
  for (std::size_t axis = 0; axis < 2; ++axis) {
    grid.cells[axis] += 2 * margin[axis];
    grid.corner[axis] -= static_cast<double>(margin[axis]) * state.cell_size[axis];
  }

  const double step =
      (heights.back() - heights[0]) / static_cast<double>(std::max<std::size_t>(heights.size() - 1, 1));
  for (std::size_t i = 1; i < heights.size(); ++i) {
    evenly_spaced = evenly_spaced && std::abs(heights[i] - heights[i - 1] - step) < step_tolerance * step;
  }
  const double top = state.corner[2] + static_cast<double>(state.cells[2]) * state.cell_size[2];
  grid.cells[2] = std::ssize(heights);
  grid.cell_size[2] = step > 0 ? step / *unit : state.cell_size[2];
  grid.corner[2] = top + heights[0] / *unit - grid.cell_size[2] / 2;
}

}  // namespace zetamag::cli
