#pragma once

#include <string>
#include <vector>

#include "cli/files/storage.hpp"
#include "cli/text/text.hpp"

namespace zetamag::cli {

/// Binary OVF data start with these numbers, by which a reader tells the byte order.
inline constexpr float ovf_check_value_4 = 1234567.0F;
inline constexpr double ovf_check_value_8 = 123456789012345.0;

/// What we read from or write to the header of an OVF file with a rectangular mesh.
struct OvfHeader {
  std::string title;
  Counts cells{};
  /// In `mesh_unit`, like `corner`.
  Vector cell_size{};
  Vector corner{};
  std::string mesh_unit;
  /// One for each component.
  std::vector<std::string> labels;
  std::string value_unit;
  Storage storage = Storage::binary8;
};

struct VectorField {
  OvfHeader header;
  /// Finite, in the header's value unit. The three components of a cell stand together, and x runs fastest.
  std::vector<double> values;
};

}  // namespace zetamag::cli
