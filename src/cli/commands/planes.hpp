#pragma once

#include "cli/commands/field_job.hpp"

// Where the stray field is wanted: on planes across z, over the cell centres and a margin around them.

namespace zetamag::cli {

inline constexpr Flag height_flag{"--height", "H,...",
                                  "Give the stray field on planes this far above the top face, such as 50nm"};
inline constexpr Flag margin_flag{"--margin", "LENGTH",
                                  "Extend the planes this far beyond the mesh on its open axes, or by X,Y"};

struct Planes {
  /// Fails if the state's mesh has no unit of length.
  Planes(const FieldJob& job, const OvfHeader& state);

  /// In metres, like the heights.
  Vector cell_size{};
  std::vector<double> heights;
  /// The points beyond each end of the mesh, along x and y.
  std::array<std::int64_t, 2> margin{};
  /// The state's header, with a mesh whose cell centres are the points. Where the heights do not rise in even
  /// steps, only the first layer is in its place.
  OvfHeader grid;
  bool evenly_spaced = true;
};

}  // namespace zetamag::cli
