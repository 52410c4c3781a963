// The kernel between two layers.
#include "tests/sweep/kernel_call.hpp"

namespace zetamag::sweep {
namespace {

/// Two layers whose faces meet, nearly meet or are far apart. All heights are short binary numbers, so that
/// halves and distances are exact.
struct TwoLayers {
  MeshInput plane;
  LayerInput source;
  LayerInput target;

  [[nodiscard]] double height() const { return (target[0] - source[0]) + (target[1] - source[1]) / 2; }

  [[nodiscard]] bool has_like_edges() const {
    const auto [shortest, longest] = std::minmax({plane.size[0], plane.size[1], source[1], target[1]});
    return longest <= 10 * shortest;
  }

  /// The error that interaction.h allows at an offset.
  [[nodiscard]] long double allowed_error(const KernelValues& kernel, const Index3& offset) const {
    const MeshInput mesh{plane.cells, {plane.size[0], plane.size[1], source[1]}, plane.periodic};
    return has_like_edges()
               ? std::min(2e-15L, 2e-14L * tensor_scale(mesh, kernel, offset, height(), target[1]))
               : 2e-15L;
  }
};

TwoLayers draw_two_layers(Case& c, double periodic_chance) {
  Random& random = c.random;
  const double aspect = random.pick({9.0, 9.0, 1e3, 1e7});
  MeshInput plane = with_few_bits(draw_mesh(random, 6, aspect, periodic_chance));
  plane.cells[2] = 1;
  plane.periodic[2] = 0;
  const double source = plane.size[2];
  const double target = with_few_bits(random.ratio(std::sqrt(aspect)));
  const double meeting = random.pick({source, -target, 0.0, source - target});
  const double longest = std::max(source, target);
  const double miss =
      random.pick({0.0, std::ldexp(longest, -random.integer(1, 30)), longest * random.integer(1, 9),
                   plane.size[0] * random.integer(1, 100000)});
  const double bottom = with_few_bits(miss, 3) * random.sign() + meeting;
  const double unit = random.binary_unit(1e280);
  return {record_mesh(c, in_unit(plane, unit)), c.input("source", LayerInput{0, source * unit}),
          c.input("target", LayerInput{bottom * unit, target * unit})};
}

void layers_open(Case& c) {
  const TwoLayers layers = draw_two_layers(c, 0);
  const KernelValues kernel = layer_values(c, layers.plane, layers.source, layers.target);
  const Index3 offset = c.input("offset", draw_index(c.random, layers.plane.offsets()));
  const double unit = std::ldexp(1.0, std::ilogb(layers.source[1]));
  const double x = layers.plane.size[0] / unit;
  const double y = layers.plane.size[1] / unit;
  const Vector3 centre{x * static_cast<double>(offset[0]), y * static_cast<double>(offset[1]),
                       layers.height() / unit};
  std::array<double, 6> expected{};
  c.call(zetamag_cuboid_mean_tensor(Vector3{x, y, layers.source[1] / unit}.data(),
                                    Vector3{x, y, layers.target[1] / unit}.data(), 1, centre.data(),
                                    c.options(), expected.data()));
  for (int component = 0; component < 6; ++component) {
    c.check(layers.has_like_edges() ? "entry" : "entry, long cells", kernel.at(component, offset),
            expected[component], layers.allowed_error(kernel, offset) / 2e-14, 2e-14);
  }
}

/// A source is the sum of its halves.
void layers_periodic(Case& c) {
  const TwoLayers layers = draw_two_layers(c, 0.8);
  const KernelValues kernel = layer_values(c, layers.plane, layers.source, layers.target);
  const int component = c.input("component", c.random.integer(0, 5));
  if (c.random.chance(0.3)) {
    const int form = c.input("form", c.random.integer(ZETAMAG_FORM_SPECTRUM, ZETAMAG_FORM_SPECTRUM_OCTANT));
    check_spectrum(c, layer_values(c, layers.plane, layers.source, layers.target, form), kernel, component,
                   layers.allowed_error(kernel, {}) / 2e-14, 2e-14);
    return;
  }
  const double half = layers.source[1] / 2;
  const TwoLayers lower{layers.plane, {0, half}, layers.target};
  const TwoLayers upper{layers.plane, {half, half}, layers.target};
  const KernelValues from_lower = layer_values(c, layers.plane, lower.source, layers.target);
  const KernelValues from_upper = layer_values(c, layers.plane, upper.source, layers.target);
  for_each_index(layers.plane.offsets(), [&](const Index3& at) {
    const long double allowed = layers.allowed_error(kernel, at) + lower.allowed_error(from_lower, at) +
                                upper.allowed_error(from_upper, at);
    c.check("halves", kernel.at(component, at), from_lower.at(component, at) + from_upper.at(component, at),
            allowed / 2e-14, 2e-14);
  });
}

const Registration layers_open_family({"layers.open", 60, layers_open});
const Registration layers_periodic_family({"layers.periodic", 40, layers_periodic});

}  // namespace
}  // namespace zetamag::sweep
