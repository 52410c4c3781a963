#include "field/stack.hpp"

#include <algorithm>
#include <vector>

#include "field/tensor_line.hpp"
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

/// Between layers the spectra of xz and yz are imaginary. In terms of i Mz and Hz / i the tensor is real and
/// symmetric again, with these imaginary parts and with zz negated.
class StackCoupling final : public Coupling {
 public:
  StackCoupling(const Mesh& plane, std::span<const Layer> layers, const TransformAxes& axes,
                const Execution& execution)
      : axes_(axes),
        layers_(layers.begin(), layers.end()),
        pairs_(pair_up(layers)),
        area_(static_cast<long double>(plane.cell_size[0]) * plane.cell_size[1]),
        spectra_(spectra_size() + TensorLine::slack) {
    // Threads share out the pairs, unless there is only one.
    const Execution within_pair = pairs_.size() == 1 ? execution.silent() : Execution{1, {}};
    parallel_for(std::ssize(pairs_), execution.lasting(transform_seconds(spectra_size())),
                 [&](std::int64_t pair, int /*worker*/) { compute_spectrum(plane, pair, within_pair); });
  }

  void apply(std::int64_t frequency, const Plane& plane, Complex* scratch) const override {
    const std::int64_t count = axes_.middle.padded;
    const Plane sums{scratch, axes_.last.cells * row_pitch(count), row_pitch(count)};
    std::fill_n(scratch, scratch_size(), 0);
    rotate_z(plane);
    for (std::int64_t pair = 0; pair < std::ssize(pairs_); ++pair) {
      add_pair(frequency, pair, plane, sums);
    }
    rotate_z(sums);
    for (int component = 0; component < 3; ++component) {
      for (std::int64_t layer = 0; layer < axes_.last.cells; ++layer) {
        std::copy_n(sums.line(component, layer), count, plane.line(component, layer));
      }
    }
  }

  [[nodiscard]] std::int64_t scratch_size() const override {
    return 3 * axes_.last.cells * row_pitch(axes_.middle.padded);
  }

  [[nodiscard]] std::int64_t bytes() const override {
    return spectra_size() * std::int64_t{sizeof(double)} +
           std::ssize(pairs_) * std::int64_t{sizeof(LayerPair)};
  }

  [[nodiscard]] long double cell_volume(std::int64_t cell) const override {
    return area_ * layers_[cell].thickness;
  }

 private:
  [[nodiscard]] std::int64_t spectra_size() const {
    return axes_.first.half() * std::ssize(pairs_) * 6 * axes_.middle.half();
  }

  [[nodiscard]] double* line_of(std::int64_t frequency, std::int64_t pair) const {
    return spectra_.data() + (frequency * std::ssize(pairs_) + pair) * 6 * axes_.middle.half();
  }

  void compute_spectrum(const Mesh& plane, std::int64_t pair, const Execution& execution) {
    Layout layout;
    layout.padding = axes_.padding();
    layout.padding[2] = 0;
    layout.z_fastest = axes_.middle.direction == 1;
    layout.factor = -1 / static_cast<double>(axes_.first.padded * axes_.middle.padded);
    const std::int64_t line = axes_.middle.half();
    const std::int64_t entries = axes_.first.half() * line;
    const ComplexArray spectrum(6 * entries);
    const auto [source, target] = pairs_[pair];
    layer_kernel(plane, layers_[source], layers_[target], Form::spectrum_octant, layout, execution,
                 std::span(parts(spectrum.data()), 12 * entries));
    for (int component = 0; component < 6; ++component) {
      const bool imaginary = odd_axes(tensor_orders[component])[2];
      for (std::int64_t frequency = 0; frequency < axes_.first.half(); ++frequency) {
        const Complex* values = spectrum.data() + component * entries + frequency * line;
        std::transform(values, values + line, line_of(frequency, pair) + component * line,
                       [imaginary](const Complex& value) { return imaginary ? value.imag() : value.real(); });
      }
    }
  }

  void rotate_z(const Plane& plane) const {
    for (std::int64_t layer = 0; layer < axes_.last.cells; ++layer) {
      Complex* z = plane.line(2, layer);
      std::transform(z, z + axes_.middle.padded, z, times_i);
    }
  }

  void add_pair(std::int64_t frequency, std::int64_t pair, const Plane& m, const Plane& h) const {
    const auto add = [&](std::int64_t from, std::int64_t to, const Tensor& factors) {
      multiply_add({line_of(frequency, pair), axes_.middle.half(), factors},
                   {axes_.middle.direction, axes_.middle.padded, axes_.middle.half()},
                   {m.line(0, from), m.component_pitch}, {h.line(0, to), h.component_pitch});
    };
    const auto [source, target] = pairs_[pair];
    add(source, target, {1, 1, -1, 1, 1, 1});
    if (source != target) {
      const double ratio = layers_[target].thickness / layers_[source].thickness;
      add(target, source, {ratio, ratio, -ratio, ratio, -ratio, -ratio});
    }
  }

  TransformAxes axes_;
  std::vector<Layer> layers_;
  std::vector<LayerPair> pairs_;
  long double area_;
  /// By frequency of the first axis, then pair, component, and frequency of the middle.
  AlignedArray spectra_;
};

}  // namespace

Field stack_field(const Mesh& plane, std::span<const Layer> layers, const KernelSettings& settings,
                  const Execution& execution) {
  validate_stack(plane, layers);
  require_plain_images(settings.images);
  const TransformAxes axes = stack_axes(plane, std::ssize(layers));
  const int workers = field_workers(axes, execution);
  // Each thread holds one complex spectrum while it is made.
  const std::int64_t spectra = std::ssize(layers) * (std::ssize(layers) + 1) / 2 + 2 * std::int64_t{workers};
  require_memory(axes,
                 static_cast<double>(spectra) * static_cast<double>(axes.first.half() * axes.middle.half()),
                 workers);
  return {axes, std::make_unique<StackCoupling>(plane, layers, axes, execution), settings.layout,
          execution.limited_to(workers)};
}

}  // namespace zetamag::field
