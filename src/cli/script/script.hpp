// Follows a mumax3 script without simulating, to find every mesh for which mumax3 will load a kernel.
//
//   parser        turns the text into statements, and gives each variable a number
//   relevance     marks the statements on which a mesh can depend
//   interpreter   runs the statements; where a condition is not known, it merges the outcomes
//   evaluator     works out a formula, as a value or as the reason why it is not known
//   number        carries the last digits that Go's functions may give
//   vocabulary    says what mumax3's own names do
//   engine        keeps what mumax3 keeps of the mesh, and notices when it loads a kernel
//   mesh_list     collects the meshes of those kernels
//   outline       cuts a script that cannot be followed as a whole down to what a mesh can depend on
//
// In doubt, a mesh counts as used and a value as unknown. So a kernel may be spare, but none is missed.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/text/text.hpp"

namespace zetamag::cli {

/// Scripts that set every cell by a line of its own reach tens of megabytes.
inline constexpr std::size_t max_script_bytes = std::size_t{64} << 20;

/// mumax3's default DemagAccuracy.
inline constexpr double default_accuracy = 6;

struct ScriptLimits {
  /// Numbers, names, operators and calls that are worked out. These take less than a second.
  std::int64_t steps = 10'000'000;
  /// Each is a simulation of its own, and has four or six files.
  std::size_t meshes = 1000;
  /// In assignments, loops and conditions. These take about 1 GB of memory.
  std::size_t tokens = 10'000'000;
};

/// What a script sets, or why one cannot be sure of it without running the script.
template <typename Content>
struct Setting {
  std::optional<Content> value;
  /// Names the line. Empty if there is a value.
  std::string doubt;
};

/// Everything that the name of a file in mumax3's kernel cache depends on.
struct ScriptMesh {
  Setting<Counts> cells;
  Setting<Vector> cell_size;
  Setting<Counts> images{Counts{}, {}};
  Setting<double> accuracy{default_accuracy, {}};
};

struct ScriptMeshes {
  /// In the order of their first use, and never empty. A script that loads no kernel gives its last mesh.
  /// There may be more than the limit.
  std::vector<ScriptMesh> meshes;
  /// Why some of these meshes will stay unused. May be empty.
  std::string note = {};
  /// Why mumax3 may ask for a file name that is not among them. May be empty.
  std::string warning = {};
};

/// Takes the bytes of a script's file. Fails if it is no script.
ScriptMeshes read_script(std::string bytes, const ScriptLimits& limits = {});

}  // namespace zetamag::cli
