#pragma once

#include "cli/commands/command.hpp"
#include "cli/commands/library.hpp"

namespace zetamag::cli {

inline constexpr Flag script_flag{"script", "FILE",
                                  "A mumax3 script to take the meshes from; flags override it"};
inline constexpr Flag pbc_flag{"--pbc", "PX,PY,PZ", "The counts of SetPBC, with 0 on an open axis"};
inline constexpr Flag accuracy_flag{"--accuracy", "A", "The script's DemagAccuracy (default: 6)"};

/// A mesh as mumax3 knows it.
struct Mumax3Mesh {
  Mesh mesh;
  /// The counts of SetPBC.
  Counts images;
  double accuracy;
  /// The demagnetization factors of the sample, with three periodic axes. By default they are those at the
  /// centre of the box that the counts span, because mumax3's own sum tends to them as the counts grow in
  /// proportion.
  std::optional<Vector> sample;
};

/// What the meshes are wanted for. A table needs neither the accuracy nor the last digits of a cell size.
enum class MeshPurpose : std::uint8_t { kernels, table };

/// Every mesh of the script, with the flags in place of what they override; or the mesh of the flags alone.
/// Fails, with the flags to give, if that leaves a doubt. Warns if a mesh may be left out.
std::vector<Mumax3Mesh> mumax3_meshes_of(const Arguments& arguments, MeshPurpose purpose);

/// The only part itself, or all parts under the key "meshes".
Report report_on_meshes(std::vector<Report> parts);

}  // namespace zetamag::cli
