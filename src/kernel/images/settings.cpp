#include "kernel/images/settings.hpp"

#include "lattice/lattice.hpp"
#include "support/error.hpp"

namespace zetamag {

Symmetry kernel_symmetry(const ImageSettings& images) {
  if (!images.lattice) {
    return {true, true, true};
  }
  Symmetry mirrored = mirror_symmetry(*images.lattice, images.selection);
  // A tilted sample adds a constant to components that are otherwise odd.
  const bool has_shape = images.lattice->rank() == 3 && images.selection.part != ImagePart::within;
  for (int component = 0; component < 6; ++component) {
    for (int axis = 0; axis < 3; ++axis) {
      if (has_shape && images.sample_shape[component] != 0 && odd_axes(tensor_orders[component])[axis]) {
        mirrored[axis] = false;
      }
    }
  }
  return mirrored;
}

bool has_octant(const ImageSettings& images) { return kernel_symmetry(images) == Symmetry{true, true, true}; }

void require_plain_images(const ImageSettings& images) {
  if (!images.plain()) {
    fail(Status::conflict, "options hold a lattice or a choice of images; this call allows neither");
  }
}

}  // namespace zetamag
