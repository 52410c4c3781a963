#pragma once

#include "kernel/demag.hpp"

namespace zetamag {

/// The demagnetization kernel of a valid mesh by the separable method.
void separable_demag_kernel(const Mesh& mesh, Form form, const KernelSettings& settings,
                            const Execution& execution, Output output);

}  // namespace zetamag
