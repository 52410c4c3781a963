#include "cli/files/ovf_header.hpp"

#include <algorithm>
#include <cmath>

#include "cli/text/units.hpp"
#include "cli/text/values.hpp"

namespace zetamag::cli {
namespace {

/// The words of a Tcl list, in which braces or quotes hold a word together.
std::vector<std::string> list_items(std::string_view list) {
  std::vector<std::string> items;
  for (list = trim(list); !list.empty(); list = trim(list)) {
    const bool wrapped = list[0] == '{' || list[0] == '"';
    const std::string_view closers = list[0] == '{' ? "}" : wrapped ? "\"" : " \t";
    list.remove_prefix(wrapped ? 1 : 0);
    const std::size_t length = std::min(list.find_first_of(closers), list.size());
    items.emplace_back(trim(list.substr(0, length)));
    list.remove_prefix(std::min(length + 1, list.size()));
  }
  return items;
}

/// Some writers set a unit in brackets, as in "(none)" or "[A/m]".
std::string without_brackets(std::string_view unit) {
  const bool bracketed =
      (unit.starts_with('(') && unit.ends_with(')')) || (unit.starts_with('[') && unit.ends_with(']'));
  const std::string_view inside = bracketed ? trim(unit.substr(1, unit.size() - 2)) : unit;
  return std::string(inside.find_first_of("()[]") == std::string_view::npos ? inside : unit);
}

/// As many digits as a contradiction needs to show.
std::string length_text(double length) { return rounded(length, 7); }

std::string value_unit(const OvfRecords& records, Warnings& warnings) {
  const std::string list = records.text(records.has("valueunits") ? "valueunits" : "valueunit");
  const std::vector<std::string> units = list_items(list);
  if (units.empty() || std::count(units.begin(), units.end(), units[0]) != std::ssize(units)) {
    return without_brackets(list);
  }
  if (units.size() != 1 && units.size() != 3) {
    warnings.push_back(concat("the header gives ", units.size(), " units for 3 components"));
  }
  return without_brackets(units[0]);
}

void read_axis(const OvfRecords& records, std::size_t axis, OvfHeader& header, Warnings& warnings) {
  const auto key = [&](std::string_view name) { return concat(axis_names[axis], name); };
  const auto zero_or_positive = [](double value) { return value == 0 ? 0 : positive(value); };
  const double step = records.has(key("stepsize")) ? records.number(key("stepsize"), zero_or_positive) : 0;
  const double low = records.number_or(key("min"), 0);
  const double corner = records.number_or(key("base"), low + step / 2) - step / 2;
  const double rounding = ovf_printing_error * (step / 2 + std::abs(low));
  // Nearly equal numbers should be equal, but never at the price of a visible shift.
  const bool same_corner = std::abs(corner - low) <= std::min(rounding, step / 100);
  header.cell_size[axis] = step;
  header.corner[axis] = same_corner || (step == 0 && records.has(key("min"))) ? low : corner;
  if (step == 0 || !records.has(key("min"))) {
    return;
  }
  const std::optional<double> high = records.hint(key("max"));
  const double length = step * static_cast<double>(header.cells[axis]);
  const bool box_fits = high && std::abs(*high - low - length) <= rounding + ovf_printing_error * length;
  if (high && !box_fits) {
    warnings.push_back(concat("the header contradicts itself: ", key("max"), " - ", key("min"), " is ",
                              length_text(*high - low), ", but ", key("nodes"), " times ", key("stepsize"),
                              " is ", length_text(length), "; ", key("stepsize"), " is used"));
  } else if (std::abs(corner - low) > rounding) {
    // Two numbers that agree outvote one: some writers give half a step as the base, wherever the mesh is.
    header.corner[axis] = box_fits ? low : corner;
    warnings.push_back(concat("the header contradicts itself: by ", key("base"), " the mesh starts at ",
                              length_text(corner), ", but ", key("min"), " is ", length_text(low), "; ",
                              key(box_fits ? "min" : "base"), " is used"));
  }
}

}  // namespace

OvfHeader header_from(const OvfRecords& records, const OvfLayout& layout, Warnings& warnings) {
  if (layout.components != 3) {
    fail(layout.components == 1 ? "this is a scalar file" : "this is not a vector file", " (valuedim is ",
         layout.components, "); a magnetization has 3 components");
  }
  OvfHeader header;
  header.storage = layout.storage;
  header.title = records.text("title");
  header.mesh_unit = without_brackets(records.text("meshunit"));
  header.value_unit = value_unit(records, warnings);
  header.labels = list_items(records.text("valuelabels"));
  if (header.labels.size() > 1 && header.labels.size() != 3) {
    warnings.push_back(concat("the header gives ", header.labels.size(), " labels for 3 components"));
  }
  records.warn_of_repeats(warnings);
  if (layout.irregular) {
    return header;
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    header.cells[axis] = layout.nodes[axis];
    read_axis(records, axis, header, warnings);
  }
  if (const double points = records.hint("pointcount").value_or(0);
      points != 0 && points != product(header.cells)) {
    warnings.push_back(concat("the header contradicts itself: pointcount is ", points, ", but the mesh has ",
                              join(header.cells, " x "), " cells; pointcount is not used"));
  }
  return header;
}

void settle_cell_size(OvfHeader& header, const std::optional<Vector>& cell_size, Warnings& warnings) {
  const std::optional<double> unit = length_scale(header.mesh_unit);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double step = header.cell_size[axis];
    if (!cell_size) {
      if (step == 0) {
        fail("the file gives no cell size along ", axis_names[axis], " (", axis_names[axis],
             "stepsize is 0 or missing); give it with --cell-size, as in --cell-size 2nm,2nm,1nm");
      }
      continue;
    }
    const double given = (*cell_size)[axis];
    if (step > 0 && unit && std::abs(step * *unit - given) > ovf_printing_error * given) {
      warnings.push_back(concat("--cell-size replaces the file's step of ", length_text(step * *unit),
                                " m along ", axis_names[axis], " by ", length_text(given), " m"));
    }
    // Without a unit, the corner keeps its place as counted in cells.
    header.corner[axis] *= unit.value_or(step > 0 ? given / step : 0);
    header.cell_size[axis] = given;
    header.mesh_unit = "m";
  }
}

}  // namespace zetamag::cli
