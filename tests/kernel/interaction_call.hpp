#pragma once

#include <cmath>

#include "kernel/interaction.hpp"
#include "tests/kernel/kernel_call.hpp"

namespace zetamag::test {

inline int32_t call_interaction(const MeshArguments& mesh, const Interaction& with, int32_t form,
                                const zetamag_options* options, std::vector<double>& values) {
  return zetamag_interaction_kernel(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(),
                                    with.source_size.data(), with.target_size.data(), with.shift.data(),
                                    with.nu, with.m.data(), form, options, values.data(), std::ssize(values));
}

/// One component, of pairs if the shape says so.
inline KernelArray interaction(const MeshArguments& mesh, const Interaction& with,
                               int32_t form = ZETAMAG_FORM_WRAPPED,
                               const zetamag_options* options = nullptr) {
  std::array<std::int64_t, 4> shape{};
  ok(zetamag_interaction_shape(mesh.cells.data(), mesh.periodic.data(), with.shift.data(), with.m.data(),
                               form, options, shape.data()));
  KernelArray kernel{{shape[0], shape[1], shape[2]}, {}};
  kernel.values.assign(kernel.entries() * shape[3], NAN);
  ok(call_interaction(mesh, with, form, options, kernel.values));
  return kernel;
}

}  // namespace zetamag::test
