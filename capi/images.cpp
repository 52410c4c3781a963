#include "lattice.hpp"
#include "mesh.hpp"
#include "options.hpp"

using namespace zetamag;
using namespace zetamag::capi;

int32_t zetamag_options_set_lattice(zetamag_options* options, const zetamag_lattice* images) {
  return guarded([&] {
    ImageSettings& settings = non_null("options", options)->kernel.images;
    if (images != nullptr && images->lattice->dimension() != 3) {
      fail(Status::dimension_mismatch, "images has d = ", images->lattice->dimension(),
           "; a mesh needs a lattice with d = 3");
    }
    settings.lattice = images == nullptr ? nullptr : images->lattice;
  });
}

int32_t zetamag_options_set_images(zetamag_options* options, int32_t selection, const int64_t reach[3]) {
  return guarded([&] {
    ImageSettings& settings = non_null("options", options)->kernel.images;
    if (selection < ZETAMAG_IMAGES_ALL || selection > ZETAMAG_IMAGES_BEYOND) {
      fail(Status::invalid_argument, "selection is ", selection, "; it must be from 0 to 2");
    }
    const ImageSelection images{static_cast<ImagePart>(selection),
                                selection == ZETAMAG_IMAGES_ALL ? Index3{} : read_triple("reach", reach)};
    for (int axis = 0; axis < 3; ++axis) {
      require_count(entry_name("reach", axis), images.reach[axis], 0, most_images_in_block / 2);
    }
    settings.selection = images;
  });
}
