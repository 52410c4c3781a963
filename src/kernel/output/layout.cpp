#include "kernel/output/layout.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace zetamag {
namespace {

Index3 form_shape(const Grid& grid, Form form, const Layout& layout) {
  Index3 shape = padded_lengths(grid, layout);
  for (int axis = 0; axis < 3; ++axis) {
    if (form == Form::octant) {
      shape[axis] = distinct_offsets(grid.cells[axis], grid.periodic[axis], true).size();
    } else if (form == Form::spectrum_octant || (form == Form::spectrum && axis == layout.axis_order()[0])) {
      shape[axis] = shape[axis] / 2 + 1;
    }
  }
  // Twelve doubles an entry then still fit a signed 64-bit count of bytes.
  constexpr double most_entries = 0x1p56;
  if (static_cast<double>(shape[0]) * static_cast<double>(shape[1]) * static_cast<double>(shape[2]) >
      most_entries) {
    fail(Status::past_limit, "cells give a shape of ", shape[0], " x ", shape[1], " x ", shape[2],
         ", which overflows; it must have at most 2^56 entries");
  }
  return shape;
}

std::vector<Run> open_runs(std::int64_t cells, std::int64_t padded, bool mirrored) {
  const Range negative{padded - cells + 1, padded};
  return {{Run::Kind::forward, {0, cells}, 0},
          {Run::Kind::padding, {cells, negative.begin}, 0},
          mirrored ? Run{Run::Kind::mirrored, negative, padded} : Run{Run::Kind::forward, negative, -padded}};
}

/// One period of offsets or frequencies.
std::vector<Run> cyclic_runs(std::int64_t period, bool mirrored) {
  const std::int64_t half = period / 2 + 1;
  return {{Run::Kind::forward, {0, half}, 0},
          {mirrored ? Run::Kind::mirrored : Run::Kind::forward, {half, period}, mirrored ? period : 0}};
}

/// The period, the padding, and the period again without its offset 0.
std::vector<Run> padded_periodic_runs(std::int64_t cells, std::int64_t padded, bool mirrored) {
  std::vector<Run> runs = cyclic_runs(cells, mirrored);
  const std::int64_t second_period = padded - cells;
  runs.push_back({Run::Kind::padding, {cells, second_period + 1}, 0});
  for (const Run& run : cyclic_runs(cells, mirrored)) {
    runs.push_back({run.kind, intersection(run.positions, {1, cells}).shifted(second_period),
                    run.source(-second_period)});
  }
  return runs;
}

std::vector<Run> whole_runs(std::int64_t cells, bool periodic, std::int64_t padded, Form form,
                            bool mirrored) {
  if (is_spectrum(form) || padded == cells) {
    return cyclic_runs(padded, mirrored);
  }
  return periodic ? padded_periodic_runs(cells, padded, mirrored) : open_runs(cells, padded, mirrored);
}

AxisMap clip(const std::vector<Run>& runs, Range block) {
  AxisMap map{block.size(), {}, {}};
  for (Run run : runs) {
    run.origin = run.source(block.begin);
    run.positions = intersection(run.positions, block).shifted(-block.begin);
    if (run.positions.empty()) {
      continue;
    }
    map.runs.push_back(run);
    if (run.kind != Run::Kind::padding) {
      const std::int64_t lowest =
          std::min(run.source(run.positions.begin), run.source(run.positions.end - 1));
      map.sources = hull(map.sources, {lowest, lowest + run.positions.size()});
    }
  }
  return map;
}

}  // namespace

void require_form_exists(Form form, const Symmetry& mirrored, std::string_view cause) {
  for (int axis = 0; axis < 3; ++axis) {
    if (is_octant(form) && !mirrored[axis]) {
      fail(Status::conflict, "form is ", static_cast<int>(form), ", an octant, but ", cause,
           " leaves no mirror symmetry along ", std::array{"x", "y", "z"}[axis], "; it must be 0 or 2");
    }
  }
}

Index3 padded_lengths(const Grid& grid, const Layout& layout) {
  Index3 padded = layout.padding;
  for (int axis = 0; axis < 3; ++axis) {
    const std::int64_t cells = grid.cells[axis];
    if (padded[axis] == 0) {
      padded[axis] = grid.periodic[axis] || cells == 1 ? cells : 2 * cells;
    } else if (grid.periodic[axis] && padded[axis] != cells && padded[axis] < 2 * cells - 1) {
      fail(Status::conflict, entry_name("padded", axis), " is ", padded[axis],
           "; on this periodic axis it must be 0, ", cells, " or at least ", 2 * cells - 1);
    } else if (!grid.periodic[axis] && padded[axis] < 2 * cells - 1) {
      fail(Status::conflict, entry_name("padded", axis), " is ", padded[axis],
           "; on this open axis it must be 0 or at least ", 2 * cells - 1);
    }
  }
  return padded;
}

bool pads_periodic_axis(const Grid& grid, const Layout& layout) {
  return std::ranges::any_of(std::array{0, 1, 2}, [&](int axis) {
    return grid.periodic[axis] && layout.padding[axis] > grid.cells[axis];
  });
}

Box stored_box(const Grid& grid, Form form, const Layout& layout) {
  validate(grid);
  const Index3 shape = form_shape(grid, form, layout);
  const Box box = layout.block.value_or(Box{{{0, shape[0]}, {0, shape[1]}, {0, shape[2]}}});
  for (int axis = 0; axis < 3; ++axis) {
    if (box[axis].end > shape[axis]) {
      fail(Status::conflict, "the block has ", entry_name("start", axis), " = ", box[axis].begin, " and ",
           entry_name("extent", axis), " = ", box[axis].size(), "; their sum must be at most ", shape[axis]);
    }
  }
  return box;
}

std::array<AxisMap, 3> map_axes(const Grid& grid, Form form, const Layout& layout, const Symmetry& mirrored) {
  const Box box = stored_box(grid, form, layout);
  const Index3 padded = padded_lengths(grid, layout);
  std::array<AxisMap, 3> maps;
  // Every shorter form is the start of the whole axis, so clipping to the box serves them too.
  for (int axis = 0; axis < 3; ++axis) {
    maps[axis] = clip(whole_runs(grid.cells[axis], grid.periodic[axis], padded[axis], form, mirrored[axis]),
                      box[axis]);
  }
  return maps;
}

}  // namespace zetamag
