#pragma once

#include "kernel/demag.hpp"

namespace zetamag {

/// demag_kernel() by the zeta expansion, for arguments that agree with each other.
void expansion_demag_kernel(const Mesh& mesh, Form form, const KernelSettings& settings,
                            const Execution& execution, Output output);

}  // namespace zetamag
