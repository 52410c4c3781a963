#pragma once

#include "cli/files/ovf.hpp"
#include "cli/files/ovf_data.hpp"

// What the records of an OVF header mean, and where they contradict each other.

namespace zetamag::cli {

/// The relative error of a sum of numbers that were printed with six digits.
inline constexpr double ovf_printing_error = 1e-5;

/// The header of a vector field. An irregular mesh is left out, and a step that the file lacks is 0.
OvfHeader header_from(const OvfRecords& records, const OvfLayout& layout, Warnings& warnings);

/// Fails unless every step is positive, or `cell_size` is there to replace them. That is in metres, and the
/// mesh then is too.
void settle_cell_size(OvfHeader& header, const std::optional<Vector>& cell_size, Warnings& warnings);

}  // namespace zetamag::cli
