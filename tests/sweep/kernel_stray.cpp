// The stray field on a plane, against sums of single cuboids and against the kernel of 1/r.
#include <memory>

#include "series/tensor_components.hpp"
#include "tests/sweep/kernel_call.hpp"

namespace zetamag::sweep {
namespace {

constexpr double stray_promise = 3e-15;

/// A mesh, a state and one plane, at least `least_gap` layers beside the face that it is drawn from. All
/// lengths have few bits, so that the references get exact coordinates.
struct StrayCase {
  StrayCase(Case& c, const MeshInput& drawn, int most_derivative, double least_gap)
      : mesh(record_mesh(c, with_few_bits(drawn))),
        derivative(c.input("derivative", c.random.integer(0, most_derivative))),
        m(3 * volume(cells())) {
    const double nearest_face = -c.random.integer(0, static_cast<int>(mesh.cells[2])) * mesh.size[2];
    const double most = c.random.chance(0.5) ? 1 : 1e3 * std::max(1.0, mesh.size[0] / mesh.size[2]);
    const double beside =
        with_few_bits(mesh.size[2] * c.random.log_uniform(least_gap, std::min(most, 1e6)), 8);
    height = c.input("height", nearest_face + c.random.pick({-1.0003662109375, 1.0003662109375}) * beside);
    for (int axis = 0; axis < 2; ++axis) {
      margin[axis] = c.input("margin", mesh.periodic[axis] != 0 ? 0 : c.random.pick({0, 0, 1, 7}));
      point[axis] = c.input("point", c.random.integer(0, static_cast<int>(width(axis)) - 1));
    }
    const bool uniform = c.input("uniform", c.random.integer(0, 1)) == 1;
    for (std::int64_t i = 0; i < std::ssize(m); ++i) {
      m[i] = uniform && i % volume(cells()) != 0 ? m[i - 1] : c.random.uniform(-1, 1) / std::numbers::sqrt3;
    }
  }

  [[nodiscard]] Box cells() const { return {{{0, mesh.cells[0]}, {0, mesh.cells[1]}, {0, mesh.cells[2]}}}; }
  [[nodiscard]] std::int64_t width(int axis) const { return mesh.cells[axis] + 2 * margin[axis]; }

  [[nodiscard]] Vector3 seen_from(const Index3& cell) const {
    return {static_cast<double>(point[0] - margin[0] - cell[0]) * mesh.size[0],
            static_cast<double>(point[1] - margin[1] - cell[1]) * mesh.size[1],
            height + (static_cast<double>(mesh.cells[2] - cell[2]) - 0.5) * mesh.size[2]};
  }

  /// What field.h multiplies the bound by.
  [[nodiscard]] double scale() const {
    const double gap = mesh.periodic[2] != 0 ? 0 : std::max(height, -height - mesh.period(2));
    return std::pow(4 / std::max(std::min(mesh.size[0], mesh.size[1]), gap), derivative);
  }

  /// `tensor(offset)` is N or its derivative.
  template <class Reference>
  void check(Case& c, const Reference& tensor) const {
    zetamag_field* handle = nullptr;
    c.call(zetamag_field_create_stray(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(), 1, &height,
                                      margin.data(), derivative, c.options(), &handle));
    const std::unique_ptr<zetamag_field, void (*)(zetamag_field*)> field(handle, zetamag_field_destroy);
    std::vector<double> h(3 * width(0) * width(1));
    c.call(zetamag_field_apply_stray(handle, m.data(), std::ssize(m), h.data(), std::ssize(h)));
    std::array<long double, 3> expected{};
    const double* vector = m.data();
    for_each_index(cells(), [&](const Index3& cell) {
      const std::array<double, 6> n = tensor(seen_from(cell));
      for (int component = 0; component < 6; ++component) {
        const auto [a, b] = tensor_axes[component];
        expected[a] -= static_cast<long double>(n[component]) * vector[b * volume(cells())];
        expected[b] -= a == b ? 0 : static_cast<long double>(n[component]) * vector[a * volume(cells())];
      }
      ++vector;
    });
    for (int axis = 0; axis < 3; ++axis) {
      c.check(derivative == 0 ? "H" : "derivative", h[(axis * width(1) + point[1]) * width(0) + point[0]],
              expected[axis], scale(), stray_promise);
    }
  }

  MeshInput mesh;
  int derivative;
  std::vector<double> m;
  double height = 0;
  std::array<std::int64_t, 2> margin{};
  std::array<std::int64_t, 2> point{};
};

void stray_of_cuboids(Case& c) {
  MeshInput drawn = draw_mesh(c.random, 6, 0.9e8, 0);
  const int long_axis = c.random.integer(0, 2);
  drawn.cells[long_axis] = c.random.chance(0.1) ? c.random.integer(7, 200) : drawn.cells[long_axis];
  const StrayCase stray(c, in_unit(drawn, c.random.unit(1e280)), 0, 1e-6);
  stray.check(c, [&](const Vector3& offset) {
    std::array<double, 6> n{};
    c.call(zetamag_cuboid_tensor(stray.mesh.size.data(), 1, offset.data(), c.options(), n.data()));
    return n;
  });
}

/// Each cell and its images are a mesh of one point, whose spacing is the period. That kernel is slow across
/// a narrow gap.
void stray_of_images(Case& c) {
  const StrayCase stray(c, in_unit(draw_mesh(c.random, 3, 4), c.random.unit(1e40)), 2, 0.4);
  const MeshInput& mesh = stray.mesh;
  const Index3 one{1, 1, 1};
  const Vector3 periods{mesh.period(0), mesh.period(1), mesh.period(2)};
  const Vector3 point{};
  stray.check(c, [&](const Vector3& offset) {
    std::array<double, 6> n{};
    for (int component = 0; component < 6; ++component) {
      Orders orders = tensor_orders[component];
      orders[2] += stray.derivative;
      c.call(zetamag_interaction_kernel(one.data(), periods.data(), mesh.periodic.data(), mesh.size.data(),
                                        point.data(), offset.data(), 1, orders.data(), ZETAMAG_FORM_WRAPPED,
                                        c.options(), &n[component], 1),
             {ZETAMAG_ERROR_OVERFLOW, ZETAMAG_ERROR_ACCURACY});
      n[component] /= -4 * std::numbers::pi;
    }
    return n;
  });
}

const Registration stray_of_cuboids_family({"field.stray_cuboids", 20, stray_of_cuboids});
const Registration stray_of_images_family({"field.stray_images", 2, stray_of_images});

}  // namespace
}  // namespace zetamag::sweep
