// The sums against values that were found in other ways.

#include <gsl/gsl_sf_bessel.h>

#include <numbers>
#include <numeric>
#include <utility>

#include "tests/lattice/lattice_call.hpp"
#include "tests/support/table.hpp"

namespace zetamag::test {
namespace {

constexpr long double pi = std::numbers::pi_v<long double>;

/// Hurwitz's ζ(s, x) by Euler and Maclaurin's formula, for Re s > 0.
Exact hurwitz(Exact s, long double x) {
  constexpr int terms = 3000;  // Over ten times any |s| here, so that five corrections are enough.
  Exact sum = 0;
  for (int j = terms - 1; j >= 0; --j) {
    sum += std::pow(x + j, -s);
  }
  const long double end = x + terms;
  sum += std::pow(end, -s) * (end / (s - 1.0L) + 0.5L);
  Exact slope = s * std::pow(end, -s) / end;
  long double order = 1;
  for (const long double weight : {1.0L / 12, -1.0L / 720, 1.0L / 30240, -1.0L / 1209600, 1.0L / 47900160}) {
    sum += weight * slope;
    slope *= (s + order) * (s + order + 1.0L) / (end * end);
    order += 2;
  }
  return sum;
}

/// The derivative of order m of the sum over the integers outside −half_width … half_width, at 0 < x < 1.
Exact line_sum(Exact nu, int m, long double x, int half_width = -1) {
  Exact rising = 1;
  for (int j = 0; j < m; ++j) {
    rising *= nu + static_cast<long double>(j);
  }
  const Exact s = nu + static_cast<long double>(m);
  return rising * ((m % 2 == 0 ? 1.0L : -1.0L) * hurwitz(s, x + half_width + 1) +
                   hurwitz(s, std::max(half_width, 0) + 1 - x));
}

/// ∂^m/∂x^m of (x² + rest)^(−ν/2), by Gegenbauer's recurrence.
long double power_derivative(long double nu, int m, long double x, long double rest) {
  const long double square = x * x + rest;
  long double before = 0;
  long double current = std::pow(square, -nu / 2);
  for (int j = 0; j < m; ++j) {
    before = std::exchange(current, -((2 * j + nu) * x * current + j * (j - 1 + nu) * before) / square);
  }
  return current;
}

TEST(SetZeta, MatchesTheReferenceTable) {
  for (const Row& row : reference_table("set_zeta.csv")) {
    const TestLattice lattice(static_cast<int>(row.integer("d")), static_cast<int>(row.integer("n")),
                              row.numbers("vectors"));
    const Point orders = row.numbers("alpha");
    const Complex nu(row.number("nu_re"), row.number("nu_im"));
    const Complex got = lattice.zeta(nu, {orders.begin(), orders.end()}, row.numbers("r"),
                                     lattice.block(static_cast<int>(row.integer("near"))));
    const double tolerance =
        nu.imag() != 0 || std::accumulate(orders.begin(), orders.end(), 0.0) > 4 ? 1e-13 : 1e-14;
    EXPECT_LE(std::abs(Exact{got} - Exact{row.exact("value_re"), row.exact("value_im")}),
              tolerance * row.number("scale"))
        << row.line;
  }
}

TEST(SetZeta, IsHurwitzsOnALineAtAnyOrder) {
  const TestLattice line(1, 1, {1});
  for (const Complex nu : {Complex(0.3), {1.0000001}, {2}, {47.5}, {4, -1.5}, {0.5, 60}, {3, -200}}) {
    for (const int m : {0, 1, 2, 7, 20, 48}) {
      for (const int half_width : {-1, 0, 30}) {
        EXPECT_TRUE(near(line.zeta(nu, {m}, {0.3}, line.block(half_width)), line_sum(nu, m, 0.3, half_width),
                         nu.imag() != 0 || m > 4 ? 1e-13 : 1e-14))
            << nu << ' ' << m << ' ' << half_width;
      }
    }
  }
}

TEST(SetZeta, ContinuesToNegativeExponents) {
  const TestLattice line(1, 1, {1});
  for (const double nu : {-0.5, -1.0, -7.25, -33.0, -59.5}) {
    const long double reflected = 2 * std::pow(2 * pi, nu - 1.0L) * std::sin(pi * nu / 2) *
                                  std::tgamma(1.0L - nu) * hurwitz(1.0L - nu, 1).real();
    EXPECT_TRUE(near(line.zeta(nu, {0}, {0}), 2 * reflected)) << nu;
  }
  // At ν = 0, −2, … only the points that are left out remain.
  EXPECT_TRUE(near(line.zeta(0, {0}, {0}), -1));
  EXPECT_EQ(line.zeta(-4, {0}, {0.25}), 0.0);
  EXPECT_TRUE(near(line.zeta(-4, {1}, {0.25}, {1, 3}), 4 * (std::pow(0.75, 3) + std::pow(2.75, 3))));
  // Over a plane the sum tends to its integral, −π h² at ν = 0.
  const TestLattice plane(3, 2, {1, 0, 0, 1});
  for (const double nu : {0.0, 1e-300, -1e-17}) {
    EXPECT_TRUE(near(plane.zeta(nu, {0, 0, 0}, {0.1, 0.2, 0.5}), -pi / 4)) << nu;
    EXPECT_TRUE(near(plane.zeta(nu, {0, 0, 1}, {0.1, 0.2, 0.5}), -pi)) << nu;
  }
}

TEST(EpsteinZeta, FactorsOnTheSquareAndHexagonalLattices) {
  const TestLattice square(2, 2, {1, 0, 0, 1});
  const TestLattice hexagonal(2, 2, {1, 0, 0.5, std::sqrt(0.75)});
  for (const Complex nu : {Complex(0.5), {1}, {2.0000001}, {3}, {12}, {3, 4}, {1.5, 50}}) {
    const Exact s = Exact{nu} / 2.0L;
    const Exact beta = std::pow(4.0L, -s) * (hurwitz(s, 0.25L) - hurwitz(s, 0.75L));
    const Exact dirichlet = std::pow(3.0L, -s) * (hurwitz(s, 1 / 3.0L) - hurwitz(s, 2 / 3.0L));
    // Beside the pole these differences cancel seven digits.
    const double tolerance = std::abs(nu - 2.0) < 0.1 ? 1e-11 : 1e-14;
    EXPECT_TRUE(near(square.epstein(nu, {0, 0}, {0, 0}), 4.0L * beta * hurwitz(s, 1), tolerance)) << nu;
    EXPECT_TRUE(near(hexagonal.epstein(nu, {0, 0}, {0, 0}), 6.0L * dirichlet * hurwitz(s, 1), tolerance))
        << nu;
  }
}

TEST(EpsteinZeta, GivesMadelungsConstants) {
  const TestLattice cubic(3, 3, {1, 0, 0, 0, 1, 0, 0, 0, 1});
  EXPECT_TRUE(near(cubic.epstein(1, {0, 0, 0}, {0.5, 0.5, 0.5}), -1.74756459463318219064L));
  const TestLattice centred(3, 3, {1, 0, 0, 0, 1, 0, 0.5, 0.5, 0.5});
  EXPECT_TRUE(near(centred.epstein(1, {0, 0, 0}, {1, 0, 0}) * std::sqrt(0.75), -1.76267477307098839794L));
}

TEST(EpsteinZeta, CountsSumsOfSixAndEightSquares) {
  const auto at_origin = [](int n, double nu) {
    std::vector<double> identity(static_cast<std::size_t>(n) * n);
    for (int i = 0; i < n; ++i) {
      identity[i * n + i] = 1;
    }
    return TestLattice(n, n, identity).epstein(nu, Point(n), Point(n));
  };
  const auto beta = [](long double s) { return std::pow(4, -s) * (hurwitz(s, 0.25L) - hurwitz(s, 0.75L)); };
  const long double s = 4.75L;
  EXPECT_TRUE(
      near(at_origin(6, 2 * s), 16.0L * hurwitz(s - 2, 1) * beta(s) - 4.0L * hurwitz(s, 1) * beta(s - 2)));
  EXPECT_TRUE(near(at_origin(8, 2 * s),
                   16 * (1 - std::pow(2, 1 - s) + std::pow(4, 2 - s)) * hurwitz(s, 1) * hurwitz(s - 3, 1)));
}

TEST(EpsteinZeta, HandlesWhatTripsOtherCodes) {
  EXPECT_TRUE(
      near(TestLattice(2, 2, {1, 0, 0, 1}).epstein(22, {0, 0}, {1e-16, 0}), 4.0019542431924773L, 1e-15));
  const TestLattice oblique(2, 2, {1, 0.2, 0.3, 1.1});
  const Point k = {0.15, -0.4};
  for (const auto& [i, j] : {std::pair{1, 1}, {3, -7}, {-11, 2}}) {
    const Point r = {i + j * 0.3, i * 0.2 + j * 1.1};
    const Exact phase = std::polar(1.0L, -2 * pi *
                                             (k[0] * (i + j * Exact{0.3}.real()) +
                                              k[1] * (i * Exact{0.2}.real() + j * Exact{1.1}.real())));
    EXPECT_TRUE(near(oblique.epstein(3.5, r, k), phase * Exact{oblique.epstein(3.5, {0, 0}, k)}))
        << i << ' ' << j;
  }
}

TEST(EpsteinZeta, IsABesselSeriesBesideALine) {
  const TestLattice line(2, 1, {1});
  for (const double nu : {-3.5, 1.0, 6.5}) {
    for (const auto& [height, k] : {std::pair{0.4, 0.3}, {1.5, 1e-9}, {40.0, 0.002}}) {
      Exact sum = 0;
      for (int j = -20; j <= 20; ++j) {
        const double q = std::abs(k + j);
        const double z = 2 * std::numbers::pi * q * height;
        const long double size = std::pow(q / height, (nu - 1) / 2) *
                                 gsl_sf_bessel_Knu_scaled(std::abs(nu - 1) / 2, z) * std::exp(-z);
        sum += std::polar(size, -2 * pi * (k + j) * 0.25L);
      }
      EXPECT_TRUE(near(line.epstein(nu, {0.25, height}, {k}),
                       2 * std::pow(pi, nu / 2) / std::tgamma(nu / 2.0L) * sum))
          << nu << ' ' << height;
    }
  }
}

TEST(LatticeSums, MatchDirectSumsAtLargeExponents) {
  const TestLattice lattice(3, 2, {1, 0.25, -0.5, 1.25});
  const Point r = {0.3, -0.2, 0.45};
  const Point k = {0.2, 0.35};
  for (const double nu : {24.0, 61.5, 400.0}) {
    Exact modulated = 0;
    long double outer = 0;
    for (int i = -30; i <= 30; ++i) {
      for (int j = -30; j <= 30; ++j) {
        const long double x = i - 0.5L * j;
        const long double y = 0.25L * i + 1.25L * j;
        const long double rest = std::pow(r[1] - y, 2) + std::pow(r[2], 2.0L);
        modulated += std::polar(power_derivative(nu, 0, r[0] - x, rest), -2 * pi * (k[0] * x + k[1] * y));
        outer += std::max(std::abs(i), std::abs(j)) > 2 ? power_derivative(nu, 20, r[0] - x, rest) : 0;
      }
    }
    EXPECT_TRUE(near(lattice.epstein(nu, r, k), modulated)) << nu;
    EXPECT_TRUE(near(lattice.zeta(nu, {20, 0, 0}, r, lattice.block(2)), outer, 1e-13)) << nu;
  }
}

TEST(SetZeta, OfOnePointIsThePower) {
  const TestLattice point(2, 0, {});
  EXPECT_TRUE(near(point.zeta(2.5, {9, 0}, {0.75, 1}), power_derivative(2.5, 9, 0.75, 1)));
  EXPECT_TRUE(near(point.epstein(2, {0.75, 1}, {}), 0.64L));
  EXPECT_EQ(point.zeta(2.5, {2, 0}, {0, 0}), 0.0);
}

/// The mean over a plane of unit cells, at the height h, is this times h^(2 − ν).
long double plane_factor(long double nu) { return 2 * pi / (nu - 2); }

TEST(SetZeta, TendsToTheIntegralFarFromThePlane) {
  const TestLattice plane(3, 2, {1, 0, 7.25, 1});
  for (const double height : {25.0, 1e4, 1e12}) {
    for (const double nu : {-2.5, 1.0, 12.0}) {
      for (const int m : {0, 1, 12}) {
        const long double want = plane_factor(nu) * power_derivative(nu - 2, m, height, 0);
        const long double nearest = std::abs(power_derivative(nu, m, height, 0)) * height * height;
        EXPECT_TRUE(near(plane.zeta(nu, {0, 0, m}, {0.3, 0.1, height}), want, 1e-14, nearest))
            << height << ' ' << nu << ' ' << m;
      }
    }
  }
}

TEST(SetZeta, SeesPlanesFromTheMiddleOfALongCell) {
  for (const double length : {256.0, 0x1p20, 0x1p36}) {
    const TestLattice lattice(3, 3, {1, 0, 0, 0.5, 1, 0, 0.25, 0.125, length});
    const Point r = {0.3, 0.2, 0.375 * length};
    for (const auto& [nu, m] : {std::pair{3.5, 0}, {12.0, 3}, {2.5, 16}}) {
      const Exact want = plane_factor(nu) * std::pow(length, 2.0L - nu - m) * line_sum(nu - 2, m, 0.375L);
      EXPECT_TRUE(near(lattice.zeta(nu, {0, 0, m}, r), want)) << length << ' ' << nu;
      const long double own = power_derivative(nu, m, r[2], std::pow(r[0], 2.0L) + std::pow(r[1], 2.0L));
      EXPECT_TRUE(near(lattice.zeta(nu, {0, 0, m}, r, {0, 0, 0}), want - own)) << length << ' ' << nu;
    }
  }
}

}  // namespace
}  // namespace zetamag::test
