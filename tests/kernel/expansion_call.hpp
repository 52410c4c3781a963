#pragma once

#include <vector>

#include "tests/kernel/kernel_call.hpp"

namespace zetamag::test {

inline Options by_expansion() {
  Options options;
  ok(zetamag_options_set_method(options, ZETAMAG_METHOD_EXPANSION));
  return options;
}

/// The lattice has `rank` vectors of `rank` entries. Its handle is gone before the options are used.
inline Options on_lattice(std::int32_t rank, const std::vector<double>& vectors) {
  zetamag_lattice* lattice = nullptr;
  ok(zetamag_lattice_create(3, rank, vectors.data(), &lattice));
  Options options;
  const std::int32_t status = zetamag_options_set_lattice(options, lattice);
  zetamag_lattice_destroy(lattice);
  ok(status);
  return options;
}

inline Options selecting(std::int32_t selection, const Index3& reach, Options options = {}) {
  ok(zetamag_options_set_images(options, selection, reach.data()));
  return options;
}

/// The status of a call whose array is long enough for any small mesh.
inline std::int32_t status_of(const MeshArguments& mesh, std::int32_t form, const zetamag_options* options) {
  std::vector<double> kernel(1 << 16);
  return zetamag_demag_kernel(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(), form, options,
                              kernel.data(), std::ssize(kernel));
}

}  // namespace zetamag::test
