#pragma once

#include "cli/commands/common_flags.hpp"
#include "cli/files/ovf.hpp"

// A saved state, and the flags that say what its file does not.

namespace zetamag::cli {

inline constexpr Flag state_flag{"state", "FILE",
                                 "The magnetization: an OVF file, which may be packed with gzip", true};
inline constexpr Flag ms_flag{"--ms", "MS",
                              "The saturation magnetization, for unit vectors: 8e5, 800kA/m or 1T"};
inline constexpr Flag segment_flag{"--segment", "K",
                                   "In a file with several segments, the one to read: from 0, or last"};
inline constexpr Flag state_cell_size_flag{cell_size_flag.name, cell_size_flag.placeholder,
                                           "A cell's edges in place of the file's, such as 2nm,2nm,1nm"};

/// Reads the state as M in A/m. It reports what the file held, and warns of what is doubtful in it.
VectorField load_state(const Arguments& arguments, Report& report);

}  // namespace zetamag::cli
