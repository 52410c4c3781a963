#include "kernel/layers.hpp"

#include <cmath>
#include <limits>
#include <string>

#include "kernel/separable/shifted_kernel.hpp"
#include "support/double_double.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

void validate(const std::string& name, Layer layer) {
  require_finite(name + "'s bottom", layer.bottom);
  require_positive(name + "'s thickness", layer.thickness);
}

/// The distance between the layers' middles. Faces within the rounding of their heights are made to meet: an
/// overlap of that size would be a visible part of a thin layer beside a thick one.
DoubleDouble distance_between(Layer source, Layer target) {
  const DoubleDouble distance =
      exact_sum(target.bottom, -source.bottom) + exact_sum(target.thickness / 2, -source.thickness / 2);
  DoubleDouble nearest = distance;
  double least = 4 * std::numeric_limits<double>::epsilon() *
                 (std::abs(source.bottom) + std::abs(target.bottom) + source.thickness + target.thickness);
  for (const auto [first, second] : ends_of({source.thickness, target.thickness})) {
    const DoubleDouble meeting = exact_sum(first, second);
    if (const double miss = std::abs((distance - meeting).high); miss <= least) {
      least = miss;
      nearest = meeting;
    }
  }
  return nearest;
}

}  // namespace

void layer_kernel(const Mesh& plane, Layer source, Layer target, Form form, const Layout& layout,
                  const Execution& execution, Output output) {
  validate("source", source);
  validate("target", target);
  const DoubleDouble shift = distance_between(source, target);
  const Mesh mesh{plane, {plane.cell_size[0], plane.cell_size[1], source.thickness}};
  validate(mesh);
  Axes axes = cell_axes(mesh);
  axes[2] = {1, false, source.thickness, {source.thickness, target.thickness}, shift.high, shift.low};
  require_comparable_lengths(axes);

  std::vector<Channel> channels;
  for (const int component : layout.components) {
    channels.push_back({static_cast<int>(channels.size()), odd_axes(mesh, tensor_orders[component])});
  }
  const SampledKernel samples(mesh, form, layout, {true, true, true}, channels, Spectrum::complex, output);
  fill_from_tables(tensor_kernel(axes, layout.components), samples, execution);
  samples.write(execution.silent());
}

}  // namespace zetamag
