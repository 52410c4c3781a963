#pragma once

#include "kernel/images/settings.hpp"
#include "kernel/output/writer.hpp"

namespace zetamag {

/// demag_kernel() by the zeta expansion, for arguments that agree with each other.
void expansion_demag_kernel(const Mesh& mesh, Form form, const Layout& layout, const ImageSettings& images,
                            const Execution& execution, Output output);

}  // namespace zetamag
