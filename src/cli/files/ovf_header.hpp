#pragma once

#include "cli/files/line_reader.hpp"
#include "cli/files/ovf.hpp"

namespace zetamag::cli {

/// A line "# key: value", without its comment. OVF ignores case and blanks in keys, so they are removed.
struct OvfRecord {
  explicit OvfRecord(std::string_view line);

  /// Whether this is, for instance, ("begin", "data"): the key, and the start of the value.
  [[nodiscard]] bool marks(std::string_view boundary, std::string_view block) const;

  std::string key;
  std::string value;
};

struct OvfPreamble {
  OvfHeader header;
  double multiplier = 1;
};

/// Reads up to and including the line "# Begin: Data". Fails unless a vector field on a rectangular mesh
/// follows.
OvfPreamble read_ovf_preamble(LineReader& reader);

}  // namespace zetamag::cli
