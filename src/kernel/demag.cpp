#include "kernel/demag.hpp"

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

}  // namespace

Box demag_box(const Grid& grid, Form form, const KernelSettings& settings) {
  check_images(grid, settings);
  require_form_exists(form, kernel_symmetry(settings.images), "the lattice, its block or the sample's shape");
  if (is_spectrum(form) && grid.periodic_axes() == 3 && pads_periodic_axis(grid, settings.layout)) {
    require_form_exists(form, shape_symmetry(settings.images, {true, true, true}),
                        "the sample's shape on padded periodic axes");
  }
  return stored_box(grid, form, settings.layout);
}

void demag_kernel(const Mesh& mesh, Form form, const KernelSettings& settings, const Execution& execution,
                  Output output) {
  validate(mesh);
  demag_box(mesh, form, settings);
  require_not_too_small(output, size_of_demag_kernel(settings.layout));
  if (settings.method == Method::expansion || !settings.images.plain()) {
    expansion_demag_kernel(mesh, form, settings.layout, settings.images, execution, output);
  } else {
    separable_demag_kernel(mesh, form, settings.layout, settings.images.sample_shape, execution, output);
  }
}

}  // namespace zetamag
