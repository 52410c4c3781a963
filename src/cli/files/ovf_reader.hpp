#pragma once

#include <streambuf>

#include "cli/files/ovf.hpp"
#include "cli/files/ovf_records.hpp"

namespace zetamag::cli {

inline constexpr std::int64_t last_segment = -1;

/// What the user adds to a file.
struct OvfRequest {
  /// From 0, or last_segment. A file with several needs it.
  std::optional<std::int64_t> segment;
  /// In metres. It replaces the file's steps.
  std::optional<Vector> cell_size;
};

struct OvfContent {
  VectorField field;
  std::int64_t segment = 0;
  Warnings warnings;
};

/// Reads a vector field on a regular grid from an OVF file, which may be packed with gzip. Memory grows with
/// the numbers that the file holds, whatever its header promises.
OvfContent read_ovf(std::streambuf& input, const OvfRequest& request = {});

}  // namespace zetamag::cli
