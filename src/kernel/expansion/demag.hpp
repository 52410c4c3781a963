// The expansion method. It sums the near images directly. The field of all others is smooth, so one Taylor
// polynomial of their zeta function serves a whole box of offsets, which is called a patch.
//
//   kernel      units, the order of the axes, symmetry and the sample's shape
//   image_sum   the sum at any offsets; it halves cells that are much longer than a period
//   plan        cuts the offsets into patches
//   patches     the near sum and the polynomial on each patch
//   series      the Taylor series of the far images
//   polynomial  that series, averaged over two cells
//
// Start at the function below and read in that order. offset_potential.hpp stands apart: it serves the
// interaction kernel at the offsets that the separable method cannot.
#pragma once

#include "kernel/images/settings.hpp"
#include "kernel/output/writer.hpp"

namespace zetamag {

/// demag_kernel() by the expansion method, for arguments that agree with each other.
void expansion_demag_kernel(const Mesh& mesh, Form form, const Layout& layout, const ImageSettings& images,
                            const Execution& execution, Output output);

}  // namespace zetamag
