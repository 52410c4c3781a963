#include "field/stack.hpp"

#include <algorithm>
#include <vector>

#include "field/layer_coupling.hpp"
#include "support/error.hpp"

namespace zetamag::field {
namespace {

/// Reciprocity gives the way back, scaled by the ratio of the thicknesses. The target is the thinner layer,
/// so that this scaling does not magnify errors.
struct LayerPair {
  std::int64_t source = 0;
  std::int64_t target = 0;
};

std::vector<LayerPair> pair_up(std::span<const Layer> layers) {
  std::vector<LayerPair> pairs;
  for (std::int64_t a = 0; a < std::ssize(layers); ++a) {
    for (std::int64_t b = 0; b <= a; ++b) {
      pairs.push_back(layers[a].thickness < layers[b].thickness ? LayerPair{b, a} : LayerPair{a, b});
    }
  }
  return pairs;
}

std::int64_t pair_count(std::int64_t layers) { return layers * (layers + 1) / 2; }

class StackCoupling final : public LayerCoupling {
 public:
  StackCoupling(const Mesh& plane, std::span<const Layer> layers, const TransformAxes& axes,
                const Execution& execution)
      : LayerCoupling(axes, std::ssize(layers), pair_count(std::ssize(layers))),
        layers_(layers.begin(), layers.end()),
        pairs_(pair_up(layers)),
        area_(static_cast<long double>(plane.cell_size[0]) * plane.cell_size[1]) {
    // Threads share out the pairs, unless there is only one.
    const Execution within_pair = pairs_.size() == 1 ? execution.silent() : Execution{1, {}};
    parallel_for(std::ssize(pairs_), execution.lasting(transform_seconds(spectra_size())),
                 [&](std::int64_t pair, int /*worker*/) { compute_spectrum(plane, pair, within_pair); });
  }

  [[nodiscard]] std::int64_t bytes() const override {
    return LayerCoupling::bytes() + std::ssize(pairs_) * std::int64_t{sizeof(LayerPair)};
  }

  [[nodiscard]] long double cell_volume(std::int64_t cell) const override {
    return area_ * layers_[cell].thickness;
  }

 private:
  void compute_spectrum(const Mesh& plane, std::int64_t pair, const Execution& execution) {
    Layout layout;
    layout.padding = axes().padding();
    layout.padding[2] = 0;
    layout.z_fastest = axes().middle.direction == 1;
    layout.factor = normalization();
    const std::int64_t line = axes().middle.half();
    const std::int64_t entries = axes().first.half() * line;
    const ComplexArray spectrum(6 * entries);
    const auto [source, target] = pairs_[pair];
    layer_kernel(plane, layers_[source], layers_[target], Form::spectrum_octant, layout, execution,
                 std::span(parts(spectrum.data()), 12 * entries));
    const Tile stored = spectra_of(pair, 1);
    for (int component = 0; component < 6; ++component) {
      const bool imaginary = odd_axes(tensor_orders[component])[2];
      for (std::int64_t frequency = 0; frequency < axes().first.half(); ++frequency) {
        Index3 start{};
        start[axes().first.direction] = frequency;
        const Complex* values = spectrum.data() + component * entries + frequency * line;
        std::transform(values, values + line, &stored.at(start, component),
                       [imaginary](const Complex& value) { return imaginary ? value.imag() : value.real(); });
      }
    }
  }

  void add_all(std::int64_t frequency, const Plane& m, const Plane& h, Complex* /*scratch*/) const override {
    for (std::int64_t pair = 0; pair < std::ssize(pairs_); ++pair) {
      const auto [source, target] = pairs_[pair];
      add(frequency, {pair, source, target}, m, h);
      if (source != target) {
        const double ratio = layers_[target].thickness / layers_[source].thickness;
        add(frequency, {pair, target, source, {ratio, ratio, ratio, ratio, -ratio, -ratio}}, m, h);
      }
    }
  }

  std::vector<Layer> layers_;
  std::vector<LayerPair> pairs_;
  long double area_;
};

}  // namespace

Field stack_field(const Mesh& plane, std::span<const Layer> layers, const KernelSettings& settings,
                  const Execution& execution) {
  validate_stack(plane, layers);
  require_plain_images(settings.images);
  const TransformAxes axes = stack_axes(plane, std::ssize(layers));
  const int workers = field_workers(axes, execution);
  // Each thread holds one complex spectrum while it is made.
  const std::int64_t spectra = pair_count(std::ssize(layers)) + 2 * std::int64_t{workers};
  require_memory(axes,
                 static_cast<double>(spectra) * static_cast<double>(axes.first.half() * axes.middle.half()),
                 workers);
  return {axes, axes, std::make_unique<StackCoupling>(plane, layers, axes, execution), settings.layout,
          execution.limited_to(workers)};
}

}  // namespace zetamag::field
