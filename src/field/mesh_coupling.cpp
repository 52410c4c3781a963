#include "field/mesh_coupling.hpp"

#include <algorithm>

#include "field/batch_transform.hpp"

namespace zetamag::field {
namespace {

/// The real spectrum of −N, normalized, from frequency 0 upward on the first axis.
struct KernelSpectrum {
  AlignedArray tensors;
  std::int64_t size = 0;
  Index3 steps{};         ///< In doubles, along the first, middle and last axis.
  bool mirrored = false;  ///< Whether the other two axes hold their non-negative frequencies alone too.
};

bool has_mirror_symmetry(const KernelSettings& /*settings*/) { return true; }

/// The spectrum in the order that the kernel is written in.
KernelSpectrum compute_spectrum(const Mesh& mesh, const Axes& axes, Form form, bool z_fastest,
                                KernelSettings settings, const Execution& execution) {
  Layout& layout = settings.layout = Layout{};
  layout.padding = axes.padding();
  layout.z_fastest = z_fastest;
  layout.interleaved = true;
  layout.factor = -1 / static_cast<double>(axes.first.padded * axes.middle.padded * axes.last.padded);
  const Box box = demag_box(mesh, form, settings);
  Index3 steps{};
  std::int64_t size = tensor_size;
  for (const int direction : layout.axis_order()) {
    steps[direction] = size;
    size *= box[direction].size();
  }
  KernelSpectrum spectrum{
      AlignedArray(size),
      size,
      {steps[axes.first.direction], steps[axes.middle.direction], steps[axes.last.direction]},
      is_octant(form)};
  demag_kernel(mesh, form, settings, execution, std::span(spectrum.tensors.data(), size));
  return spectrum;
}

/// Turns a spectrum whose x axis is halved into one whose first axis is, by N(−k) = N(k).
KernelSpectrum halve_first_axis(const KernelSpectrum& whole, const Axes& axes) {
  const std::array<Axis, 3> order{axes.first, axes.middle, axes.last};
  const auto tensor_at = [&](const Index3& frequency) {
    bool inverted = false;
    for (int i = 0; i < 3; ++i) {
      inverted = inverted || (order[i].direction == 0 && frequency[i] >= order[i].half());
    }
    const double* tensor = whole.tensors.data();
    for (int i = 0; i < 3; ++i) {
      tensor +=
          whole.steps[i] * (inverted && frequency[i] > 0 ? order[i].padded - frequency[i] : frequency[i]);
    }
    return tensor;
  };
  const std::int64_t line = tensor_size * axes.last.padded;
  const std::int64_t plane = line * axes.middle.padded;
  const std::int64_t size = plane * axes.first.half();
  KernelSpectrum half{AlignedArray(size), size, {plane, line, tensor_size}, false};
  double* next = half.tensors.data();
  for (std::int64_t i = 0; i < axes.first.half(); ++i) {
    for (std::int64_t j = 0; j < axes.middle.padded; ++j) {
      for (std::int64_t k = 0; k < axes.last.padded; ++k) {
        next = std::copy_n(tensor_at({i, j, k}), tensor_size, next);
      }
    }
  }
  return half;
}

KernelSpectrum kernel_spectrum(const Mesh& mesh, const Axes& axes, const KernelSettings& settings,
                               const Execution& execution) {
  if (has_mirror_symmetry(settings)) {
    const bool z_fastest = axes.last.direction > axes.first.direction;
    return compute_spectrum(mesh, axes, Form::spectrum_octant, z_fastest, settings, execution);
  }
  return halve_first_axis(compute_spectrum(mesh, axes, Form::spectrum, false, settings, execution), axes);
}

/// Multiplies `count` vectors, whose components are `pitch` apart, by tensors that are `step` apart.
void multiply(const double* tensors, std::int64_t step, Signs signs, std::int64_t count, Complex* vectors,
              std::int64_t pitch) {
  Complex* x = vectors;
  Complex* y = x + pitch;
  Complex* z = y + pitch;
  for (std::int64_t i = 0; i < count; ++i) {
    const ComplexVector h = tensor_times(tensors + i * step, signs, {x[i], y[i], z[i]});
    x[i] = h[0];
    y[i] = h[1];
    z[i] = h[2];
  }
}

void transpose(const Complex* from, std::int64_t from_pitch, std::int64_t rows, std::int64_t columns,
               Complex* to, std::int64_t to_pitch) {
  if (columns == 1 && from_pitch == 1) {
    std::copy_n(from, rows, to);
  } else if (rows == 1 && to_pitch == 1) {
    std::copy_n(from, columns, to);
  } else {
    for (std::int64_t row = 0; row < rows; ++row) {
      for (std::int64_t column = 0; column < columns; ++column) {
        to[column * to_pitch + row] = from[row * from_pitch + column];
      }
    }
  }
}

class MeshCoupling final : public Coupling {
 public:
  MeshCoupling(const Axes& axes, KernelSpectrum kernel, const Vector3& cell_size)
      : axes_(axes),
        kernel_(std::move(kernel)),
        transform_(axes.last.padded, axes.middle.padded),
        volume_(static_cast<long double>(cell_size[0]) * cell_size[1] * cell_size[2]) {}

  void apply(std::int64_t frequency, const Plane& plane, Complex* scratch) const override {
    const std::int64_t cells = axes_.last.cells;
    const std::int64_t pitch = transform_.pitch();
    Complex* spectra = scratch + transform_.size();
    for (std::int64_t start = 0; start < axes_.middle.padded; start += transform_.batch()) {
      const std::int64_t lines = std::min(transform_.batch(), axes_.middle.padded - start);
      for (int component = 0; component < 3; ++component) {
        transpose(plane.line(component, 0) + start, plane.line_pitch, cells, lines, scratch, pitch);
        transform_.pad(scratch, lines, cells);
        transform_.forward(scratch, spectra + component * transform_.size());
      }
      for (std::int64_t line = 0; line < lines; ++line) {
        multiply_line(frequency, start + line, spectra + line * pitch);
      }
      for (int component = 0; component < 3; ++component) {
        transform_.backward(spectra + component * transform_.size(), scratch);
        transpose(scratch, pitch, lines, cells, plane.line(component, 0) + start, plane.line_pitch);
      }
    }
  }

  [[nodiscard]] std::int64_t scratch_size() const override { return 4 * transform_.size(); }

  [[nodiscard]] std::int64_t bytes() const override {
    return kernel_.size * std::int64_t{sizeof(double)} + transform_.bytes();
  }

  [[nodiscard]] long double cell_volume(std::int64_t /*cell*/) const override { return volume_; }

 private:
  void multiply_line(std::int64_t first, std::int64_t middle, Complex* vectors) const {
    Signs signs = same_signs;
    if (kernel_.mirrored && middle >= axes_.middle.half()) {
      middle = axes_.middle.padded - middle;
      signs = reflected(signs, axes_.middle.direction);
    }
    const double* tensors = kernel_.tensors.data() + first * kernel_.steps[0] + middle * kernel_.steps[1];
    const std::int64_t step = kernel_.steps[2];
    const std::int64_t stored = kernel_.mirrored ? axes_.last.half() : axes_.last.padded;
    const std::int64_t negative = axes_.last.padded - stored;
    multiply(tensors, step, signs, stored, vectors, transform_.size());
    multiply(tensors + negative * step, -step, reflected(signs, axes_.last.direction), negative,
             vectors + stored, transform_.size());
  }

  Axes axes_;
  KernelSpectrum kernel_;
  BatchTransform transform_;
  long double volume_;
};

}  // namespace

double mesh_tensors(const Axes& axes, const KernelSettings& settings) {
  const bool mirrored = has_mirror_symmetry(settings);
  const auto stored = [&](const Axis& axis) {
    return static_cast<double>(mirrored ? axis.half() : axis.padded);
  };
  return static_cast<double>(axes.first.half()) * stored(axes.middle) * stored(axes.last) *
         (mirrored ? 1 : 2);
}

std::unique_ptr<Coupling> couple_mesh(const Mesh& mesh, const Axes& axes, const KernelSettings& settings,
                                      const Execution& execution) {
  return std::make_unique<MeshCoupling>(axes, kernel_spectrum(mesh, axes, settings, execution),
                                        mesh.cell_size);
}

}  // namespace zetamag::field
