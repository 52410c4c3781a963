#pragma once

#include <optional>
#include <string>

#include "cli/text/text.hpp"

namespace zetamag::cli {

/// Scripts that set every cell by a line of its own reach tens of megabytes.
inline constexpr std::size_t max_script_bytes = std::size_t{64} << 20;

/// What a script sets, or why one cannot be sure of it without running the script.
template <typename Value>
struct Setting {
  std::optional<Value> value;
  /// Names the line. Empty if there is a value.
  std::string doubt;
};

/// Everything that the name of a file in mumax3's kernel cache depends on.
struct ScriptMesh {
  Setting<Counts> cells{std::nullopt, "the script calls neither SetGridSize nor SetMesh"};
  Setting<Vector> cell_size{std::nullopt, "the script calls neither SetCellSize nor SetMesh"};
  Setting<Counts> images{Counts{}, {}};
  Setting<double> accuracy{6, {}};  // mumax3's default DemagAccuracy
};

/// Follows the top level of a mumax3 script, given as the bytes of its file. Fails if it is no script.
ScriptMesh read_script(std::string bytes);

}  // namespace zetamag::cli
