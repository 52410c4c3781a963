#include <gsl/gsl_sf_expint.h>

#include <cmath>
#include <numbers>

#include "tests/body/handles.hpp"

namespace zetamag::test {
namespace {

constexpr double promise = 2e-14;

std::vector<LatticeHandle> lattices_of_each_rank() {
  return {lattice(3), lattice(3, 1, {1.25}), lattice(3, 2, {1, 0, 0.25, 1.125}),
          lattice(3, 3, {1, 0, 0, 0.25, 1.125, 0, 0.5, 0, 1.5})};
}

Numbers along(int axis, Numbers r, double step) {
  r[axis] += step;
  return r;
}

/// Places of a disc of radius 1/8 beside one of 3/8: concentric, inside, touching from inside, crossing,
/// touching from outside, nearly so, and apart.
constexpr std::array disc_distances{0.0, 0.125, 0.25, 0.3125, 0.5, 0.5 + 0x1p-30, 0.625};

TEST(Cylinders, AreTheirTwoHalvesAtAnyOffsetOnAnyLattice) {
  constexpr double nearest_terms = 1e-3;  // A lower bound. Some of these values are exactly 0.
  Draw draw;
  for (const LatticeHandle& sites : lattices_of_each_rank()) {
    for (const double distance : disc_distances) {
      const int axis = draw.below(3);
      const std::array targets{point(3), cylinder(axis, 0.125, 0.25), cylinder(axis, 0.375, 0.5)};
      Orders m(3);
      ++m[draw.below(3)];
      m[draw.below(3)] += draw.below(2);
      const Numbers r =
          along(axis, along((axis + 1) % 3, Numbers(3), distance), 0.125 * draw.below(5) + 0x1p-6);
      const Problem whole{sites, cylinder(axis, 0.375, 0.5), targets.at(draw.below(3)), draw(0.5, 1.5), m};
      Problem half = whole;
      half.source = cylinder(axis, 0.375, 0.25);
      const Complex first = half(along(axis, r, 0.125));
      const Complex second = half(along(axis, r, -0.125));
      EXPECT_TRUE(
          agrees(whole(r), first + second, promise, nearest_terms + std::abs(first) + std::abs(second)))
          << distance;
    }
  }
}

TEST(Cylinders, HaveALaplacianThatRaisesNuByTwo) {
  for (const double distance : disc_distances) {
    for (const BodyHandle& target : {point(3), cylinder(2, 0.125, 0.25), cylinder(2, 0.375, 0.5)}) {
      for (const Complex nu : {Complex(-1.5), Complex(1.25), Complex(0.5, 2)}) {
        Problem problem{lattice(3), cylinder(2, 0.375, 0.5), target, nu + 2.0, {0, 0, 0}};
        const Numbers r{0, distance, 0.125};
        const Complex expected = nu * (nu - 1.0) * problem(r);
        problem.nu = nu;
        Complex sum;
        double size = 0;
        for (const Orders& m : {Orders{2, 0, 0}, {0, 2, 0}, {0, 0, 2}}) {
          problem.m = m;
          sum += problem(r);
          size += std::abs(problem(r));
        }
        EXPECT_TRUE(agrees(sum, expected, promise, size)) << distance << ", nu = " << nu;
      }
    }
  }
}

TEST(Cylinders, HaveTheFieldOfTwoChargedDiscsOnTheirAxis) {
  constexpr double radius = 3e-8;
  constexpr double half = 2e-9;
  const Problem problem{lattice(3), cylinder(2, radius, 2 * half), point(3), 1, {0, 0, 2}};
  const auto cosine = [](long double z) { return z / std::hypot(z, static_cast<long double>(radius)); };
  for (const double z : {half * (1 + 1e-12), 3 * half, 40 * half}) {
    const long double expected =
        cosine(static_cast<long double>(z) + half) - cosine(static_cast<long double>(z) - half);
    EXPECT_TRUE(agrees(problem({0, 0, z}), 2 * std::numbers::pi_v<long double> * expected, promise)) << z;
  }
}

TEST(Cylinders, MayBeFarWiderThanTheirLattice) {
  // High above a plane of them, only the mean density counts.
  const Problem narrow{lattice(3, 2, {1, 0, 0, 1}), cylinder(2, 1, 1), point(3), 2.5, {0, 0, 0}};
  for (const double radius : {1e3, 1e7, 1e12}) {
    Problem wide = narrow;
    wide.source = cylinder(2, radius, 1);
    EXPECT_TRUE(agrees(wide({0, 0, 9}), radius * radius * narrow({0, 0, 9}), promise)) << radius;
  }
  // The two chains of twice the period need other waves.
  const Problem chain{lattice(3, 1, {1}), cylinder(2, 30.3, 1), point(3), 1, {0, 0, 2}};
  Problem sparse = chain;
  sparse.sites = lattice(3, 1, {2});
  EXPECT_TRUE(agrees(chain({0.25, 1, 0.75}), sparse({0.25, 1, 0.75}) + sparse({1.25, 1, 0.75}), promise));
  sparse.source = cylinder(2, 1e9, 1);
  EXPECT_NE(sparse.attempt({0, 0, 9}).status, ZETAMAG_OK);
}

TEST(Gaussians, AgreeWithTheZetaExpansion) {
  constexpr double nearest_terms = 1e-6;  // At least the product of the volumes.
  const Options expansion;
  ok(zetamag_options_set_near_field(expansion, 3));
  Draw draw;
  for (const LatticeHandle& sites : lattices_of_each_rank()) {
    for (const BodyHandle& body :
         {cuboid({0.1, 0.2, 0.15}), cylinder(0, 0.06, 0.1), cylinder(2, 0.06, 0.1)}) {
      const Complex nu{draw(-3, 9), draw.below(3) == 0 ? draw(-3, 3) : 0};
      const Problem problem{sites, body, body, nu, {draw.below(2), 0, draw.below(3)}};
      const Numbers r{draw(0.3, 0.5), draw(0.3, 0.5), draw(0.2, 0.5)};
      const auto fast = problem.attempt(r);
      const auto slow = problem.attempt(r, expansion);
      ASSERT_EQ(fast.status + slow.status, ZETAMAG_OK) << zetamag_last_error();
      EXPECT_LE(std::abs(fast.value - slow.value), fast.error + slow.error) << nu;
      EXPECT_TRUE(agrees(fast.value, slow.value, promise, nearest_terms)) << nu;
    }
  }
}

TEST(Gaussians, KeepTheDigitsOfARippleHighAboveLongBodies) {
  // At ν = 2 a chain of points has the waves (2π/z) exp(−2πkz) cos(2πkx), and only the first is left here.
  // Its integral along a rod is E₁.
  const Problem rods{lattice(2, 1, {1}), cuboid({0.5, 0x1p40}), point(2), 2, {2, 0}};
  for (const double gap : {7.0, 10.0, 20.0, 40.0}) {
    const auto found = rods.attempt({0, 0x1p39 + gap});
    const double exponent = 2 * std::numbers::pi * gap;
    const double expected = -8 * std::pow(std::numbers::pi, 2) * gsl_sf_expint_E1(exponent);
    ASSERT_EQ(found.status, ZETAMAG_OK) << zetamag_last_error();
    // The rounding of E₁'s argument counts.
    EXPECT_LE(std::abs(found.value - expected), found.error + exponent * 4e-16 * std::abs(expected)) << gap;
    EXPECT_LE(found.error, std::max(promise * std::abs(expected), 1e-90)) << gap;
  }
}

TEST(Gaussians, TakeLongBodiesThatLieInTheLattice) {
  // Wires end to end are endless. Their U along the axis is flat, so the other two derivatives share the
  // trace.
  constexpr double length = 1000;
  const LatticeHandle sites = lattice(3, 3, {2.5, 0, 0, 0, 2.5, 0, 0, 0, length});
  for (const auto& [wire, area] :
       {std::pair{cylinder(2, 1, length), std::numbers::pi}, {cuboid({2, 2, length}), 4.0}}) {
    const Problem problem{sites, wire, wire, 1, {2, 0, 0}};
    EXPECT_TRUE(
        agrees(problem({0, 0, 0}), -2 * std::numbers::pi * area * length * (1 - area / 6.25), promise));
  }
}

TEST(BallAtNuOne, ActsAsItsCentreWhereNothingEntersIt) {
  // Far enough apart, the series for any two shapes is an independent route. It includes the background.
  const Options series;
  ok(zetamag_options_set_near_field(series, 2));
  for (const LatticeHandle& sites : lattices_of_each_rank()) {
    for (const BodyHandle& other : {cuboid({0.1, 0.05, 0.08}), cylinder(1, 0.04, 0.1)}) {
      for (const Orders& m : {Orders{0, 1, 0}, {1, 0, 1}}) {
        const Problem problem{sites, ball(3, 0.05), other, 1, m};
        EXPECT_TRUE(agrees(problem({0.4, 0.3, 0.2}), problem({0.4, 0.3, 0.2}, series), promise));
      }
    }
  }
  const Problem bulk{lattices_of_each_rank()[3], cuboid({0.1, 0.05, 0.08}), ball(3, 0.05), 1, {0, 0, 0}};
  EXPECT_TRUE(agrees(bulk({0.4, 0.3, 0.2}), bulk({0.4, 0.3, 0.2}, series), promise));

  const Problem resting{lattice(3), cylinder(2, 1, 0.2), ball(3, 0.2), 1, {0, 0, 2}};
  const Problem centre{lattice(3), resting.source, point(3), 1, resting.m};
  const double volume = 4 * std::numbers::pi / 3 * 0.008;
  EXPECT_TRUE(agrees(resting({0.5, 0, 0.3}), volume * centre({0.5, 0, 0.3}), promise));
  EXPECT_TRUE(refused(resting.attempt({0.5, 0, 0.29}).status, ZETAMAG_ERROR_TOO_CLOSE, "overlaps"));
}

TEST(BallAtNuOne, FitsBetweenWiresOfAnyLength) {
  const double volume = 4 * std::numbers::pi / 3 * 0x1p-9;
  for (const BodyHandle& wire : {cuboid({0.5, 0.5, 1e5}), cylinder(2, 0.25, 1e5)}) {
    const Problem bead{lattice(3, 2, {1, 0, 0, 1}), wire, ball(3, 0.125), 1, {2, 0, 0}};
    const Problem centre{bead.sites, wire, point(3), 1, bead.m};
    EXPECT_TRUE(agrees(bead({7.375, 0, 0}), volume * centre({7.375, 0, 0}), promise));
    EXPECT_TRUE(refused(bead.attempt({7.374, 0, 0}).status, ZETAMAG_ERROR_TOO_CLOSE, "overlaps"));
  }
}

TEST(ExcludeSelf, LeavesOutOneSummand) {
  const Options options;
  ok(zetamag_options_set_exclude_self(options, 1));
  for (const BodyHandle& body :
       {cuboid({1, 0.5, 0.25}), cylinder(2, 0.5, 3), cylinder(0, 0.25, 0.5), ball(3, 0.25)}) {
    const Problem single{lattice(3), body, body, 1, {2, 0, 0}};
    Problem array = single;
    array.sites = lattice(3, 2, {1, 0, 0.1, 1.1});
    const Complex own = single({0, 0, 0});
    EXPECT_TRUE(agrees(array({3.3, 3.3, 0}, options), array({0, 0, 0}) - own, promise, std::abs(own)));
    EXPECT_EQ(array({0.25, 0, 0.125}, options), array({0.25, 0, 0.125}));
    EXPECT_EQ(single({0, 0, 0}, options), 0.0);
  }
}

TEST(ExcludeSelf, LetsSteepLawsAndMomentsStandAtTheirOwnSites) {
  const Options options;
  ok(zetamag_options_set_exclude_self(options, 1));
  Numbers moments(20);
  moments[0] = 2;
  const BodyHandle speck = make_body(zetamag_body_moments, 3, 1e-6, 3, moments.data(), 20);
  const Problem specks{lattice(3, 1, {1}), speck, speck, 4, {0, 0, 0}};
  EXPECT_TRUE(agrees(specks({0, 0, 0}, options), 8 * std::pow(std::numbers::pi, 4) / 90, promise));

  for (const BodyHandle& body : {cuboid({0.75, 0.75, 0.75}), cylinder(2, 0.375, 0.5)}) {
    Problem problem{lattice(3), body, body, 12, {0, 0, 0}};
    Complex sum;
    for (int image = 40; image > 0; --image) {
      sum += 2.0 * problem({static_cast<double>(image), 0, 0});
    }
    problem.sites = lattice(3, 1, {1});
    EXPECT_TRUE(agrees(problem({0, 0, 0}, options), sum, promise));
  }
}

TEST(FinitePart, IsTheConstantOfTheLaurentSeries) {
  const Options options;
  ok(zetamag_options_set_finite_part(options, 1));
  // 2 ζ(ν) a^−ν has the constant 2 (γ − ln a) / a. Half a period further the chain has 4 ln 2 / a more.
  for (const double period : {1.0, 3e-9, 1e200}) {
    const Problem chain{lattice(3, 1, {period}), point(3), point(3), 1, {0, 0, 0}};
    const double constant = 2 * (std::numbers::egamma - std::log(period)) / period;
    EXPECT_TRUE(agrees(chain({0, 0, 0}, options), constant, promise));
    EXPECT_TRUE(
        agrees(chain({period / 2, 0, 0}, options), constant + 4 * std::numbers::ln2 / period, promise));
    EXPECT_EQ(chain.attempt({0, 0, 0}).status, ZETAMAG_ERROR_POLE);
  }
  // An endless rod of radius 1/2 is a line, with the potential −2 ln(ρ/2) for each unit of its charge.
  const Problem rod{lattice(3, 1, {1}), cylinder(0, 0.5, 1), point(3), 1, {0, 0, 0}};
  EXPECT_TRUE(agrees(rod({0.3, 0, 0.75}, options), -std::numbers::pi / 2 * std::log(0.375), promise));
  Problem off_pole = rod;
  off_pole.nu = 1.5;
  EXPECT_EQ(off_pole({0.3, 0, 0.75}, options), off_pole({0.3, 0, 0.75}));
  const BodyHandle cube = cuboid({0.5, 0.5, 0.5});
  const Problem both_poles{lattices_of_each_rank()[3], cube, cube, 3, {0, 0, 0}};
  EXPECT_TRUE(refused(both_poles.attempt({0, 0, 0}, options).status, ZETAMAG_ERROR_POLE, "touch or overlap"));
}

TEST(FinitePart, HoldsBesideLengthsFarBelowThePeriod) {
  const Options options;
  ok(zetamag_options_set_finite_part(options, 1));
  // The nearest summand outweighs all others beyond the last digit.
  for (const double tiny : {1e-60, 1e-100}) {
    for (const BodyHandle& body :
         {point(3), cuboid({tiny, tiny, tiny}), cylinder(2, tiny, tiny), ball(3, tiny)}) {
      const Problem single{lattice(3), body, point(3), 1, {0, 0, 0}};
      Problem chain = single;
      chain.sites = lattice(3, 1, {1});
      EXPECT_TRUE(agrees(chain({0, 2 * tiny, 0}, options), single({0, 2 * tiny, 0}), promise)) << tiny;
    }
  }
}

}  // namespace
}  // namespace zetamag::test
