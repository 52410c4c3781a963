#pragma once

#include "cli/commands/command.hpp"
#include "cli/commands/library.hpp"
#include "cli/files/storage.hpp"

// The flags that several commands share.

namespace zetamag::cli {

inline constexpr Flag threads_flag{"--threads", "N", "Number of threads (default: OpenMP's setting)"};
inline constexpr Flag cells_flag{"--cells", "NX,NY,NZ", "Number of cells on each axis"};
inline constexpr Flag cell_size_flag{"--cell-size", "DX,DY,DZ", "A cell's edges, such as 2nm,100e-9/3,1e-9"};
inline constexpr Flag periodic_flag{"--periodic", "AXES", "The periodic axes, such as xy (default: none)"};
inline constexpr Flag output_flag{"--output", "FILE", "The file to write: .npy, or .ovf for OVF 2.0", false,
                                  "-o"};
inline constexpr Flag format_flag{"--format", "FORMAT", "binary8 (default), binary4, or for OVF also text"};

Counts parse_cells(std::string_view text);
Vector parse_sizes(std::string_view text);

/// The place of `text` among `choices`, in any letter case.
std::size_t parse_choice(std::string_view text, const std::vector<std::string_view>& choices);

/// The value that a table has for the name `text`.
template <typename Value, std::size_t Size>
Value choose(std::string_view text, const std::pair<std::string_view, Value> (&table)[Size]) {
  std::vector<std::string_view> names;
  for (const auto& entry : table) {
    names.push_back(entry.first);
  }
  return table[parse_choice(text, names)].second;
}

/// Refuses an empty name, which is what an unset shell variable gives.
std::string parse_path(std::string_view text);

std::int32_t threads_of(const Arguments& arguments);

struct OutputChoice {
  std::string path;
  bool npy;
  Storage storage;
};

/// What --output and --format ask for.
OutputChoice output_of(const Arguments& arguments);

}  // namespace zetamag::cli
