#include <array>
#include <limits>

#include "tests/lattice/lattice_call.hpp"

namespace zetamag::test {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

int32_t create(int d, int n, const std::vector<double>& vectors) {
  zetamag_lattice* lattice = nullptr;
  const int32_t status = zetamag_lattice_create(d, n, vectors.data(), &lattice);
  EXPECT_EQ(lattice == nullptr, status != ZETAMAG_OK);
  zetamag_lattice_destroy(lattice);
  return status;
}

int32_t zeta_status(const TestLattice& lattice, Complex nu, const Orders& alpha, const Point& r,
                    const Excluded& excluded = {}) {
  constexpr Complex untouched(7, 7);
  Complex value = untouched;
  const int32_t status = lattice.try_zeta(nu, alpha, r, excluded, value);
  EXPECT_TRUE(status == ZETAMAG_OK ? std::isfinite(std::abs(value)) : value == untouched);
  return status;
}

TEST(Lattice, RefusesASingularBasis) {
  constexpr int32_t singular = ZETAMAG_ERROR_SINGULAR_BASIS;
  EXPECT_TRUE(refused(create(1, 1, {0}), singular, "vectors are linearly dependent"));
  EXPECT_TRUE(refused(create(2, 2, {1, 2, 2, 4}), singular, "dependent"));
  EXPECT_TRUE(refused(create(2, 2, {1, 0.1, 3, 0.3}), singular, "dependent"));
  EXPECT_TRUE(refused(create(2, 2, {1, 0, std::sqrt(2.0), 0}), singular, "dependent"));
  EXPECT_TRUE(refused(create(2, 2, {1, 0, 1e-20, 0}), singular, "dependent"));
  EXPECT_TRUE(refused(create(3, 3, {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9}), singular, "dependent"));
  EXPECT_EQ(create(2, 2, {1, 0, 1e9, 1}), ZETAMAG_OK);
  EXPECT_EQ(create(2, 2, {1e-200, 0, 0, 1e-190}), ZETAMAG_OK);
}

TEST(Lattice, RefusesBadArguments) {
  EXPECT_TRUE(refused(create(0, 0, {}), ZETAMAG_ERROR_INVALID_ARGUMENT, "d is 0"));
  EXPECT_TRUE(refused(create(9, 1, {1}), ZETAMAG_ERROR_PAST_LIMIT, "d is 9"));
  EXPECT_TRUE(refused(create(1, 2, {1, 0, 0, 1}), ZETAMAG_ERROR_INVALID_ARGUMENT, "n is 2"));
  EXPECT_TRUE(refused(create(2, 2, {1, 0, not_a_number, 1}), ZETAMAG_ERROR_NOT_FINITE, "vectors[2]"));
  EXPECT_TRUE(refused(create(1, 1, {1e300}), ZETAMAG_ERROR_PAST_LIMIT, "vectors[0]"));
  EXPECT_TRUE(refused(create(2, 2, {1, 0, 0, 1e13}), ZETAMAG_ERROR_PAST_LIMIT, "within a factor"));
  EXPECT_TRUE(refused(create(2, 2, {1, 0, 1e11, 1}), ZETAMAG_ERROR_PAST_LIMIT, "too skew"));
  EXPECT_TRUE(refused(create(1, 1, {}), ZETAMAG_ERROR_NULL_POINTER, "vectors"));
}

TEST(Lattice, TellsItsDimensions) {
  int32_t d = 0;
  int32_t n = 0;
  ok(zetamag_lattice_dimensions(TestLattice(3, 1, {2}), &d, &n));
  EXPECT_EQ(std::pair(d, n), std::pair(3, 1));
  EXPECT_TRUE(refused(zetamag_lattice_dimensions(nullptr, &d, &n), ZETAMAG_ERROR_NULL_POINTER, "lattice"));
}

TEST(SetZeta, RefusesBadArguments) {
  const TestLattice square(2, 2, {1, 0, 0, 1});
  const Point r = {0.1, 0.2};
  EXPECT_TRUE(refused(zeta_status(square, not_a_number, {0, 0}, r), ZETAMAG_ERROR_NOT_FINITE, "nu is"));
  EXPECT_TRUE(refused(zeta_status(square, {1, 201}, {0, 0}, r), ZETAMAG_ERROR_PAST_LIMIT, "nu is 1 + 201i"));
  EXPECT_TRUE(refused(zeta_status(square, 3, {0, 0}, {0, HUGE_VAL}), ZETAMAG_ERROR_NOT_FINITE, "points[1]"));
  EXPECT_TRUE(refused(zeta_status(square, 3, {0, 0}, {1e13, 0}), ZETAMAG_ERROR_PAST_LIMIT, "spacings"));
  EXPECT_TRUE(refused(zeta_status(square, 3, {0, -1}, r), ZETAMAG_ERROR_INVALID_ARGUMENT, "alpha[1] is -1"));
  EXPECT_TRUE(refused(zeta_status(square, 3, {40, 9}, r), ZETAMAG_ERROR_PAST_LIMIT, "at most 48"));
  EXPECT_TRUE(
      refused(zeta_status(square, 3, {0, 0}, r, {0, INT64_MIN}), ZETAMAG_ERROR_PAST_LIMIT, "excluded[1]"));
  EXPECT_TRUE(refused(zeta_status(square, 12, {0, 0}, {1e-40, 0}), ZETAMAG_ERROR_OVERFLOW, "overflows"));
  EXPECT_TRUE(refused(zeta_status(square, 12, {20, 0}, {1e-300, 0}), ZETAMAG_ERROR_OVERFLOW, "overflows"));

  const Orders alpha = {0, 0};
  std::array<double, 3> values{};
  EXPECT_TRUE(
      refused(zetamag_set_zeta(square, 3, alpha.data(), 0, nullptr, -1, r.data(), nullptr, values.data()),
              ZETAMAG_ERROR_INVALID_ARGUMENT, "count is -1"));
  EXPECT_TRUE(
      refused(zetamag_set_zeta(square, 3, alpha.data(), 1, nullptr, 1, r.data(), nullptr, values.data()),
              ZETAMAG_ERROR_NULL_POINTER, "excluded"));
  EXPECT_TRUE(
      refused(zetamag_set_zeta_derivatives(square, 3, 1, 0, nullptr, r.data(), nullptr, values.data(), 2),
              ZETAMAG_ERROR_WRONG_LENGTH, "must be 3"));
  EXPECT_TRUE(refused(zetamag_epstein_zeta(square, 3, r.data(), Point{0, not_a_number}.data(), values.data()),
                      ZETAMAG_ERROR_NOT_FINITE, "k[1]"));
  EXPECT_EQ(zetamag_set_zeta(square, 3, alpha.data(), 0, nullptr, 0, nullptr, nullptr, nullptr), ZETAMAG_OK);
}

TEST(SetZeta, WritesNothingIfOnePointFails) {
  const TestLattice line(1, 1, {1});
  std::array<double, 3> values{};
  EXPECT_TRUE(refused(zetamag_set_zeta(line, 12, Orders{0}.data(), 0, nullptr, 3,
                                       Point{0.5, 1e-40, 0.25}.data(), nullptr, values.data()),
                      ZETAMAG_ERROR_OVERFLOW, "point 1"));
  EXPECT_EQ(values, (std::array<double, 3>{}));
}

TEST(LatticeSums, NameAPoleUnlessItIsRemoved) {
  const TestLattice wire(3, 1, {1});
  const Point r = {0.1, 0.2, 0.3};
  EXPECT_TRUE(refused(zeta_status(wire, 1, {0, 0, 0}, r), ZETAMAG_ERROR_POLE, "the pole at nu = n of"));
  EXPECT_TRUE(refused(zeta_status(wire, -1, {0, 2, 0}, r), ZETAMAG_ERROR_POLE, "the pole at nu = n - 2"));
  for (const auto& [nu, alpha] : {std::pair{1.0, Orders{0, 0, 2}}, {1.0, {1, 0, 0}}, {-1.0, {0, 1, 1}}}) {
    const Complex mean = (wire.zeta(nu - 1e-8, alpha, r) + wire.zeta(nu + 1e-8, alpha, r)) / 2.0;
    EXPECT_TRUE(near(wire.zeta(nu, alpha, r), mean, 1e-14));
  }
  EXPECT_EQ(zeta_status(wire, -1, {0, 0, 0}, {0.1, 0, 0}), ZETAMAG_OK);
  std::array<double, 2> value{};
  EXPECT_TRUE(refused(zetamag_epstein_zeta(wire, 1, r.data(), Point{3}.data(), value.data()),
                      ZETAMAG_ERROR_POLE, "nu is 1"));
  EXPECT_EQ(zetamag_epstein_zeta(wire, 1, r.data(), Point{0.5}.data(), value.data()), ZETAMAG_OK);
}

TEST(SetZeta, RefusesAbsurdWork) {
  const TestLattice needle(4, 4, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1e11});
  EXPECT_TRUE(refused(zeta_status(needle, 5, {0, 0, 0, 0}, {0.1, 0.2, 0.3, 0.4}), ZETAMAG_ERROR_TOO_MUCH_WORK,
                      "lattice points"));
  // From the middle of the same cell its three short axes are integrals, and the sum is short.
  EXPECT_EQ(zeta_status(needle, 5, {0, 0, 0, 0}, {0.1, 0.2, 0.3, 4e10}), ZETAMAG_OK);
  int64_t count = 0;
  EXPECT_TRUE(refused(zetamag_multi_index_count(8, 48, &count), ZETAMAG_ERROR_TOO_MUCH_WORK, "derivatives"));
}

void try_extreme_points(const TestLattice& lattice, double unit, Complex nu) {
  for (const double along : {0.0, 5e-324, 1e-30, 0.3, 1e11}) {
    for (const double across : {0.0, 1e-300, 0.3, 1e30, 1.7e308}) {
      SCOPED_TRACE(testing::Message() << unit << ' ' << nu << ' ' << along << ' ' << across);
      const Point r = {along * unit, std::min(across * unit, 1.7e308)};
      EXPECT_NE(zeta_status(lattice, nu, {1, 2}, r, {1}), ZETAMAG_ERROR_INTERNAL);
      Complex value;
      EXPECT_NE(zetamag_epstein_zeta_complex(lattice, TestLattice::parts(nu), r.data(),
                                             Point{along / unit}.data(), TestLattice::parts(value)),
                ZETAMAG_ERROR_INTERNAL);
      EXPECT_TRUE(std::isfinite(value.real()) && std::isfinite(value.imag()));
    }
  }
}

TEST(LatticeSums, GiveANumberOrARefusalAtExtremeArguments) {
  for (const double unit : {1e-250, 1.0, 1e250}) {
    const TestLattice lattice(2, 1, {unit});
    for (const Complex nu : {Complex(-499.5), {-2}, {5e-324}, {3}, {500}, {2, 1e-300}, {-3, 20}}) {
      try_extreme_points(lattice, unit, nu);
    }
  }
}

}  // namespace
}  // namespace zetamag::test
