#pragma once

#include "cli/files/ovf.hpp"
#include "cli/files/ovf_records.hpp"

namespace zetamag::cli {

/// Finds the regular grid on which the points of an irregular mesh lie, in whatever order they come. Before,
/// `field.values` holds each point's position and vector; afterwards `field` is a rectangular mesh, with
/// zeros in the cells that have no point. A step that cannot be known is 0. `cell_size` is the user's, in
/// metres.
void arrange_on_grid(VectorField& field, const OvfRecords& records, const std::optional<Vector>& cell_size,
                     Warnings& warnings);

}  // namespace zetamag::cli
