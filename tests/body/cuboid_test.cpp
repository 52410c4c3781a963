#include <array>
#include <limits>
#include <numbers>

#include "body/cell_tensor.hpp"
#include "body/cuboid_closed_form.hpp"
#include "handles.hpp"
#include "tests/support/table.hpp"

namespace zetamag::test {
namespace {

constexpr long double four_pi = 4 * std::numbers::pi_v<long double>;
constexpr long double mu0 = four_pi * 1e-7L;
const std::array<std::string, 6> components{"xx", "yy", "zz", "xy", "xz", "yz"};

/// A batch of one: `vectors` are the arguments before the count.
template <std::size_t width, class Function, class... Vectors>
std::array<double, width> at(const Triple& r, Function function, const Vectors&... vectors) {
  std::array<double, width> values{};
  ok(function(vectors.data()..., 1, r.data(), nullptr, values.data()));
  return values;
}

Triple triple(const Row& row, const std::string& column) {
  const Numbers numbers = row.numbers(column);
  return {numbers[0], numbers[1], numbers[2]};
}

TEST(Cuboid, EveryComponentMatchesTheTable) {
  for (const Row& row : reference_table("cuboid.csv")) {
    SCOPED_TRACE(row.line);
    const Triple edges = triple(row, "edges");
    const Triple r = triple(row, "point");
    EXPECT_TRUE(agrees(at<1>(r, zetamag_cuboid_potential, edges)[0], row.exact("phi"), 4e-16));
    const Triple m{0, 0, 1e7};
    EXPECT_TRUE(agrees(at<3>(r, zetamag_cuboid_hertz_vector, edges, m)[2], row.exact("phi"), 4e-16));
    const auto a = at<3>(r, zetamag_cuboid_vector_potential, edges, m);
    EXPECT_TRUE(agrees(a[0], row.exact("y"), 4e-16));
    EXPECT_TRUE(agrees(a[1], -row.exact("x"), 4e-16));
    EXPECT_TRUE(agrees(at<3>(r, zetamag_cuboid_vector_potential, edges, Triple{1e7, 0, 0})[1], row.exact("z"),
                       4e-16));
    const auto tensor = at<6>(r, zetamag_cuboid_tensor, edges);
    const auto mean = at<6>(r, zetamag_cuboid_mean_tensor, edges, edges);
    for (int c = 0; c < 6; ++c) {
      // Components change sign on a cube's diagonal and on planes of symmetry.
      const auto near_plane = [&](int axis) { return c >= 3 && std::abs(r[axis]) < 1e-3 * edges[axis]; };
      const bool near_zero = r[0] == r[1] || near_plane(tensor_axes[c][0]) || near_plane(tensor_axes[c][1]);
      const double scale = near_zero ? std::hypot(mean[0], mean[1], mean[3]) : 0;
      EXPECT_TRUE(agrees(tensor[c], -row.exact(components[c]) / four_pi, 4e-16, scale)) << c;
      EXPECT_TRUE(agrees(mean[c], row.exact("mean_" + components[c]), 4e-16, scale)) << c;
    }
    const Triple oblique{3, -4, 12};
    const long double h = (3 * row.exact("xx") - 4 * row.exact("xy") + 12 * row.exact("xz")) / four_pi;
    EXPECT_TRUE(agrees(at<3>(r, zetamag_cuboid_field, edges, oblique)[0], h, 4e-16));
  }
}

TEST(Cuboid, DemagnetizationFactors) {
  Triple factors{};
  ok(zetamag_cuboid_demag_factors(Triple{1, 2, 3}.data(), factors.data()));
  EXPECT_DOUBLE_EQ(factors[0], 0.5387903059237144);
  ok(zetamag_cuboid_demag_factors(Triple{1e-300, 1e-300, 1e-300}.data(), factors.data()));
  EXPECT_EQ(factors, (Triple{1.0 / 3, 1.0 / 3, 1.0 / 3}));
  for (const Triple& edges : {Triple{1, 1, 1e15}, Triple{1, 1e15, 1e15}, Triple{1, 1e6, 1e12}}) {
    ok(zetamag_cuboid_demag_factors(edges.data(), factors.data()));
    EXPECT_DOUBLE_EQ(factors[0] + factors[1] + factors[2], 1);
  }
  // A long square rod: the self-energy of two charged squares gives D_z.
  ok(zetamag_cuboid_demag_factors(Triple{1, 1, 1e15}.data(), factors.data()));
  const double square = 4 * (std::asinh(1.0) + (1 - std::numbers::sqrt2) / 3);
  EXPECT_TRUE(agrees(factors[2], square / (four_pi / 2) / 1e15, 1e-15));
}

TEST(Cuboid, AFaceHasTheMeanOfItsSides) {
  const Triple edges{1, 2, 3};
  const Triple m{2, -1, 0.5};
  std::array<Triple, 3> h{};
  std::array<Triple, 3> b{};
  const Triple places{std::nextafter(0.5, 0.0), 0.5, std::nextafter(0.5, 1.0)};
  for (int i = 0; i < 3; ++i) {
    h[i] = at<3>({places[i], 0.3, -0.4}, zetamag_cuboid_field, edges, m);
    b[i] = at<3>({places[i], 0.3, -0.4}, zetamag_cuboid_flux_density, edges, m);
    for (int axis = 0; axis < 3; ++axis) {
      EXPECT_TRUE(agrees(b[i][axis], mu0 * (h[i][axis] + (1 - i / 2.0L) * m[axis]), 4e-16, mu0));
    }
  }
  EXPECT_NEAR(h[2][0] - h[0][0], m[0], 1e-15);
  EXPECT_NEAR(h[1][0], (h[0][0] + h[2][0]) / 2, 1e-15);
  EXPECT_NEAR(h[2][1], h[0][1], 1e-15);
}

TEST(Cuboid, EdgesAndCorners) {
  const Triple cube{2, 2, 2};
  // Eight cubes meet at the centre of one twice their size, so a corner has half the centre's potential.
  EXPECT_DOUBLE_EQ(2 * at<1>({1, 1, 1}, zetamag_cuboid_potential, cube)[0],
                   at<1>({}, zetamag_cuboid_potential, cube)[0]);
  const Triple edge{1, -1, 0.25};
  const Triple beside{1 + 0x1p-52, -1, 0.25};
  const Triple along{0, 0, 1};
  const Triple across{1, 0, 0};
  for (int axis = 0; axis < 3; ++axis) {
    EXPECT_NEAR(at<3>(edge, zetamag_cuboid_field, cube, along)[axis],
                at<3>(beside, zetamag_cuboid_field, cube, along)[axis], 1e-15);
    EXPECT_NEAR(at<3>(edge, zetamag_cuboid_vector_potential, cube, across)[axis],
                at<3>(beside, zetamag_cuboid_vector_potential, cube, across)[axis], 1e-20);
    EXPECT_NEAR(at<3>({1, 1, 1.5}, zetamag_cuboid_field, cube, across)[axis],
                at<3>({1 + 0x1p-52, 1, 1.5}, zetamag_cuboid_field, cube, across)[axis], 1e-15);
    EXPECT_TRUE(std::isfinite(at<3>(beside, zetamag_cuboid_field, cube, across)[axis]));
  }
  std::array<double, 6> values{};
  const std::array<double, 6> points{0, 0, 0, 1, -1, 0.25};
  EXPECT_TRUE(
      refused(zetamag_cuboid_field(cube.data(), across.data(), 2, points.data(), nullptr, values.data()),
              ZETAMAG_ERROR_POLE, "point 1: it is on an edge"));
  EXPECT_TRUE(refused(zetamag_cuboid_tensor(cube.data(), 1, edge.data(), nullptr, values.data()),
                      ZETAMAG_ERROR_POLE, "edge"));
  EXPECT_EQ(values, (std::array<double, 6>{}));
}

TEST(Cuboid, AMapMayHaveNanOnEdgesAndIsRightElsewhere) {
  const std::array<double, 3> edges{2, 2, 2};
  const std::array<double, 3> along_z{0, 0, 1};
  // An edge along x, a corner, an edge along M, and a face.
  const std::array<double, 12> points{0.5, 1, 1, 1, 1, -1, 1, -1, 0.25, 1, 0, 0.5};
  const Options options;
  ok(zetamag_options_set_nan_on_edges(options, 1));
  const auto is_nan = [](double value) { return std::isnan(value); };
  std::array<double, 24> values{};
  for (const auto quantity : {zetamag_cuboid_field, zetamag_cuboid_flux_density}) {
    ok(quantity(edges.data(), along_z.data(), 4, points.data(), options, values.data()));
    std::array<double, 6> finite{};
    ok(quantity(edges.data(), along_z.data(), 2, &points[6], nullptr, finite.data()));
    EXPECT_TRUE(std::all_of(values.begin(), values.begin() + 6, is_nan));
    EXPECT_TRUE(std::equal(finite.begin(), finite.end(), values.begin() + 6));
  }
  ok(zetamag_cuboid_tensor(edges.data(), 4, points.data(), options, values.data()));
  EXPECT_EQ(std::ranges::count_if(values, is_nan), 18);
  EXPECT_NEAR(values[18] + values[19] + values[20], 0.5, 1e-15);
  ok(zetamag_options_set_nan_on_edges(options, 0));
  EXPECT_EQ(zetamag_cuboid_tensor(edges.data(), 4, points.data(), options, values.data()),
            ZETAMAG_ERROR_POLE);
}

TEST(Cuboid, UnequalCuboidsAreReciprocalAndAdditive) {
  Draw draw;
  const auto dyadic = [&](double low, double high) { return std::round(256 * draw(low, high)) / 256; };
  for (int trial = 0; trial < 30; ++trial) {
    const Triple source{dyadic(0.1, 2), dyadic(0.1, 2), dyadic(0.1, 2)};
    const Triple target{dyadic(0.1, 2), dyadic(0.1, 2), dyadic(0.1, 2)};
    const double spread = std::pow(10.0, trial % 3 * 2);
    const Triple r{dyadic(-spread, spread), dyadic(-spread, spread), dyadic(-spread, spread)};
    const Triple first{draw(-1, 1), draw(-1, 1), draw(-1, 1)};
    const Triple second{draw(-1, 1), draw(-1, 1), draw(-1, 1)};
    const auto b = at<3>(r, zetamag_cuboid_mean_flux_density, source, first, target);
    const double volume = target[0] * target[1] * target[2];
    const double size = volume * std::hypot(b[0], b[1], b[2]);
    const double energy = at<1>(r, zetamag_cuboid_energy, source, first, target, second)[0];
    EXPECT_TRUE(
        agrees(energy, -volume * (b[0] * second[0] + b[1] * second[1] + b[2] * second[2]), 1e-15, size));
    EXPECT_TRUE(agrees(energy,
                       at<1>({-r[0], -r[1], -r[2]}, zetamag_cuboid_energy, target, second, source, first)[0],
                       4e-16, size));
    const Triple half{target[0] / 2, target[1], target[2]};
    const auto whole = at<3>(r, zetamag_cuboid_mean_field, source, first, target);
    const auto left = at<3>({r[0] - half[0] / 2, r[1], r[2]}, zetamag_cuboid_mean_field, source, first, half);
    const auto right =
        at<3>({r[0] + half[0] / 2, r[1], r[2]}, zetamag_cuboid_mean_field, source, first, half);
    EXPECT_TRUE(agrees(left[1] + right[1], 2 * whole[1], 4e-16, std::abs(left[1]) + std::abs(right[1])));
  }
}

TEST(Cuboid, DipolesHeadToTailAttract) {
  const Triple cube{1, 1, 1};
  const Triple m{0, 0, 1};
  EXPECT_TRUE(agrees(at<1>({0, 0, 1e6}, zetamag_cuboid_energy, cube, m, cube, m)[0], -2e-7L / 1e18L, 4e-16));
  EXPECT_TRUE(agrees(at<3>({}, zetamag_cuboid_mean_flux_density, cube, m, cube)[2], mu0 * 2 / 3, 4e-16));
}

TEST(Cuboid, RefusesBadInput) {
  const Triple cube{1, 1, 1};
  const Triple bad{1, std::numeric_limits<double>::quiet_NaN(), 1};
  std::array<double, 6> values{};
  const auto potential = [&](const Triple& edges, int64_t count, const double* points) {
    return zetamag_cuboid_potential(edges.data(), count, points, nullptr, values.data());
  };
  EXPECT_TRUE(refused(potential({1, 0, 1}, 1, cube.data()), ZETAMAG_ERROR_INVALID_ARGUMENT, "edges[1]"));
  EXPECT_TRUE(refused(potential({1, 1e16, 1}, 1, cube.data()), ZETAMAG_ERROR_PAST_LIMIT, "ratio"));
  EXPECT_TRUE(refused(potential(cube, 1, bad.data()), ZETAMAG_ERROR_NOT_FINITE, "points[1]"));
  EXPECT_TRUE(refused(potential(cube, -1, cube.data()), ZETAMAG_ERROR_INVALID_ARGUMENT, "count"));
  EXPECT_TRUE(refused(potential(cube, 1, nullptr), ZETAMAG_ERROR_NULL_POINTER, "points"));
  EXPECT_TRUE(refused(potential({1e200, 1e200, 1e200}, 1, cube.data()), ZETAMAG_ERROR_OVERFLOW, "point 0"));
  EXPECT_EQ(potential(cube, 0, nullptr), ZETAMAG_OK);
  EXPECT_TRUE(refused(zetamag_cuboid_field(cube.data(), bad.data(), 1, cube.data(), nullptr, values.data()),
                      ZETAMAG_ERROR_NOT_FINITE, "magnetization[1]"));
  EXPECT_TRUE(
      refused(zetamag_cuboid_mean_tensor(cube.data(), nullptr, 1, cube.data(), nullptr, values.data()),
              ZETAMAG_ERROR_NULL_POINTER, "target_edges"));
  EXPECT_TRUE(
      refused(zetamag_cuboid_demag_factors(cube.data(), nullptr), ZETAMAG_ERROR_NULL_POINTER, "factors"));
  EXPECT_EQ(values, (std::array<double, 6>{}));
}

TEST(CellTensor, MatchesTheTable) {
  for (const Row& row : reference_table("cuboid.csv")) {
    const CellTensor::Components tensor = CellTensor(triple(row, "edges"))(triple(row, "point"));
    long double largest = 0;
    for (const std::string& name : components) {
      largest = std::max(largest, std::abs(row.exact("mean_" + name)));
    }
    for (int c = 0; c < 6; ++c) {
      EXPECT_TRUE(agrees(tensor[c], row.exact("mean_" + components[c]), 3e-15, largest)) << row.line;
    }
  }
}

TEST(CellTensor, SeriesMatchesTheClosedFormsFromWhereItStarts) {
  Draw draw;
  for (const Triple& edges : {Triple{1, 1, 1}, Triple{1, 0.5, 1e-3}, Triple{0.01, 1, 0.02}}) {
    const CellTensor cell(edges);
    for (int trial = 0; trial < 40; ++trial) {
      Triple r{draw(-1, 1), draw(-1, 1), draw(-1, 1)};
      r[trial % 3] *= trial % 2 == 0 ? 100 : 1;
      const double stretch =
          cell.series_distance() * (1.0001 + trial * trial / 400.0) / std::hypot(r[0], r[1], r[2]);
      r = {r[0] * stretch, r[1] * stretch, r[2] * stretch};
      const auto closed = closed_mean_hessian(edges, edges, r);
      const long double dipole = edges[0] * edges[1] * edges[2] / std::pow(std::hypot(r[0], r[1], r[2]), 3);
      for (int c = 0; c < 6; ++c) {
        EXPECT_TRUE(agrees(-four_pi * cell(r)[c], closed[c].value, 2e-15, dipole));
      }
    }
  }
}

}  // namespace
}  // namespace zetamag::test
