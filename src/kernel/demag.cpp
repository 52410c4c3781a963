#include "kernel/demag.hpp"

#include "kernel/separable_demag.hpp"
#include "support/error.hpp"

namespace zetamag {

Box demag_box(const Grid& grid, Form form, const KernelSettings& settings) {
  return stored_box(grid, form, settings.layout);
}

void demag_kernel(const Mesh& mesh, Form form, const KernelSettings& settings, const Execution& execution,
                  Output output) {
  validate(mesh);
  if (settings.method == Method::expansion) {
    fail(Status::conflict, "method is 2; this build has only the separable method");
  }
  separable_demag_kernel(mesh, form, settings, execution, output);
}

}  // namespace zetamag
