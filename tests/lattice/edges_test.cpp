// Points and waves near the lattice or far out, and results at the ends of a double's range.

#include <numbers>

#include "tests/lattice/lattice_call.hpp"

namespace zetamag::test {
namespace {

TEST(LatticeSums, DecideOnEachAxisWhetherAPointIsOnTheLattice) {
  const TestLattice square(3, 2, {1, 0, 0, 1});
  const Orders none(3);
  EXPECT_TRUE(near(square.zeta(6, none, {1e6, 0, 1e-10}), 1e60L));
  EXPECT_TRUE(near(square.zeta(6, none, {1e6, 1e-10, 0}), 1e60L));
  EXPECT_EQ(square.zeta(6, none, {std::nextafter(1e6, 0), 3, 0}), square.zeta(6, none, {0, 0, 0}));
  const double nearly_zero = std::cos(std::numbers::pi / 2);
  EXPECT_EQ(square.zeta(6, none, {nearly_zero, 1, 0}), square.zeta(6, none, {0, 0, 0}));
  EXPECT_TRUE(near(square.zeta(6, none, {1e-20, 0, 0}), 1e120L));
  EXPECT_TRUE(near(square.zeta(6, none, {0, 1, 1e-20}), 1e120L));
}

TEST(SetZeta, VanishesBySymmetryEvenWhereItsTermsOverflow) {
  EXPECT_EQ(TestLattice(1, 1, {1e-9}).zeta(36, {1}, {0}), 0.0);
  const TestLattice square(2, 2, {1e-9, 0, 0, 1e-9});
  EXPECT_EQ(square.zeta(36, {1, 0}, {0, 0}), 0.0);
  EXPECT_EQ(square.zeta(36, {1, 1}, {0.5e-9, 0.3e-9}), 0.0);
}

TEST(EpsteinZeta, DecidesOnEachAxisWhetherAWaveIsOnTheDualLattice) {
  const TestLattice square(2, 2, {1, 0, 0, 1});
  // For ν = 1 the shortest wave q adds 1/q.
  EXPECT_TRUE(near(square.epstein(1, {0, 0}, {1e6, 1e-10}) - square.epstein(1, {0, 0}, {0, 0}), 1e10L));
  EXPECT_EQ(square.epstein(1, {0.3, 0.2}, {std::cos(std::numbers::pi / 2), 1}),
            square.epstein(1, {0.3, 0.2}, {0, 1}));
  EXPECT_EQ(square.epstein(1, {0, 0}, {std::nextafter(1e6, 0), 3}), square.epstein(1, {0, 0}, {0, 0}));
}

// The phase of one step underflows here. The shortest wave adds π^(ν − 1/2) Γ((1 − ν)/2) / Γ(ν/2) q^(ν − 1) /
// a.
TEST(EpsteinZeta, KeepsAWaveThatIsTinyAgainstTheLattice) {
  const double spacing = 1e-100;
  const double wave = 1e-300;
  const long double nu = 0.75L;
  const long double want = std::pow(std::numbers::pi_v<long double>, nu - 0.5L) * std::tgamma((1 - nu) / 2) /
                           std::tgamma(nu / 2) * std::pow(wave, nu - 1) / spacing;
  EXPECT_TRUE(near(TestLattice(1, 1, {spacing}).epstein(0.75, {0}, {wave}), want));
}

// (ν − 1)/2 is no double here, and the wave's logarithm amplifies its rounding. The value is the series of
// Bessel functions in mpmath.
TEST(EpsteinZeta, KeepsTheExponentExactBesideATinyWave) {
  EXPECT_TRUE(near(TestLattice(2, 1, {1}).epstein(-3.9999999999983973, {0, 3}, {1e-25}),
                   1.2340105588623163827e+111L));
}

// On the real axis the Bessel function's integrand is 1e30 times its integral here. The values are found in
// the same way.
TEST(EpsteinZeta, IsAccurateBesideALineForAComplexExponentFarToTheLeft) {
  const TestLattice line(2, 1, {1});
  EXPECT_TRUE(near(line.epstein({-89, -191}, {0, 1.375}, {0.21875}),
                   {6.7560088510652435106e+191L, 2.8563111409966363258e+193L}, 1e-13));
  EXPECT_TRUE(near(line.epstein({-89, 191}, {0.25, 30}, {0.4375}),
                   {-4.1782521696955426211e+162L, 5.0781790779178491823e+162L}, 1e-13));
}

// The value is the direct sum in mpmath.
TEST(EpsteinZeta, HasTheExactPhaseWithBothTheShiftAndTheWaveFarOut) {
  const TestLattice lattice(2, 2, {0.3, -0.03, 0.008, 0.33});
  EXPECT_TRUE(near(lattice.epstein(30, {-38406399761.24856, 3660218375.85861}, {342617484863.3333, -1.8}),
                   {-5.0789700987112935576e+37L, -3.0061368535889653496e+36L}));
}

TEST(LatticeSums, DoNotOverflowWhereTheResultFits) {
  // One point is 1e30 times nearer than the others.
  const TestLattice sparse(2, 2, {1e30, 0, 0, 1e30});
  EXPECT_TRUE(near(sparse.epstein(400, {1.5, 0}, {3e-31, 0}), std::pow(1.5L, -400)));
  EXPECT_TRUE(near(sparse.zeta(400, {2, 0}, {1.5, 0}, {1, 1}), 400 * 401 * std::pow(1.5L, -402)));
  EXPECT_TRUE(near(sparse.zeta({400, 3}, {0, 0}, {1.5, 0}), std::pow(1.5L, Exact(-400, -3)), 1e-13));

  // Seen from 1e30 spacings, a plane is uniform.
  const TestLattice dense(3, 2, {0x1p-100, 0, 0, 0x1p-100});
  for (const double nu : {-399.0, 400.0}) {
    const long double plane = 0x1p201L * std::numbers::pi_v<long double> * std::pow(1.5L, 2 - nu);
    EXPECT_TRUE(near(dense.zeta(nu, {0, 0, 0}, {0, 0, 1.5}), plane / (nu - 2))) << nu;
    EXPECT_TRUE(near(dense.zeta(nu, {0, 0, 1}, {0, 0, 1.5}), -plane / 1.5L)) << nu;
  }

  // One wave is 1e31 times shorter than the others.
  const long double nu = -399;
  const long double wave = std::pow(std::numbers::pi_v<long double>, nu - 0.5L) * std::tgamma((1 - nu) / 2) /
                           std::tgamma(nu / 2) * std::pow(32.0L, nu - 1) * 0x1p110L;
  EXPECT_TRUE(near(TestLattice(1, 1, {0x1p-110}).epstein(-399, {0}, {32}), wave));
}

TEST(LatticeSums, ReportAnUnderflowThatCostsAccuracy) {
  const TestLattice sparse(1, 1, {1e100});
  Complex value;
  for (const double nu : {3.2, 4.0, 400.0}) {
    for (const int order : {0, 1}) {
      EXPECT_TRUE(
          refused(sparse.try_zeta(nu, {order}, {3e99}, {}, value), ZETAMAG_ERROR_OVERFLOW, "underflows"));
    }
  }
  EXPECT_TRUE(refused(TestLattice(1, 0, {}).try_zeta(4, {0}, {1e100}, {}, value), ZETAMAG_ERROR_OVERFLOW,
                      "underflows"));
  // A true zero is no underflow, and neither is a result that still has its digits.
  EXPECT_EQ(TestLattice(2, 1, {1e100}).zeta(4, {0, 1}, {3e99, 0}), 0.0);
  EXPECT_EQ(TestLattice(1, 1, {1e-100}).zeta(-4, {0}, {3e-101}), 0.0);
  EXPECT_TRUE(near(TestLattice(1, 1, {0x1p513}).zeta(2, {0}, {0}),
                   0x1p-1026L * std::pow(std::numbers::pi_v<long double>, 2) / 3));
}

}  // namespace
}  // namespace zetamag::test
