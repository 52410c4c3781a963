// Cylinders against values that owe nothing to the integral over Gaussians.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "support/gauss_legendre.hpp"
#include "tests/body/handles.hpp"
#include "tests/support/table.hpp"

namespace zetamag::test {
namespace {

constexpr long double long_pi = std::numbers::pi_v<long double>;
constexpr double promised = 2e-14;
constexpr double promised_if_complex = 1e-13;

/// A cell with a radius and a height, which are 0 for a point.
BodyHandle body_along(int axis, const Numbers& size) {
  return size[0] > 0 ? cylinder(axis, size[0], size[1]) : point(3);
}

/// Turns the axes cyclically, so that z becomes `axis`.
Numbers turned_to(int axis, Numbers entries) {
  std::rotate(entries.begin(), entries.begin() + 2 - axis, entries.end());
  return entries;
}

Problem pair_along(int axis, const Row& row) {
  const Numbers m = turned_to(axis, row.numbers("m"));
  return {lattice(3),
          body_along(axis, row.numbers("source")),
          body_along(axis, row.numbers("target")),
          {row.number("nu_re"), row.number("nu_im")},
          Orders(m.begin(), m.end())};
}

void expect_row(const Problem::Result& result, const Row& row) {
  ASSERT_EQ(result.status, ZETAMAG_OK) << row.line << ": " << zetamag_last_error();
  const std::complex<long double> exact{row.exact("value_re"), row.exact("value_im")};
  const double scale = row.number("scale");
  EXPECT_TRUE(agrees(result.value, exact, row.number("nu_im") != 0 ? promised_if_complex : promised, scale))
      << row.line;
  EXPECT_LE(std::abs(std::complex<long double>(result.value) - exact), result.error + 1e-24 * scale)
      << row.line;
}

TEST(CylinderTable, PairsMatchAlongEveryAxisWithinTheirOwnEstimate) {
  for (const Row& row : reference_table("cylinder_pair.csv")) {
    for (int axis = 0; axis < 3; ++axis) {
      expect_row(pair_along(axis, row).attempt(turned_to(axis, row.numbers("r"))), row);
    }
  }
}

TEST(CylinderTable, PairsMatchWithSourceAndTargetExchanged) {
  for (const Row& row : reference_table("cylinder_pair.csv")) {
    Problem problem = pair_along(2, row);
    std::swap(problem.source, problem.target);
    expect_row(problem.attempt(row.numbers("r")), row);
  }
}

/// Cylinders along z on a plane lattice, or one alone if there are no vectors.
struct CylinderArray {
  double radius;
  double height;
  Numbers vectors;

  [[nodiscard]] long double demag(const Orders& m) const {
    const BodyHandle body = cylinder(2, radius, height);
    const Problem problem{lattice(3, vectors.empty() ? 0 : 2, vectors), body, body, 1, m};
    return -problem({0, 0, 0}).real() / (4 * long_pi * long_pi * radius * radius * height);
  }
};

/// N_zz of one cylinder, in the complete elliptic integrals K and E of the modulus 1 / √(1 + p²).
long double lone_factor(long double radius, long double height) {
  const long double p = height / (2 * radius);
  const long double diagonal = std::hypot(1.0L, p);
  // By the arithmetic-geometric mean, because std::comp_ellint_2 lacks the last digits of a long double.
  long double arithmetic = 1;
  long double geometric = p / diagonal;
  long double e_over_k = (1 + geometric * geometric) / 2;
  for (int step = 0; step < 10; ++step) {
    const long double half_difference = (arithmetic - geometric) / 2;
    e_over_k -= std::ldexp(half_difference * half_difference, step);
    geometric = std::sqrt(arithmetic * geometric);
    arithmetic -= half_difference;
  }
  const long double k = long_pi / (2 * arithmetic);
  return 1 - 4 / (3 * long_pi * p) * (diagonal * k * (p * p + (1 - p * p) * e_over_k) - 1);
}

TEST(CylinderTable, OneCylinderMatchesItsClosedForm) {
  // Beyond these ratios the closed form cancels too much.
  for (const double height : {0.05, 0.3, 1.0, 1.8129, 2.0, 7.0, 20.0}) {
    const CylinderArray alone{1, height, {}};
    const long double axial = lone_factor(1, height);
    EXPECT_TRUE(agrees(alone.demag({0, 0, 2}), axial, promised)) << height;
    EXPECT_TRUE(agrees(alone.demag({2, 0, 0}), (1 - axial) / 2, promised)) << height;
  }
}

CylinderArray array_of(const Row& row) {
  const double pitch = row.number("pitch");
  return {row.number("radius"), row.number("height"),
          row.text("lattice") == "square" ? Numbers{pitch, 0, 0, pitch}
                                          : Numbers{pitch, 0, pitch / 2, pitch * std::numbers::sqrt3 / 2}};
}

TEST(CylinderTable, ArraysMatch) {
  for (const Row& row : reference_table("cylinder_array.csv")) {
    const CylinderArray array = array_of(row);
    const long double axial = row.exact("n_zz");
    EXPECT_TRUE(agrees(array.demag({0, 0, 2}), axial, promised)) << row.line;
    EXPECT_TRUE(agrees(array.demag({2, 0, 0}), (1 - axial) / 2, promised)) << row.line;
    EXPECT_TRUE(agrees(array.demag({0, 2, 0}), (1 - axial) / 2, promised)) << row.line;
  }
}

/// The tensor of an array is a sum over its waves G, and that of one cylinder is the integral of the same
/// terms. Their difference is the field of the images. A smooth window on both only blurs that field, and so
/// changes nothing while the blur is narrower than the gap between the cylinders.
class WindowedWaves {
 public:
  WindowedWaves(const CylinderArray& array, double gap) : array_(array), edge_(2 * sharpness / gap) {}

  /// N_xx, N_xy and N_zz.
  [[nodiscard]] std::array<long double, 3> tensor() const {
    const auto [in_plane, axial] = integral();
    const long double alone = lone_factor(array_.radius, array_.height);
    const auto [xx, xy, zz] = sum();
    return {xx - in_plane / 2 + (1 - alone) / 2, xy, zz - axial + alone};
  }

 private:
  static constexpr long double sharpness = 6.5;  // The window and the blur end at erfc of this.

  [[nodiscard]] long double last_wave() const { return 2 * sharpness * edge_; }

  /// The terms for a magnetization along G, and along z.
  [[nodiscard]] std::pair<long double, long double> terms(long double g) const {
    const long double disc = 2 * j1l(g * array_.radius) / (g * array_.radius);
    const long double weight = disc * disc * std::erfc(g / edge_ - sharpness) / 2;
    const long double axial = -std::expm1(-g * array_.height) / (g * array_.height);
    return {weight * (1 - axial), weight * axial};
  }

  [[nodiscard]] std::array<long double, 3> sum() const {
    const std::vector<long double> v(array_.vectors.begin(), array_.vectors.end());
    const long double area = v[0] * v[3] - v[1] * v[2];
    const auto reach = static_cast<int>(
        last_wave() * std::max(std::hypot(v[0], v[1]), std::hypot(v[2], v[3])) / (2 * long_pi));
    std::array<long double, 3> half{0, 0, 0.5L};  // G = 0 and one of each pair ±G
    for (int i = 0; i <= reach; ++i) {
      for (int j = i == 0 ? 1 : -reach; j <= reach; ++j) {
        const long double x = 2 * long_pi * (i * v[3] - j * v[1]) / area;
        const long double y = 2 * long_pi * (j * v[0] - i * v[2]) / area;
        const long double g_squared = x * x + y * y;
        const auto [in_plane, axial] = terms(std::sqrt(g_squared));
        half = {half[0] + in_plane * x * x / g_squared, half[1] + in_plane * x * y / g_squared,
                half[2] + axial};
      }
    }
    const long double factor = 2 * long_pi * array_.radius * array_.radius / area;
    return {factor * half[0], factor * half[1], factor * half[2]};
  }

  [[nodiscard]] std::pair<long double, long double> integral() const {
    const long double panel = 1.0L / std::max(array_.radius, array_.height);
    std::pair<long double, long double> total{};
    for (int i = 0; i * panel < last_wave(); ++i) {
      for (const auto& [position, weight] : gauss_legendre_rule()) {
        const long double g = (i + position) * panel;
        const long double measure = weight * panel * g * array_.radius * array_.radius / 2;
        const auto [in_plane, axial] = terms(g);
        total = {total.first + measure * in_plane, total.second + measure * axial};
      }
    }
    return total;
  }

  CylinderArray array_;
  long double edge_;  // The width of the window's edge.
};

TEST(CylinderTable, ArraysMatchTheirFourierSums) {
  const std::pair<CylinderArray, double> arrays_and_gaps[] = {
      {{100, 10, {220, 0, 0, 220}}, 20},
      {{20, 2000, {100, 0, 50, 50 * std::numbers::sqrt3}}, 60},
      {{1, 0.4, {2.5, 0, 0.7, 3.1}}, 0.5},
      {{1, 15, {3, 1, -0.5, 4}}, 1.1},
      {{1, 2, {2.4, 0, 0, 9}}, 0.4}};
  for (const auto& [array, gap] : arrays_and_gaps) {
    const auto [xx, xy, zz] = WindowedWaves(array, gap).tensor();
    EXPECT_TRUE(agrees(array.demag({2, 0, 0}), xx, promised)) << array.height;
    EXPECT_TRUE(agrees(array.demag({1, 1, 0}), xy, promised, std::min(xx, zz))) << array.height;
    EXPECT_TRUE(agrees(array.demag({0, 0, 2}), zz, promised)) << array.height;
  }
}

}  // namespace
}  // namespace zetamag::test
