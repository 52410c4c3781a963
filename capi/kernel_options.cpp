#include <algorithm>
#include <cmath>

#include "kernel/demag.hpp"
#include "mesh.hpp"
#include "options.hpp"

using namespace zetamag;
using namespace zetamag::capi;

namespace {

KernelSettings& settings_of(zetamag_options* options) { return non_null("options", options)->kernel; }

void require_choice(std::string_view name, int64_t value, int64_t last) {
  if (value < 0 || value > last) {
    fail(Status::invalid_argument, name, " is ", value, "; it must be from 0 to ", last);
  }
}

}  // namespace

int32_t zetamag_options_set_method(zetamag_options* options, int32_t method) {
  return guarded([&] {
    require_choice("method", method, ZETAMAG_METHOD_EXPANSION);
    settings_of(options).method = static_cast<Method>(method);
  });
}

int32_t zetamag_options_set_padding(zetamag_options* options, const int64_t padded[3]) {
  return guarded([&] {
    const Index3 lengths = padded != nullptr ? read_triple("padded", padded) : Index3{};
    for (int axis = 0; axis < 3; ++axis) {
      require_count(entry_name("padded", axis), lengths[axis], 0, longest_padding);
    }
    settings_of(options).layout.padding = lengths;
  });
}

int32_t zetamag_options_set_axis_order(zetamag_options* options, int32_t order) {
  return guarded([&] {
    require_choice("order", order, ZETAMAG_Z_FASTEST);
    settings_of(options).layout.z_fastest = order == ZETAMAG_Z_FASTEST;
  });
}

int32_t zetamag_options_set_interleaved(zetamag_options* options, int32_t interleaved) {
  return guarded([&] { settings_of(options).layout.interleaved = interleaved != 0; });
}

int32_t zetamag_options_set_components(zetamag_options* options, int32_t count, const int32_t* components) {
  return guarded([&] {
    require_choice("count", count, 6);
    std::vector<int> chosen;
    for (int i = 0; i < count; ++i) {
      require_choice(entry_name("components", i), non_null("components", components)[i], ZETAMAG_YZ);
      if (std::count(chosen.begin(), chosen.end(), components[i]) > 0) {
        fail(Status::invalid_argument, entry_name("components", i), " is ", components[i],
             " again; each may stand only once");
      }
      chosen.push_back(components[i]);
    }
    settings_of(options).layout.components = count > 0 ? std::move(chosen) : Layout{}.components;
  });
}

int32_t zetamag_options_set_factor(zetamag_options* options, double factor) {
  return guarded([&] {
    require_finite("factor", factor);
    settings_of(options).layout.factor = factor;
  });
}

int32_t zetamag_options_set_block(zetamag_options* options, const int64_t start[3], const int64_t extent[3]) {
  return guarded([&] {
    std::optional<Box> block;
    if (start != nullptr || extent != nullptr) {
      const Index3 first = read_triple("start", start);
      const Index3 lengths = read_triple("extent", extent);
      block.emplace();
      for (int axis = 0; axis < 3; ++axis) {
        require_choice(entry_name("start", axis), first[axis], longest_padding);
        require_choice(entry_name("extent", axis), lengths[axis], longest_padding);
        (*block)[axis] = {first[axis], first[axis] + lengths[axis]};
      }
    }
    settings_of(options).layout.block = block;
  });
}

int32_t zetamag_options_set_sample_shape(zetamag_options* options, const double tensor[6]) {
  return guarded([&] {
    Tensor shape{};
    for (int i = 0; tensor != nullptr && i < 6; ++i) {
      require_finite(entry_name("tensor", i), tensor[i]);
      if (std::abs(tensor[i]) > 1 + 1e-9) {  // A computed 1 may come out a little larger.
        fail(Status::invalid_argument, entry_name("tensor", i), " is ", tensor[i],
             "; it must be from -1 to 1");
      }
      shape[i] = tensor[i];
    }
    settings_of(options).images.sample_shape = shape;
  });
}
