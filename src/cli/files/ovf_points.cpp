#include "cli/files/ovf_points.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "cli/files/ovf_header.hpp"
#include "cli/text/units.hpp"

namespace zetamag::cli {
namespace {

constexpr std::size_t numbers_per_point = 6;

/// Few points must not make a huge mesh. The floor admits a wire along the diagonal of 100³ cells, and the
/// factor a thin ring in a large box. At the ceiling, the zeros take 1.6 GB.
double most_empty_cells(double points) { return std::clamp(100 * points, 0x1p20, 0x1p26); }

/// The points' coordinates on one axis, and the row of cells that we fit to them.
class GridAxis {
 public:
  GridAxis(const std::vector<double>& points, std::size_t axis) : name_(axis_names[axis]) {
    for (std::size_t i = axis; i < points.size(); i += numbers_per_point) {
      if (!std::isfinite(points[i])) {
        fail("the ", name_, " coordinate of point ", i / numbers_per_point + 1, " is not finite");
      }
      if (coordinates_.empty() || points[i] != coordinates_.back()) {
        coordinates_.push_back(points[i]);
      }
    }
    std::sort(coordinates_.begin(), coordinates_.end());
    first_ = coordinates_.front();
    span_ = coordinates_.back() - first_;
    magnitude_ = std::max(std::abs(first_), std::abs(coordinates_.back()));
  }

  /// Takes this step if every point lies on a grid with it.
  bool try_step(double step) {
    const auto on_grid = [&](double x) { return is_multiple(x - first_, step); };
    // A step far above the points' spacing would put them all in one cell.
    if (!(step > 0 && std::isfinite(step)) ||
        !std::all_of(coordinates_.begin(), coordinates_.end(), on_grid) || (span_ < step / 2 && !is_flat())) {
      return false;
    }
    step_ = step;
    cells_ = std::round(span_ / step) + 1;
    corner_ = first_ - step / 2;
    return true;
  }

  /// Takes the step from the points, which must then be evenly spaced. Points in one plane have none.
  void measure_step() {
    if (is_flat()) {
      corner_ = first_;
      return;
    }
    std::vector<double> gaps(coordinates_.size() - 1);
    std::transform(coordinates_.begin() + 1, coordinates_.end(), coordinates_.begin(), gaps.begin(),
                   std::minus());
    const double widest = *std::max_element(gaps.begin(), gaps.end());
    const auto steps = std::count_if(gaps.begin(), gaps.end(), [&](double gap) { return gap > widest / 2; });
    if (!try_step(span_ / static_cast<double>(steps))) {
      fail("the mesh is irregular, and its points are not evenly spaced along ", name_,
           "; if whole planes of a grid are missing, give --cell-size, and otherwise resample the file with "
           "OOMMF's avf2ovf");
    }
    measured_ = true;
  }

  /// Extends the row to the bounding box, if that holds the points and ends on faces of cells.
  bool try_box(double low, double high) {
    const double step = step_ > 0 ? step_ : high - low;
    const double centre = low + step / 2;
    if (!(step > 0 && low < first_ && first_ + span_ < high && is_multiple(first_ - centre, step) &&
          is_multiple(high - low, step))) {
      return false;
    }
    cells_ = std::round((high - low) / step);
    corner_ = low;
    // The header has more digits than positions in four bytes.
    step_ = measured_ || step_ == 0 ? (high - low) / cells_ : step_;
    return true;
  }

  /// Whether some two points lie about this far apart, with none between them.
  [[nodiscard]] bool has_gap_of(double step) const {
    const auto is_one_step = [&](double low, double high) { return std::abs(high - low - step) < step / 2; };
    return std::adjacent_find(coordinates_.begin(), coordinates_.end(), is_one_step) != coordinates_.end();
  }

  [[nodiscard]] std::int64_t index_of(double x) const {
    return step_ == 0 ? 0 : std::llround(std::clamp(std::floor((x - corner_) / step_), 0.0, cells_ - 1));
  }

  [[nodiscard]] double cells() const { return cells_; }
  [[nodiscard]] double step() const { return step_; }
  [[nodiscard]] double corner() const { return corner_; }
  [[nodiscard]] bool measured() const { return measured_; }

 private:
  [[nodiscard]] bool is_flat() const {
    constexpr double float_rounding = 0x1p-22;  // two units in the last place of four bytes
    return span_ <= float_rounding * magnitude_;
  }

  [[nodiscard]] bool is_multiple(double length, double step) const {
    // Beyond a tenth of a cell, the digits are too few to tell a grid from none.
    const double slack = std::min(ovf_printing_error * (magnitude_ + step + std::abs(length)), step / 10);
    return std::abs(length - step * std::round(length / step)) <= slack;
  }

  char name_;
  std::vector<double> coordinates_;
  double first_;
  double span_;
  double magnitude_;
  double cells_ = 1;
  double step_ = 0;
  double corner_ = 0;
  bool measured_ = false;
};

/// The user's step, given in metres, in the unit of the points; or 0 if that is not known.
double step_among_points(double metres, const std::optional<double>& unit, const GridAxis& grid) {
  if (unit) {
    return metres / *unit;
  }
  // Points without a unit may be in metres, but as well in nanometres or in cells.
  return grid.has_gap_of(metres) ? metres : 0;
}

/// `given_metres` is the user's step, or 0. `unit` is that of the points, in metres.
GridAxis fit_axis(const std::vector<double>& points, std::size_t axis, const OvfRecords& records,
                  double given_metres, const std::optional<double>& unit, Warnings& warnings) {
  const auto key = [&](std::string_view name) { return concat(axis_names[axis], name); };
  GridAxis grid(points, axis);
  const double stated_step = std::abs(records.hint(key("stepsize")).value_or(0));
  const double given_step = step_among_points(given_metres, unit, grid);
  const std::optional<double> low = records.hint(key("min"));
  const std::optional<double> high = records.hint(key("max"));
  const auto fills_box = [&](double step) {
    GridAxis trial = grid;
    return low && high && trial.try_step(step) && trial.try_box(*low, *high);
  };
  // Where both fit the points, the finer one puts empty cells between them. Only the box can confirm those.
  const auto [finer, coarser] = std::minmax(stated_step, given_step);
  const bool box_confirms_finer = finer > 0 && fills_box(finer) && !fills_box(coarser);
  if ((box_confirms_finer || !grid.try_step(coarser)) && !grid.try_step(finer)) {
    grid.measure_step();
    if (stated_step > 0) {
      warnings.push_back(concat("the header contradicts the points: ", key("stepsize"), " is ", stated_step,
                                ", but they are ", rounded(grid.step(), 7), " apart; their spacing is used"));
    }
  }
  if (low && high && *low != *high && !grid.try_box(*low, *high)) {
    warnings.push_back(concat("the box from ", key("min"), " to ", key("max"),
                              " does not fit the cells around the points, and is not used"));
  }
  return grid;
}

std::vector<double> values_by_cell(const std::vector<double>& points, const std::vector<GridAxis>& grid,
                                   const Counts& cells) {
  std::vector<double> values(3 * cells[0] * cells[1] * cells[2]);
  std::vector<bool> filled(values.size() / 3);
  for (std::size_t i = 0; i < points.size(); i += numbers_per_point) {
    const Counts index{grid[0].index_of(points[i]), grid[1].index_of(points[i + 1]),
                       grid[2].index_of(points[i + 2])};
    const std::int64_t cell = (index[2] * cells[1] + index[1]) * cells[0] + index[0];
    if (filled[cell]) {
      fail("the mesh is irregular, and point ", i / numbers_per_point + 1, " lies in the same cell (",
           join(index, ", "), ") as an earlier one");
    }
    filled[cell] = true;
    std::copy_n(&points[i + 3], 3, &values[3 * cell]);
  }
  return values;
}

}  // namespace

void arrange_on_grid(VectorField& field, const OvfRecords& records, const std::optional<Vector>& cell_size,
                     Warnings& warnings) {
  OvfHeader& header = field.header;
  const std::optional<double> unit = length_scale(header.mesh_unit);
  std::vector<GridAxis> grid;
  Vector cells{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    grid.push_back(fit_axis(field.values, axis, records, cell_size ? (*cell_size)[axis] : 0, unit, warnings));
    cells[axis] = grid[axis].cells();
  }
  const std::size_t points = field.values.size() / numbers_per_point;
  const double limit = most_empty_cells(static_cast<double>(points));
  if (!(product(cells) - static_cast<double>(points) <= limit)) {
    fail("the mesh is irregular, and its ", points, " points would need a grid of ", join(cells, " x "),
         " cells, past the limit of ", limit, " empty ones");
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    header.cells[axis] = std::llround(cells[axis]);
    header.cell_size[axis] = grid[axis].step();
    header.corner[axis] = grid[axis].corner();
  }
  field.values = values_by_cell(field.values, grid, header.cells);
  if (const std::size_t empty = field.values.size() / 3 - points; empty > 0) {
    const std::string gaps = concat(empty, " of the ", join(header.cells, " x "), " cells have no point");
    // The points of a hexagonal lattice, for one, are every second point of a finer grid.
    if (!cell_size && std::any_of(grid.begin(), grid.end(), std::mem_fn(&GridAxis::measured))) {
      fail("the mesh is irregular: ", gaps,
           ", and the header does not give their size; if these cells are "
           "empty, confirm the grid with --cell-size");
    }
    warnings.push_back(gaps + ", and are taken as empty");
  }
}

}  // namespace zetamag::cli
