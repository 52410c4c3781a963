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

/// zetamag_potential at a point, for a mesh whose periodic axes come first.
inline double potential_at(const MeshArguments& mesh, const Interaction& with, const Vector3& point) {
  const int rank = mesh.periodic_axes();
  std::vector<double> vectors(static_cast<std::size_t>(rank) * rank);
  for (int axis = 0; axis < rank; ++axis) {
    vectors[axis * rank + axis] = static_cast<double>(mesh.cells[axis]) * mesh.size[axis];
  }
  zetamag_lattice* lattice = nullptr;
  std::array<zetamag_body*, 2> bodies{};
  ok(zetamag_lattice_create(3, rank, vectors.data(), &lattice));
  for (int i = 0; i < 2; ++i) {
    const Vector3& size = i == 0 ? with.source_size : with.target_size;
    ok(size[0] > 0 ? zetamag_body_cuboid(3, size.data(), &bodies[i]) : zetamag_body_point(3, &bodies[i]));
  }
  double value = 0;
  const int32_t status = zetamag_potential(lattice, bodies[0], bodies[1], with.nu, with.m.data(), 1,
                                           point.data(), nullptr, &value);
  zetamag_body_destroy(bodies[0]);
  zetamag_body_destroy(bodies[1]);
  zetamag_lattice_destroy(lattice);
  ok(status);
  return value;
}

}  // namespace zetamag::test
