#include <numbers>

#include "body/summand.hpp"
#include "handles.hpp"
#include "tests/support/table.hpp"

namespace zetamag::test {
namespace {

constexpr double pi = std::numbers::pi;
const std::vector<Orders> second_derivatives{{2, 0, 0}, {0, 2, 0}, {0, 0, 2},
                                             {1, 1, 0}, {1, 0, 1}, {0, 1, 1}};

Complex summand(const BodyHandle& source, const BodyHandle& target, Complex nu, const Orders& m,
                const Numbers& r) {
  return Problem{lattice(static_cast<int>(r.size())), source, target, nu, m}(r);
}

// Δ |x|^-ν = ν (ν + 2 - d) |x|^-(ν+2), and so for every summand.
testing::AssertionResult obeys_laplace(const BodyHandle& source, const BodyHandle& target, Complex nu,
                                       const Numbers& r) {
  Complex sum = 0;
  double size = 0;
  for (std::size_t axis = 0; axis < r.size(); ++axis) {
    Orders m(r.size());
    m[axis] = 2;
    const Complex term = summand(source, target, nu, m, r);
    sum += term;
    size += std::abs(term);
  }
  const Complex factor = nu * (nu + 2.0 - static_cast<double>(r.size()));
  return agrees(sum, factor * summand(source, target, nu + 2.0, Orders(r.size()), r), 4e-15, size);
}

TEST(Summand, SegmentsAndBallsMatchTheirClosedForms) {
  for (const Row& row : reference_table("summand.csv")) {
    const bool round = row.text("shape") == "balls";
    const int d = round ? 3 : 1;
    const auto body = [&](double size) {
      return size == 0 ? point(d) : round ? ball(3, size) : cuboid({size});
    };
    const auto volume = [&](double size) {
      return size == 0 ? 1 : round ? 4 * pi / 3 * std::pow(size, 3) : size;
    };
    const double a = row.number("source");
    const double b = row.number("target");
    Orders m(d);
    Numbers r(d);
    m.back() = static_cast<int>(row.integer("m"));
    r.back() = row.number("distance");
    const Complex nu(row.number("nu_re"), row.number("nu_im"));
    const auto result = Problem{lattice(d), body(a), body(b), nu, m}.attempt(r);
    ASSERT_EQ(result.status, ZETAMAG_OK) << row.line << zetamag_last_error();
    const std::complex<long double> exact(row.exact("value_re"), row.exact("value_im"));
    const double scale = volume(a) * volume(b) * std::pow(std::max(r.back(), a + b), -nu.real() - m.back());
    EXPECT_TRUE(agrees(result.value, exact, 2e-15, scale)) << row.line;
    EXPECT_LE(std::abs(std::complex<long double>(result.value) - exact), result.error + 1e-19 * scale)
        << row.line;
  }
}

TEST(Summand, CuboidsMatchTheClosedFormsAtAnyOverlap) {
  Draw draw;
  for (int trial = 0; trial < 24; ++trial) {
    const Numbers source{1, 0.5, trial % 4 == 0 ? 0x1p-20 : 0.75};
    const Numbers target = trial % 2 == 0 ? source : Numbers{0.25, 1.5, 0.125};
    Numbers r(3);
    for (int axis = 0; axis < 3; ++axis) {
      const double contact = (source[axis] + target[axis]) / 2;
      r[axis] = Numbers{0, contact, draw(-2, 2) * contact, draw(-9, 9)}[draw.below(4)];
    }
    Numbers tensor(6);
    ok(zetamag_cuboid_mean_tensor(source.data(), target.data(), 1, r.data(), nullptr, tensor.data()));
    for (int c = 0; c < 6; ++c) {
      const Complex s = summand(cuboid(source), cuboid(target), 1, second_derivatives[c], r);
      const double scale = std::hypot(tensor[0], tensor[1], tensor[2]);
      EXPECT_TRUE(agrees(s / (-4 * pi * target[0] * target[1] * target[2]), tensor[c], 1e-15, scale));
    }
  }
}

TEST(Summand, CubeHasItsKnownSelfEnergyAndMeanDistance) {
  const long double root2 = std::numbers::sqrt2_v<long double>;
  const long double root3 = std::numbers::sqrt3_v<long double>;
  const long double log2 = std::log(1 + root2);
  const long double log3 = std::log(2 + root3);
  const long double exact_pi = std::numbers::pi_v<long double>;
  const BodyHandle cube = cuboid({1, 1, 1});
  const auto self = [&](double nu) { return summand(cube, cube, nu, {0, 0, 0}, {0, 0, 0}); };
  EXPECT_TRUE(agrees(self(1), 2 * ((1 + root2 - 2 * root3) / 5 - exact_pi / 3 + log2 + log3), 2e-16));
  // Robbins's constant
  EXPECT_TRUE(
      agrees(self(-1), (4 + 17 * root2 - 6 * root3 - 7 * exact_pi) / 105 + (log2 + 2 * log3) / 5, 2e-16));
  EXPECT_TRUE(agrees(self(-2), 0.5, 2e-16));
  EXPECT_TRUE(agrees(self(0), 1, 2e-16));
}

TEST(Summand, ACuboidIsTheSumOfItsHalvesAtAnyExponent) {
  const BodyHandle source = cuboid({1, 0.5, 0.75});
  for (const Complex nu : {Complex(-3.5), Complex(2.5), Complex(4.25), Complex(11.5), Complex(3, 2)}) {
    for (const Numbers& r : {Numbers{0, 0, 0}, Numbers{1, 0.25, 0}, Numbers{0.25, 0.375, 0.5}}) {
      const auto half = [&](double shift) {
        return summand(source, cuboid({0.5, 0.25, 0.25}), nu, {2, 0, 0}, {r[0] + shift, r[1], r[2]});
      };
      EXPECT_TRUE(agrees(half(-0.25) + half(0.25), summand(source, cuboid({1, 0.25, 0.25}), nu, {2, 0, 0}, r),
                         1e-15, std::abs(half(0.25))));
    }
  }
}

TEST(Summand, LaplacianRaisesTheExponent) {
  for (const Complex nu : {Complex(-1.25), Complex(0.75), Complex(1.25, 1)}) {
    EXPECT_TRUE(obeys_laplace(cuboid({1, 2}), cuboid({1, 2}), nu, {1, 0.5}));
    EXPECT_TRUE(obeys_laplace(cuboid({1, 2, 1, 0.5, 1}), point(5), nu, {0.5, 0.3, 0, 0.1, 0.2}));
    for (const double distance : {0.0, 0.25, 0.6, 1.25, 1.3, 9.0}) {
      EXPECT_TRUE(obeys_laplace(ball(2, 0.75), ball(2, 0.5), nu, {distance, 0})) << distance;
      EXPECT_TRUE(obeys_laplace(ball(4, 0.625), ball(4, 0.625), nu, {0, distance, 0, 0})) << distance;
    }
    EXPECT_TRUE(obeys_laplace(cylinder(2, 0.5, 0.2), cuboid({0.1, 0.2, 0.3}), nu, {1, 1, 1}));
  }
}

TEST(Summand, DiscsHaveTheirKnownSelfEnergy) {
  EXPECT_TRUE(agrees(summand(ball(2, 1), ball(2, 1), 1, {0, 0}, {0, 0}), 16 * pi / 3, 4e-16));
  EXPECT_TRUE(agrees(summand(ball(2, 1), point(2), 1, {0, 0}, {0.6, 0.8}), 4, 4e-16));
  // The second derivative of overlapping discs is a principal value.
  const auto slope = [](double x) { return summand(ball(2, 1), ball(2, 0.5), 1, {1, 0}, {x, 0}); };
  const double h = 0x1p-17;
  EXPECT_TRUE(agrees(summand(ball(2, 1), ball(2, 0.5), 1, {2, 0}, {1, 0}),
                     (slope(1 + h) - slope(1 - h)) / (2 * h), 1e-9, 1));
}

TEST(Summand, OverlappingSpheresHaveEveryDerivative) {
  // For unit spheres the mean of 1/|x| is 6/5 - R²/2 + 3R³/16 - R⁵/160.
  const BodyHandle sphere = ball(3, 1);
  const double volumes = std::pow(4 * pi / 3, 2);
  for (const double x : {0.25, 1.0, 2 - 1e-12}) {
    EXPECT_TRUE(agrees(summand(sphere, sphere, 1, {4, 0, 0}, {x, 0, 0}) / volumes, -0.75 * x, 2e-15, 1));
    EXPECT_TRUE(agrees(summand(sphere, sphere, 1, {5, 0, 0}, {x, 0, 0}) / volumes, -0.75, 1e-14));
  }
  // The general method, next to ν = 1.
  const auto unequal = [&](double nu) {
    return summand(sphere, ball(3, 0.3), nu, {1, 2, 0}, {0.5, 0.6, 0.4});
  };
  EXPECT_TRUE(agrees(unequal(1), (unequal(1 + 0x1p-30) + unequal(1 - 0x1p-30)) / 2.0, 1e-15));
}

TEST(Summand, SeriesAgreesWithTheOtherMethods) {
  // A cylinder of no height to speak of is a disc, and a tiny cuboid is a point.
  const double tiny = 0x1p-40;
  const BodyHandle coin = cylinder(1, 0.5, tiny);
  for (const double x : {1.7, 2.5, 30.0}) {
    EXPECT_TRUE(agrees(summand(coin, coin, 2.5, {1, 0, 1}, {x, 0, 0.4}) / (tiny * tiny),
                       summand(ball(2, 0.5), ball(2, 0.5), 2.5, {1, 1}, {x, 0.4}), 2e-15));
    EXPECT_TRUE(agrees(
        summand(cuboid({tiny, tiny, tiny}), ball(3, 1), {3, 1}, {0, 2, 0}, {x, 0.5, 0.4}) / std::pow(tiny, 3),
        summand(point(3), ball(3, 1), {3, 1}, {0, 2, 0}, {x, 0.5, 0.4}), 2e-15));
  }
  // On its axis a cylinder's field is that of two charged discs.
  const auto disc = [](long double z) { return 1 / (std::hypot(z, 0.5L) + z); };
  EXPECT_TRUE(agrees(summand(cylinder(2, 0.5, 2), point(3), 1, {0, 0, 1}, {0, 0, 2}),
                     pi / 2 * (disc(3) - disc(1)), 1e-15));
}

TEST(Summand, SheetsAndLinesAreTheLimitOfThinCuboids) {
  const double thin = 0x1p-40;
  const Body sheet = Body::box(Numbers{1, 0.5, 0});
  const Body line = Body::box(Numbers{0, 2, 0});
  const auto mean = [&](const Body& target, const Orders& m, const Numbers& r) {
    return zetamag::summand(BodyPair(sheet, target, 2.5L, m), {to_vector(r)}).value;
  };
  for (const Numbers& r : {Numbers{0.25, 0, 0.125}, Numbers{2, 0.5, 0}, Numbers{9, 3, 1}}) {
    const Complex limit = summand(cuboid({1, 0.5, thin}), cuboid({thin, 2, thin}), 2.5, {1, 0, 2}, r);
    EXPECT_TRUE(agrees(mean(line, {1, 0, 2}, r), limit / std::pow(thin, 3), 1e-15));
  }
  // In one plane they are rectangles, also where they overlap.
  const BodyHandle rectangle = cuboid({1, 0.5});
  EXPECT_TRUE(agrees(mean(sheet, {2, 0, 0}, {0.25, 0.5, 0}),
                     4.0 * summand(rectangle, rectangle, 2.5, {2, 0}, {0.25, 0.5}), 4e-16));
}

TEST(Summand, HighDerivativesKeepTheirPrecision) {
  const auto antiderivative = [](long double x) {
    return std::pow(x, -20.5L) * std::tgamma(20.5L) / std::tgamma(1.5L);
  };
  for (const double x : {0.75, 3.0, 40.0}) {
    EXPECT_TRUE(agrees(summand(cuboid({1}), point(1), 1.5, {20}, {x}),
                       antiderivative(x - 0.5) - antiderivative(x + 0.5), 1e-13));
  }
}

TEST(Summand, BodiesWithinRoundingOfTouchingTouch) {
  const BodyHandle box = cuboid({0.3, 0.3});
  EXPECT_EQ(summand(box, box, 4.5, {0, 0}, {0.1 + 0.2, 0}), summand(box, box, 4.5, {0, 0}, {0.3, 0}));
  const BodyHandle disc = ball(2, 0.5);
  EXPECT_TRUE(agrees(summand(disc, disc, 4.25, {0, 0}, {0.5, std::sqrt(0.75)}),
                     summand(disc, disc, 4.25, {0, 0}, {1, 0}), 1e-15));
}

TEST(Summand, PoleOfNearlyTangentBallsIsRefusedHoweverFaint) {
  for (const double overlap : {1e-3, 1e-9, 1e-13}) {
    for (const auto& [distance, order] :
         {std::pair{1.5 - overlap, 0}, {1.5 - overlap, 1}, {0.5 + overlap, 1}}) {
      const Problem problem{lattice(4), ball(4, 1), ball(4, 0.5), 4, {order, 0, 0, 0}};
      EXPECT_TRUE(refused(problem.attempt({distance, 0, 0, 0}).status, ZETAMAG_ERROR_POLE, "nu is 4"))
          << distance;
    }
  }
}

TEST(Summand, PolesAndCloseBodiesAreRefused) {
  const auto status = [](const BodyHandle& body, double nu, double x) {
    return Problem{lattice(3), body, body, nu, {0, 0, 0}}.attempt({x, 0, 0}).status;
  };
  EXPECT_TRUE(refused(status(cuboid({1, 1, 1}), 3, 0.5), ZETAMAG_ERROR_POLE, "nu is 3"));
  EXPECT_EQ(status(cuboid({1, 1, 1}), 3, 1), ZETAMAG_OK);
  EXPECT_TRUE(refused(status(cuboid({1, 1, 1}), 4, 1), ZETAMAG_ERROR_POLE, "nu is 4"));
  EXPECT_TRUE(refused(status(ball(3, 1), 3, 1), ZETAMAG_ERROR_POLE, "nu is 3"));
  EXPECT_EQ(status(ball(3, 1), 4, 2), ZETAMAG_OK);
  EXPECT_TRUE(refused(status(ball(3, 1), 5, 2), ZETAMAG_ERROR_POLE, "nu is 5"));
  EXPECT_TRUE(refused(status(cylinder(2, 1, 1), 3, 1), ZETAMAG_ERROR_POLE, "nu is 3"));
  EXPECT_EQ(status(cylinder(2, 1, 1), 4, 2), ZETAMAG_OK);
  EXPECT_TRUE(refused(status(cylinder(2, 1, 1), 4.5, 2), ZETAMAG_ERROR_POLE, "nu is 4.5"));
  const Problem crossed{lattice(3), cylinder(0, 1, 1), cylinder(2, 1, 1), 1, {0, 0, 0}};
  EXPECT_TRUE(
      refused(crossed.attempt({2, 0, 0}).status, ZETAMAG_ERROR_TOO_CLOSE, "further apart than 2.236"));
  EXPECT_TRUE(refused(crossed.attempt({2.3, 0, 0}).status, ZETAMAG_ERROR_TOO_CLOSE, "too close"));
}

}  // namespace
}  // namespace zetamag::test
