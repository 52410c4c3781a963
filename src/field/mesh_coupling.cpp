#include "field/mesh_coupling.hpp"

#include <algorithm>
#include <cstring>

#include "field/batch_transform.hpp"
#include "field/tensor_line.hpp"

namespace zetamag::field {
namespace {

/// The real spectrum of −N, normalized, from frequency 0 upward on the first axis.
struct KernelSpectrum {
  KernelSpectrum(std::int64_t count, const Index3& axis_strides, bool octant)
      : values(6 * count), entries(count), strides(axis_strides), mirrored(octant) {}

  AlignedArray values;
  std::int64_t entries;  ///< Of each component.
  Index3 strides;        ///< Along the first, middle and last axis.
  bool mirrored;         ///< Whether the other two axes hold their non-negative frequencies alone too.
};

/// The spectrum in the order that the kernel is written in.
KernelSpectrum compute_spectrum(const Mesh& mesh, const TransformAxes& axes, Form form, bool z_fastest,
                                KernelSettings settings, const Execution& execution) {
  Layout& layout = settings.layout = Layout{};
  layout.padding = axes.padding();
  layout.z_fastest = z_fastest;
  layout.factor = -1 / static_cast<double>(axes.first.padded * axes.middle.padded * axes.last.padded);
  const Box box = demag_box(mesh, form, settings);
  const Index3 shape{box[0].size(), box[1].size(), box[2].size()};
  KernelSpectrum spectrum(shape[0] * shape[1] * shape[2], axes.strides(shape, layout), is_octant(form));
  demag_kernel(mesh, form, settings, execution, std::span(spectrum.values.data(), 6 * spectrum.entries));
  return spectrum;
}

/// Turns a spectrum whose x axis is halved into one whose first axis is, by N(−k) = N(k).
KernelSpectrum halve_first_axis(const KernelSpectrum& whole, const TransformAxes& axes) {
  const std::array<TransformAxis, 3> order{axes.first, axes.middle, axes.last};
  const auto tensor_at = [&](const Index3& frequency) {
    bool inverted = false;
    for (int i = 0; i < 3; ++i) {
      inverted = inverted || (order[i].direction == 0 && frequency[i] >= order[i].half());
    }
    const double* tensor = whole.values.data();
    for (int i = 0; i < 3; ++i) {
      tensor +=
          whole.strides[i] * (inverted && frequency[i] > 0 ? order[i].padded - frequency[i] : frequency[i]);
    }
    return tensor;
  };
  const std::int64_t line = axes.last.padded;
  const std::int64_t plane = line * axes.middle.padded;
  KernelSpectrum half(plane * axes.first.half(), {plane, line, 1}, false);
  for (std::int64_t entry = 0; entry < half.entries; ++entry) {
    const double* tensor = tensor_at({entry / plane, entry % plane / line, entry % line});
    for (int component = 0; component < 6; ++component) {
      half.values.data()[component * half.entries + entry] = tensor[component * whole.entries];
    }
  }
  return half;
}

KernelSpectrum kernel_spectrum(const Mesh& mesh, const TransformAxes& axes, const KernelSettings& settings,
                               const Execution& execution) {
  if (has_octant(settings.images)) {
    const bool z_fastest = axes.last.direction > axes.first.direction;
    return compute_spectrum(mesh, axes, Form::spectrum_octant, z_fastest, settings, execution);
  }
  return halve_first_axis(compute_spectrum(mesh, axes, Form::spectrum, false, settings, execution), axes);
}

void transpose(const Complex* from, std::int64_t from_pitch, std::int64_t rows, std::int64_t columns,
               Complex* to, std::int64_t to_pitch) {
  if (columns == 1 && from_pitch == 1) {
    std::copy_n(from, rows, to);
  } else if (rows == 1 && to_pitch == 1) {
    std::copy_n(from, columns, to);
  } else {
    for (std::int64_t row = 0; row < rows; ++row) {
#pragma GCC unroll 4
      for (std::int64_t column = 0; column < columns; ++column) {
        // An assignment would move the two parts one by one.
        std::memcpy(to + column * to_pitch + row, from + row * from_pitch + column, sizeof(Complex));
      }
    }
  }
}

class MeshCoupling final : public Coupling {
 public:
  MeshCoupling(const TransformAxes& axes, KernelSpectrum kernel, const Vector3& cell_size)
      : axes_(axes),
        kernel_(std::move(kernel)),
        transform_(axes.last.padded, axes.middle.padded),
        volume_(static_cast<long double>(cell_size[0]) * cell_size[1] * cell_size[2]) {}

  void apply(std::int64_t frequency, const Plane& m, const Plane& h, Complex* scratch) const override {
    const std::int64_t cells = axes_.last.cells;
    const std::int64_t pitch = transform_.pitch();
    Complex* spectra = scratch + transform_.size();
    for (std::int64_t start = 0; start < axes_.middle.padded; start += transform_.batch()) {
      const std::int64_t lines = std::min(transform_.batch(), axes_.middle.padded - start);
      for (int component = 0; component < 3; ++component) {
        transpose(m.line(component, 0) + start, m.line_pitch, cells, lines, scratch, pitch);
        transform_.pad(scratch, lines, cells);
        transform_.forward(scratch, spectra + component * transform_.size());
      }
      for (std::int64_t line = 0; line < lines; ++line) {
        multiply_line(frequency, start + line, spectra + line * pitch);
      }
      for (int component = 0; component < 3; ++component) {
        transform_.backward(spectra + component * transform_.size(), scratch);
        transpose(scratch, pitch, lines, cells, h.line(component, 0) + start, h.line_pitch);
      }
    }
  }

  [[nodiscard]] std::int64_t scratch_size() const override { return 4 * transform_.size(); }

  [[nodiscard]] std::int64_t bytes() const override {
    return 6 * kernel_.entries * std::int64_t{sizeof(double)} + transform_.bytes();
  }

  [[nodiscard]] long double cell_volume(std::int64_t /*cell*/) const override { return volume_; }

 private:
  void multiply_line(std::int64_t first, std::int64_t middle, Complex* vectors) const {
    TensorLine tensors{kernel_.values.data() + first * kernel_.strides[0], kernel_.entries};
    if (kernel_.mirrored && middle >= axes_.middle.half()) {
      middle = axes_.middle.padded - middle;
      tensors.reflect(axes_.middle.direction);
    }
    tensors.values += middle * kernel_.strides[1];
    const TransformAxis& axis = axes_.last;
    multiply(tensors, {axis.direction, axis.padded, kernel_.mirrored ? axis.half() : axis.padded},
             {vectors, transform_.size()});
  }

  TransformAxes axes_;
  KernelSpectrum kernel_;
  BatchTransform transform_;
  long double volume_;
};

}  // namespace

double mesh_tensors(const TransformAxes& axes, const KernelSettings& settings) {
  const bool mirrored = has_octant(settings.images);
  const auto stored = [&](const TransformAxis& axis) {
    return static_cast<double>(mirrored ? axis.half() : axis.padded);
  };
  return static_cast<double>(axes.first.half()) * stored(axes.middle) * stored(axes.last) *
         (mirrored ? 1 : 2);
}

std::unique_ptr<Coupling> couple_mesh(const Mesh& mesh, const TransformAxes& axes,
                                      const KernelSettings& settings, const Execution& execution) {
  return std::make_unique<MeshCoupling>(axes, kernel_spectrum(mesh, axes, settings, execution),
                                        mesh.cell_size);
}

}  // namespace zetamag::field
