// Targets inside a large source and on its surface, where the integral over the bodies is singular.
#include <gtest/gtest.h>

#include <numbers>

#include "tests/kernel/interaction_call.hpp"

namespace zetamag::test {
namespace {

// On a face, an edge or a corner, a half, a quarter or an eighth of the source surrounds the point.
TEST(InteractionInside, ObeysPoissonsEquationAtEveryPoint) {
  const MeshArguments mesh{{128, 128, 128}, {1, 1, 1}, {1, 1, 1}};
  const auto second_derivative = [&](int axis) {
    return interaction(mesh, {{64, 64, 64}, {}, {}, 1, tensor_orders[axis]}, ZETAMAG_FORM_OCTANT);
  };
  const std::array parts{second_derivative(0), second_derivative(1), second_derivative(2)};
  double worst = 0;
  for_each_index(parts[0].box(), [&](const Index3& at) {
    double density = 1;
    double laplacian = 0;
    for (int axis = 0; axis < 3; ++axis) {
      density *= at[axis] < 32 ? 1 : at[axis] == 32 ? 0.5 : 0;
      laplacian += parts[axis].at(0, at);
    }
    worst = std::max(worst, std::abs(laplacian + 4 * std::numbers::pi * (density - 0.125)));
  });
  EXPECT_LE(worst, 2e-14);
}

// Deep inside, these entries are up to 1e-27 of the promise's scale.
TEST(InteractionInside, ALongSegmentKeepsTheDigitsOfEachEntry) {
  for (const double nu : {0.9, 1.5, 6.0, 12.0}) {
    const KernelArray kernel = interaction({{700, 1, 1}, {1, 1, 1}, {}}, {{1200, 0, 0}, {}, {}, nu, {}});
    const auto from_end = [nu](std::int64_t length) {
      return length == 0 ? 0 : std::pow(static_cast<long double>(length), 1.0L - nu) / (1.0L - nu);
    };
    for (std::int64_t i = 0; i <= 600; ++i) {
      const auto expected = static_cast<double>(from_end(600 + i) + from_end(600 - i));
      ASSERT_NEAR(kernel.at(0, {i, 0, 0}), expected, 2e-14 * std::abs(expected)) << nu << ' ' << i;
    }
  }
}

TEST(InteractionInside, EqualsThePotentialOnFacesEdgesAndCorners) {
  const MeshArguments mesh{{48, 48, 12}, {1, 1, 1}, {1, 1, 0}};
  for (const Interaction& with :
       {Interaction{{16, 12, 8}, {}, {}, 1, {0, 0, 2}}, Interaction{{16, 12, 8}, {}, {}, 3.5, {}},
        Interaction{{16, 12, 8}, {}, {}, 12, {0, 2, 0}},
        Interaction{{15, 11, 7}, {1, 1, 1}, {}, 6.5, {1, 0, 1}}}) {
    const KernelArray kernel = interaction(mesh, with);
    for (const Index3& at : {Index3{1, 2, 1}, Index3{8, 2, 1}, Index3{-8, 1, 4}, Index3{8, -6, 4}}) {
      const double expected = potential_at(
          mesh, with, {static_cast<double>(at[0]), static_cast<double>(at[1]), static_cast<double>(at[2])});
      EXPECT_NEAR(kernel.at(0, at), expected, 2e-14 * std::abs(expected))
          << with.nu << ' ' << testing::PrintToString(at);
    }
  }
}

TEST(InteractionInside, APoleIsRefusedWhereAnEntryHasIt) {
  const MeshArguments mesh{{128, 128, 128}, {1, 1, 1}, {1, 1, 1}};
  std::vector<double> array(65L * 65 * 65);
  const Interaction shear{{64, 64, 64}, {}, {}, 1, {1, 1, 0}};  // It diverges on the edges along z.
  for (const Interaction& with : {shear, Interaction{{64, 64, 64}, {}, {}, 2, {1, 0, 0}}}) {
    EXPECT_TRUE(refused(call_interaction(mesh, with, ZETAMAG_FORM_OCTANT, nullptr, array),
                        ZETAMAG_ERROR_DIVERGENT, "touch or overlap"));
  }
  const Options options;
  ok(zetamag_options_set_block(options, Index3{}.data(), Index3{32, 33, 33}.data()));
  EXPECT_EQ(call_interaction(mesh, shear, ZETAMAG_FORM_OCTANT, options, array), ZETAMAG_OK);
}

TEST(InteractionInside, HasTheSameBitsInABlockAndOnAnyThreads) {
  const MeshArguments mesh{{40, 30, 12}, {1, 1, 1}, {1, 0, 1}};
  const Interaction with{{25, 20, 5}, {}, {0.5, 0, 0}, 4.5, {1, 0, 0}};
  const Options options;
  ok(zetamag_options_set_threads(options, 1));
  const KernelArray whole = interaction(mesh, with, ZETAMAG_FORM_WRAPPED, options);
  ok(zetamag_options_set_threads(options, 3));
  ok(zetamag_options_set_block(options, Index3{7, 3, 1}.data(), Index3{30, 20, 4}.data()));
  const KernelArray block = interaction(mesh, with, ZETAMAG_FORM_WRAPPED, options);
  for_each_index(block.box(), [&](const Index3& at) {
    ASSERT_EQ(block.at(0, at), whole.at(0, {at[0] + 7, at[1] + 3, at[2] + 1}));
  });
}

// Image by image, the ends at each seam would be large terms that cancel. 0.3 is not 3 × 0.1.
TEST(InteractionInside, ASourceOfWholePeriodsIsASlab) {
  constexpr long double nu = 12;
  const KernelArray kernel =
      interaction({{3, 200, 2}, {0.1, 0.1, 0.125}, {1, 1, 0}}, {{0.3, 40, 2}, {}, {0.051, 0.01, 0}, nu, {}});
  for_each_index({{{0, 3}, {0, 200}, {0, 2}}}, [&](const Index3& at) {
    const long double z = 0.125L * at[2];
    // The source covers the plane twice.
    const long double slab = 4 * std::numbers::pi_v<long double> / ((nu - 2) * (3 - nu)) *
                             (std::pow(1 - z, 3 - nu) + std::pow(1 + z, 3 - nu));
    ASSERT_LE(std::abs(kernel.at(0, at) / slab - 1), 2e-14);
  });
}

// Only the sliver by which the segment exceeds its period has a field. The target is inside it.
TEST(InteractionInside, OfASegmentOfOverAPeriodIsThatOfItsExcess) {
  const Interaction with{{1 + 0x1p-19, 0, 0}, {}, {0.5 + 0x1p-22, 0, 0}, 4, {1, 0, 0}};
  const double of_both_ends = 0x1p80 * (std::pow(1.25, -4) - std::pow(0.75, -4));
  EXPECT_NEAR(interaction({{1, 1, 1}, {1, 1, 1}, {1, 0, 0}}, with).values[0] / of_both_ends, 1, 2e-14);
}

// Towards the middle of that sliver its two ends cancel, and the promise still counts against the value.
TEST(InteractionInside, OfASliverIsRightOrRefused) {
  constexpr long double half = 0x1p-20L;
  std::vector<double> entry(1);
  for (int exponent = 24; exponent <= 48; ++exponent) {
    const long double x = std::ldexp(1.0L, -exponent);
    const Interaction with{{1 + 0x1p-19, 0, 0}, {}, {static_cast<double>(0.5 + x), 0, 0}, 4, {1, 0, 0}};
    const int32_t status =
        call_interaction({{1, 1, 1}, {1, 1, 1}, {1, 0, 0}}, with, ZETAMAG_FORM_WRAPPED, nullptr, entry);
    if (exponent > 30 && status != ZETAMAG_OK) {
      EXPECT_TRUE(refused(status, ZETAMAG_ERROR_ACCURACY, "cancel")) << exponent;
      continue;
    }
    ok(status);
    const long double of_both_ends = -8 * x * half * (half * half + x * x) / std::pow(half * half - x * x, 4);
    EXPECT_LE(std::abs(entry[0] / of_both_ends - 1), 2e-14) << exponent;
  }
}

}  // namespace
}  // namespace zetamag::test
