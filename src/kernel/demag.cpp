#include "kernel/demag.hpp"

#include <algorithm>

#include "kernel/expansion_demag.hpp"
#include "kernel/separable_demag.hpp"
#include "lattice/lattice.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

bool needs_expansion(const KernelSettings& settings) {
  return settings.lattice || settings.images.part != ImagePart::all;
}

void check_images(const Grid& grid, const KernelSettings& settings) {
  double block = 1;
  for (int axis = 0; axis < 3; ++axis) {
    if (settings.lattice && grid.periodic[axis]) {
      fail(Status::conflict, entry_name("periodic", axis),
           " is not 0; with a lattice in the options no axis may be periodic");
    }
    if (settings.lattice ? axis < settings.lattice->rank() : grid.periodic[axis]) {
      block *= static_cast<double>(2 * settings.images.reach[axis] + 1);
    }
  }
  if (block > most_images_in_block) {
    fail(Status::past_limit, "reach gives a block of ", block, " images; at most ", most_images_in_block,
         " are allowed");
  }
  if (settings.method == Method::separable && needs_expansion(settings)) {
    fail(Status::conflict, "method is 1, the separable one; with ",
         settings.lattice ? "a lattice" : "a selection of images", " it must be 0 or 2");
  }
}

void check_form(Form form, const KernelSettings& settings) {
  const Symmetry mirrored = kernel_symmetry(settings);
  for (int axis = 0; axis < 3; ++axis) {
    if (is_octant(form) && !mirrored[axis]) {
      fail(Status::conflict, "form is ", static_cast<int>(form),
           ", an octant, but the lattice, its block or the sample's shape has no mirror symmetry along ",
           std::array{"x", "y", "z"}[axis], "; it must be 0 or 2");
    }
  }
}

}  // namespace

Symmetry kernel_symmetry(const KernelSettings& settings) {
  if (!settings.lattice) {
    return {true, true, true};
  }
  Symmetry mirrored = mirror_symmetry(*settings.lattice, settings.images);
  // A tilted sample adds a constant to components that are otherwise odd.
  const bool has_shape = settings.lattice->rank() == 3 && settings.images.part != ImagePart::within;
  for (int component = 0; component < 6; ++component) {
    for (int axis = 0; axis < 3; ++axis) {
      if (has_shape && settings.sample_shape[component] != 0 && odd_axes(tensor_orders[component])[axis]) {
        mirrored[axis] = false;
      }
    }
  }
  return mirrored;
}

bool has_octant(const KernelSettings& settings) {
  return kernel_symmetry(settings) == Symmetry{true, true, true};
}

bool is_repeated(const Grid& grid, const KernelSettings& settings) {
  return grid.periodic_axes() > 0 || (settings.lattice && settings.lattice->rank() > 0);
}

void require_plain_images(const KernelSettings& settings) {
  if (needs_expansion(settings)) {
    fail(Status::conflict, "options hold a lattice or a choice of images; this call allows neither");
  }
}

Box demag_box(const Grid& grid, Form form, const KernelSettings& settings) {
  check_images(grid, settings);
  check_form(form, settings);
  return stored_box(grid, form, settings.layout);
}

void demag_kernel(const Mesh& mesh, Form form, const KernelSettings& settings, const Execution& execution,
                  Output output) {
  validate(mesh);
  demag_box(mesh, form, settings);
  if (settings.method == Method::expansion || needs_expansion(settings)) {
    expansion_demag_kernel(mesh, form, settings, execution, output);
  } else {
    separable_demag_kernel(mesh, form, settings, execution, output);
  }
}

}  // namespace zetamag
