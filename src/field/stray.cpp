#include "field/stray.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <numeric>

#include "field/layer_coupling.hpp"
#include "kernel/plane.hpp"
#include "support/error.hpp"

namespace zetamag::field {
namespace {

constexpr int highest_derivative = 2;

// A derivative of the largest M then stays far from overflow, and one of any M in use from underflow.
constexpr double longest_edge_for_derivative = 1e50;

// Of layers. If all its roundings go one way, they stay below a third of the promised error.
constexpr std::int64_t longest_running_sum = 8;

void require_margin(const Mesh& mesh, const Index3& margin) {
  for (int axis = 0; axis < 2; ++axis) {
    const std::string name = entry_name("margin", axis);
    require_count(name, margin[axis], 0, (most_cells_per_axis - mesh.cells[axis]) / 2);
    if (mesh.periodic[axis] && margin[axis] != 0) {
      fail(Status::conflict, name, " is ", margin[axis], "; it must be 0 on a periodic axis");
    }
  }
}

void validate_points(const Mesh& mesh, const StrayPoints& points) {
  require_margin(mesh, points.margin);
  require_count("derivative", points.derivative, 0, highest_derivative);
  const auto [shortest, longest] = std::ranges::minmax(mesh.cell_size);
  if (points.derivative > 0 && std::max(longest, 1 / shortest) > longest_edge_for_derivative) {
    fail(Status::past_limit, "cell_size has lengths from ", shortest, " to ", longest,
         "; for a derivative they must be from ", 1 / longest_edge_for_derivative, " to ",
         longest_edge_for_derivative);
  }
  for (std::int64_t plane = 0; plane < std::ssize(points.heights); ++plane) {
    const double height = points.heights[plane];
    require_finite(entry_name("heights", plane), height);
    if (std::abs(height) / longest > largest_aspect_ratio) {
      fail(Status::past_limit, entry_name("heights", plane), " is ", height,
           "; its magnitude must be at most ", largest_aspect_ratio,
           " times the longest entry of cell_size, ", longest);
    }
  }
}

/// The axes of the mesh, or of the points. Both have one padding, which holds the offsets from a cell to the
/// far end of the opposite margin.
TransformAxes stray_axes(const Mesh& mesh, const Index3& margin, const Index3& counts) {
  Grid reach = mesh;
  reach.cells = {mesh.cells[0] + margin[0], mesh.cells[1] + margin[1], 1};
  TransformAxes axes = stack_axes(reach, counts[2]);
  axes.first.cells = counts[axes.first.direction];
  axes.middle.cells = counts[axes.middle.direction];
  return axes;
}

class StrayCoupling final : public LayerCoupling {
 public:
  StrayCoupling(const Mesh& mesh, const StrayPoints& points, const TransformAxes& axes,
                const Tensor& sample_shape, const Execution& execution)
      : LayerCoupling(axes, std::ssize(points.heights), mesh.cells[2] * std::ssize(points.heights)),
        planes_(std::ssize(points.heights)),
        volume_(static_cast<long double>(mesh.cell_size[0]) * mesh.cell_size[1] * mesh.cell_size[2]),
        sample_shape_(mesh.periodic_axes() == 3 && points.derivative == 0 ? sample_shape : Tensor{}) {
    for (std::int64_t plane = 0; plane < planes_; ++plane) {
      plane_spectrum(mesh, {points.heights[plane], points.margin, points.derivative}, axes.padding(),
                     normalization(), execution.stage_of(plane, planes_),
                     spectra_of(plane * layers(), layers()));
    }
  }

  [[nodiscard]] std::int64_t scratch_size() const override {
    const auto halvings = std::bit_width(static_cast<std::uint64_t>((layers() - 1) / longest_running_sum));
    return LayerCoupling::scratch_size() +
           3 * static_cast<std::int64_t>(halvings) * row_pitch(axes().middle.padded);
  }

  [[nodiscard]] long double cell_volume(std::int64_t /*cell*/) const override { return volume_; }

 private:
  [[nodiscard]] std::int64_t layers() const { return axes().last.cells; }

  void add_all(std::int64_t frequency, const Plane& m, const Plane& h, Complex* scratch) const override {
    for (std::int64_t plane = 0; plane < planes_; ++plane) {
      add_layers(frequency, plane, {0, layers()}, m, h, scratch);
    }
    if (frequency == 0 && sample_shape_ != Tensor{}) {
      add_sample_shape(m, h);
    }
  }

  /// Sums pairwise, since one running sum over 1e5 layers is off by 2e-14.
  void add_layers(std::int64_t frequency, std::int64_t plane, Range sources, const Plane& m, const Plane& h,
                  Complex* scratch) const {
    if (sources.size() <= longest_running_sum) {
      for (std::int64_t layer = sources.begin; layer < sources.end; ++layer) {
        add(frequency, {plane * layers() + layer, layer, plane}, m, h);
      }
      return;
    }
    const std::int64_t middle = std::midpoint(sources.begin, sources.end);
    add_layers(frequency, plane, {sources.begin, middle}, m, h, scratch);
    const Plane upper{scratch, row_pitch(axes().middle.padded), 0};
    add_layers(frequency, plane, {middle, sources.end}, m, upper,
               std::fill_n(scratch, 3 * upper.component_pitch, 0));
    for (int component = 0; component < 3; ++component) {
      Complex* sum = h.line(component, plane);
      std::transform(sum, sum + axes().middle.padded, upper.line(component, plane), sum, std::plus());
    }
  }

  /// The uniform field of the mean M. Its xz and yz are real, so it has no place in the spectra.
  void add_sample_shape(const Plane& m, const Plane& h) const {
    std::array<Complex, 3> mean{};
    for (int component = 0; component < 3; ++component) {
      std::complex<long double> sum = 0;
      for (std::int64_t layer = 0; layer < layers(); ++layer) {
        sum += *m.line(component, layer);
      }
      mean[component] = Complex(sum) * (normalization() / static_cast<double>(layers()));
    }
    mean[2] = -times_i(mean[2]);
    std::array<Complex, 3> uniform{};
    for (int component = 0; component < 6; ++component) {
      const auto [a, b] = tensor_axes[component];
      uniform[a] += sample_shape_[component] * mean[b];
      uniform[b] += a == b ? 0 : sample_shape_[component] * mean[a];
    }
    uniform[2] = -times_i(uniform[2]);
    for (int component = 0; component < 3; ++component) {
      for (std::int64_t plane = 0; plane < planes_; ++plane) {
        *h.line(component, plane) += uniform[component];
      }
    }
  }

  std::int64_t planes_;
  long double volume_;
  Tensor sample_shape_;
};

}  // namespace

Field stray_field(const Mesh& mesh, const StrayPoints& points, const KernelSettings& settings,
                  const Execution& execution) {
  validate(mesh);
  validate_points(mesh, points);
  require_plain_images(settings.images);
  const std::int64_t planes = std::ssize(points.heights);
  const Index3 counts{mesh.cells[0] + 2 * points.margin[0], mesh.cells[1] + 2 * points.margin[1], planes};
  const TransformAxes source = stray_axes(mesh, points.margin, mesh.cells);
  const TransformAxes target = stray_axes(mesh, points.margin, counts);
  const TransformAxes both =
      stray_axes(mesh, points.margin, {counts[0], counts[1], std::max(mesh.cells[2], planes)});
  const int workers = field_workers(both, execution);
  require_memory(both,
                 static_cast<double>(mesh.cells[2] * planes) *
                     static_cast<double>(both.first.half() * both.middle.half()),
                 workers,
                 "cells is " + cells_text(mesh.cells) + ", and margin and heights give " +
                     cells_text(counts) + " points");
  return {source, target,
          std::make_unique<StrayCoupling>(mesh, points, source, settings.images.sample_shape, execution),
          settings.layout, execution.limited_to(workers)};
}

}  // namespace zetamag::field
