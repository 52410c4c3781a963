// A point over a cell's centre is half a cell from every side face. So each component with a derivative along
// x or y is smooth in z, even inside the mesh, and needs no narrow Gaussians. Only zz has none of these
// derivatives, and it follows from the trace.
#include "kernel/plane.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "kernel/separable/separable.hpp"
#include "support/contact.hpp"

namespace zetamag {
namespace {

constexpr std::array<int, 5> smooth_components{0, 1, 3, 4, 5};

/// A plane's place among the layers. They are counted from the top, as the offsets along z are.
struct Level {
  DoubleDouble height;
  std::optional<std::int64_t> inside;  ///< The layer that holds the plane, or whose lower face it lies on.
};

/// A plane that misses a face only by rounding is moved onto it. That happens here, once, so that the layers
/// on both sides agree.
Level find_level(double height, const Axis& z) {
  const double above_face = std::remainder(height, z.spacing);
  const double half = z.spacing / 2;
  const bool on_face =
      find_contact(Extended{half} + above_face, half, 0, std::abs(Extended{height}) + 2 * z.spacing)
          .has_value();
  const std::int64_t face = std::llround((Extended{height} - above_face) / z.spacing);
  std::int64_t layer = on_face || above_face > 0 ? -face - 1 : -face;
  layer -= z.periodic ? floor_divide(layer, z.cells) * z.cells : 0;
  return {exact_sum(height, on_face ? -above_face : 0),
          Range{0, z.cells}.contains(layer) ? std::optional(layer) : std::nullopt};
}

/// The distance from the plane to the mesh.
Extended gap_to_mesh(const Level& level, const Axis& z) {
  const Extended height = level.height.rounded();
  return z.periodic ? 0 : std::max({0.0L, height, -height - z.period()});
}

SeparableKernel smooth_kernel(Axes axes, const Level& level, int derivative) {
  const DoubleDouble above_top_centre = level.height + DoubleDouble(axes[2].spacing / 2);
  axes[2].shift = above_top_centre.high;
  axes[2].shift_rest = above_top_centre.low;
  axes[2].reduce_shift();
  std::vector<Orders> components;
  for (const int component : smooth_components) {
    components.push_back(tensor_orders[component]);
    components.back()[2] += derivative;
  }
  const Extended clearance =
      std::max(std::min(axes[0].contact(), axes[1].contact()), gap_to_mesh(level, axes[2]));
  return {axes,
          {OrderSpan{0, 3}, OrderSpan{0, 3}, OrderSpan{derivative, 2}},
          components,
          make_width_rule(axes, 1, components, tensor_factor(axes), clearance)};
}

}  // namespace

void plane_spectrum(const Mesh& mesh, const PointPlane& plane, const Index3& padded, double factor,
                    const Execution& execution, const Tile& spectrum) {
  Axes axes = cell_axes(mesh);
  for (int axis = 0; axis < 3; ++axis) {
    axes[axis].cells += plane.margin[axis];
    axes[axis].edges[1] = 0;
  }
  const int exponent = rescale(axes);
  const Level level = find_level(std::ldexp(plane.height, -exponent), axes[2]);
  const SeparableKernel kernel = smooth_kernel(axes, level, plane.derivative);

  // The trace is 1 inside the source. Three periodic axes leave out the mean, which is the mode k = 0.
  const auto trace = [&](const Index3& index) {
    const bool lacks_mean = mesh.periodic_axes() == 3 && index[0] == 0 && index[1] == 0;
    return (index[2] == level.inside ? 1 : 0) - (lacks_mean ? 1 / static_cast<double>(mesh.cells[2]) : 0);
  };
  const double scale = std::ldexp(factor, kernel.rule.exponent - exponent * plane.derivative);
  const auto store = [&](const Tile& tile) {
    for_each_index(tile.box, [&](const Index3& index) {
      const double* from = &tile.at(index, 0);
      double* to = &spectrum.at({index[0], index[1], mesh.cells[2] - 1 - index[2]}, 0);
      const auto value = [&](int number) { return scale * from[number * tile.component_stride]; };
      const double zz = (plane.derivative == 0 ? factor * trace(index) : 0) - (value(0) + value(1));
      // The transforms of xy's two odd factors each leave out an i.
      const Tensor tensor{value(0), value(1), zz, -value(2), value(3), value(4)};
      for (int component = 0; component < 6; ++component) {
        to[component * spectrum.component_stride] = tensor[component];
      }
    });
  };
  const Roles roles = choose_roles(kernel.axes, spectrum.stride[0] == 1 ? Roles{0, 1, 2} : Roles{1, 0, 2});
  evaluate_spectrum(kernel, spectrum.box, {padded[0], padded[1], 0}, roles, execution, store);
}

}  // namespace zetamag
