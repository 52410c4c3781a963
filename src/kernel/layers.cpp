#include "kernel/layers.hpp"

#include <string>

#include "kernel/shifted_kernel.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

long double middle_of(const std::string& name, Layer layer) {
  require_finite(name + "'s bottom", layer.bottom);
  require_positive(name + "'s thickness", layer.thickness);
  return layer.bottom + layer.thickness / 2.0L;
}

}  // namespace

void layer_kernel(const Mesh& plane, Layer source, Layer target, Form form, const Layout& layout,
                  const Execution& execution, Output output) {
  const long double source_middle = middle_of("source", source);
  const auto shift = static_cast<double>(middle_of("target", target) - source_middle);
  const Mesh mesh{plane, {plane.cell_size[0], plane.cell_size[1], source.thickness}};
  validate(mesh);
  Axes axes = cell_axes(mesh);
  axes[2] = {1, false, source.thickness, {source.thickness, target.thickness}, shift};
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
