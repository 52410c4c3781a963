#include "kernel/demag.hpp"

#include <algorithm>

#include "kernel/expansion/demag.hpp"
#include "kernel/separable/demag.hpp"
#include "lattice/lattice.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

void check_images(const Grid& grid, const KernelSettings& settings) {
  double block = 1;
  for (int axis = 0; axis < 3; ++axis) {
    if (settings.images.lattice && grid.periodic[axis]) {
      fail(Status::conflict, entry_name("periodic", axis),
           " is not 0; with a lattice in the options no axis may be periodic");
    }
    if (settings.images.lattice ? axis < settings.images.lattice->rank() : grid.periodic[axis]) {
      block *= static_cast<double>(2 * settings.images.selection.reach[axis] + 1);
    }
  }
  if (block > most_images_in_block) {
    fail(Status::past_limit, "reach gives a block of ", block, " images; at most ", most_images_in_block,
         " are allowed");
  }
  if (settings.method == Method::separable && !settings.images.plain()) {
    fail(Status::conflict, "method is 1, the separable one; with ",
         settings.images.lattice ? "a lattice" : "a selection of images", " it must be 0 or 2");
  }
}

void check_form(Form form, const KernelSettings& settings) {
  const Symmetry mirrored = kernel_symmetry(settings.images);
  for (int axis = 0; axis < 3; ++axis) {
    if (is_octant(form) && !mirrored[axis]) {
      fail(Status::conflict, "form is ", static_cast<int>(form),
           ", an octant, but the lattice, its block or the sample's shape has no mirror symmetry along ",
           std::array{"x", "y", "z"}[axis], "; it must be 0 or 2");
    }
  }
}

}  // namespace

Box demag_box(const Grid& grid, Form form, const KernelSettings& settings) {
  check_images(grid, settings);
  check_form(form, settings);
  return stored_box(grid, form, settings.layout);
}

void demag_kernel(const Mesh& mesh, Form form, const KernelSettings& settings, const Execution& execution,
                  Output output) {
  validate(mesh);
  demag_box(mesh, form, settings);
  if (settings.method == Method::expansion || !settings.images.plain()) {
    expansion_demag_kernel(mesh, form, settings.layout, settings.images, execution, output);
  } else {
    separable_demag_kernel(mesh, form, settings.layout, settings.images.sample_shape, execution, output);
  }
}

}  // namespace zetamag
