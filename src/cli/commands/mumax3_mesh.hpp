#pragma once

#include "cli/commands/command.hpp"
#include "cli/commands/library.hpp"

namespace zetamag::cli {

inline constexpr Flag script_flag{"script", "FILE",
                                  "A mumax3 script to take the mesh from; flags override it"};
inline constexpr Flag pbc_flag{"--pbc", "PX,PY,PZ", "The counts of SetPBC, with 0 on an open axis"};
inline constexpr Flag accuracy_flag{"--accuracy", "A", "The script's DemagAccuracy (default: 6)"};

/// A mesh as mumax3 knows it.
struct Mumax3Mesh {
  Mesh mesh;
  /// The counts of SetPBC.
  Counts images;
  double accuracy;
};

/// From the flags, and from the script where a flag is missing. Fails, with the flags to give, if that leaves
/// a doubt.
Mumax3Mesh mumax3_mesh_of(const Arguments& arguments, bool needs_accuracy);

/// As sample_of(), but by default the box that the counts span. Its factors are those at its centre, because
/// mumax3's own sum tends to them as the counts grow in proportion.
std::optional<Vector> mumax3_sample_of(const Arguments& arguments, const Mumax3Mesh& setup);

}  // namespace zetamag::cli
