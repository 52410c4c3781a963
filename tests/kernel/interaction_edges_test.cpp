// Interaction kernels where terms cancel, periods differ widely, shifts are far, or values leave a type's
// range.
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "tests/kernel/interaction_call.hpp"

namespace zetamag::test {
namespace {

constexpr Vector3 unit_cube{1, 1, 1};

void expect_close(double value, double expected, double tolerance = 2e-14) {
  EXPECT_NEAR(value, expected, tolerance * std::abs(expected));
}

std::vector<double> zeros_like(const KernelArray& kernel) {
  return std::vector<double>(kernel.values.size());
}

TEST(InteractionImages, ThatOverlapTheTargetCancelExactly) {
  const KernelArray kernel =
      interaction({{1, 1, 3}, unit_cube, {0, 0, 1}}, {{1, 1, 2.5}, {1, 1, 2.5}, {1e-3, 0, 0}, 12, {0, 0, 1}});
  EXPECT_EQ(kernel.values[0], 0);
  expect_close(kernel.values[1], -25.59690753201958);
  expect_close(kernel.values[2], 25.59690753201958);
}

// Whole periods of a segment have no gradient, so each pair of lengths must act alike.
TEST(InteractionImages, OfLongSegmentsActLikeWhatIsLeftOver) {
  const MeshArguments wire{{4, 1, 1}, unit_cube, {1, 0, 0}};
  for (const int order : {1, 2, 3}) {
    const auto kernel = [&](double length) {
      return interaction(wire, {{length, 0, 0}, {}, {0.125, 0x1p-10, 0}, 9, {order, 0, 0}});
    };
    const KernelArray piece = kernel(0.5);
    for (std::int64_t i = 0; i < 4; ++i) {
      expect_close(kernel(24.5).at(0, {i, 0, 0}), piece.at(0, {i, 0, 0}));
      expect_close(kernel(4.5).at(0, {i, 0, 0}), piece.at(0, {i + 2, 0, 0}));
      expect_close(kernel(7.5).at(0, {i, 0, 0}), -piece.at(0, {i, 0, 0}));
    }
    EXPECT_EQ(kernel(12).values, zeros_like(piece));
  }
}

// ∫∫ over both segments of the derivative of x^−ν is a second difference of x^(1 − ν)/(1 − ν).
TEST(InteractionImages, OnEitherSideCancelWithoutLoss) {
  constexpr double gap = 0x1p-6;
  constexpr double off_centre = 0x1p-16;
  const Vector3 segment{0.5 - gap, 0, 0};
  const auto second_difference = [&](long double x) {
    const auto f = [](long double y) { return std::pow(y, -11) / -11; };
    return f(x + segment[0]) - 2 * f(x) + f(x - segment[0]);
  };
  long double expected = 0;
  for (int image = 30; image >= 0; --image) {
    expected += second_difference(image + 0.5L + off_centre) - second_difference(image + 0.5L - off_centre);
  }
  const MeshArguments wire{{1, 1, 1}, unit_cube, {1, 0, 0}};
  const auto at = [&](double shift) {
    return interaction(wire, {segment, segment, {shift, 0, 0}, 12, {1, 0, 0}});
  };
  expect_close(at(0.5 + off_centre).values[0], static_cast<double>(expected));
  EXPECT_EQ(at(0.5).values[0], 0);
}

// Over the middle of a square sheet of edge 2a, ∂U/∂z = −4 arctan(a² / (z √(2a² + z²))).
TEST(InteractionWidths, CancelWithoutLossAboveASheet) {
  constexpr double z = 0x1p-12;
  const double expected = 8 / (std::sqrt(2 + z * z) * (1 + z * z));
  expect_close(interaction({}, {{2, 2, 0}, {}, {0, 0, z}, 1, {0, 0, 2}}).values[0], expected);
}

// The rows along x act as charged lines. A quarter of the way between two, the continued sum is −ln 2 / 4.
TEST(InteractionPeriods, MayBeVeryUnequal) {
  for (const double apart : {100.0, 1e4, 1e7}) {
    for (const std::int64_t layers : {1, 3}) {
      const KernelArray kernel =
          interaction({{4, 2, layers}, {1, apart, 1}, {1, 1, 0}}, {{}, {}, {0, apart / 2, 0}, 1, {}});
      expect_close(kernel.values[0], -std::numbers::ln2 / 4, 1e-14);
    }
  }
}

// The distance itself is the fastest growth that the tables take, and their tail cancels most there.
TEST(InteractionWidths, OfAContinuedTailCancelLittle) {
  for (std::int64_t cells = 2; cells <= 40; ++cells) {
    const KernelArray kernel =
        interaction({{cells, 3, 2}, unit_cube, {}}, {{}, {}, {}, -1, {}}, ZETAMAG_FORM_OCTANT);
    for_each_index(kernel.box(), [&](const Index3& at) {
      const auto square = static_cast<double>(at[0] * at[0] + at[1] * at[1] + at[2] * at[2]);
      ASSERT_NEAR(kernel.at(0, at), std::sqrt(square), 7e-15 * kernel.values.back());
    });
  }
}

TEST(InteractionShifts, AreReducedExactly) {
  const MeshArguments wire{{3, 1, 1}, unit_cube, {1, 0, 0}};
  expect_close(interaction(wire, {{}, {}, {9e7 + 0.25, 0, 0}, 1, {2, 0, 0}}).values[1], 1.4594702744899588,
               2e-15);

  // Three times this spacing is no double, and 2^25 cells are 2 more than whole periods.
  const MeshArguments fine{{3, 1, 1}, {0.1, 0.1, 0.1}, {1, 0, 0}};
  for (const double nu : {1.0, -2.5}) {
    const KernelArray far = interaction(fine, {{}, {}, {0x1p25 * 0.1, 0.05, 0}, nu, {2, 0, 0}});
    const KernelArray near = interaction(fine, {{}, {}, {0, 0.05, 0}, nu, {2, 0, 0}});
    for (std::int64_t i = 0; i < 3; ++i) {
      expect_close(far.at(0, {i, 0, 0}), near.at(0, {i + 2, 0, 0}));
    }
  }
}

// The mean of ∂U/∂z over a thin plate beside a thick one does not depend on a rounding of their distance.
TEST(InteractionShifts, SnapAThinBodyAsAWhole) {
  constexpr double thin = 0x1p-24;
  const auto at = [](double shift) {
    return interaction({}, {unit_cube, {1, 1, thin}, {0, 0, shift}, 1, {0, 0, 1}}).values[0];
  };
  const double contact = (1 + thin) / 2;
  expect_close(at(std::nextafter(contact, 0)), at(contact));
  expect_close(at(std::nextafter(contact, 1)), at(contact));
}

// Three times 0.1 is rounded. What is left of it must not become a large derivative across the narrow gap.
TEST(InteractionShifts, SnapToAMirrorPlane) {
  const Interaction with{{}, {1, 1, 0.1}, {0, 0.500001, 3 * 0.1}, 6, {0, 1, 1}};
  EXPECT_EQ(interaction({{1, 1, 4}, {1, 1, 0.1}, {}}, with).at(0, {0, 0, -3}), 0);
  const KernelArray periodic = interaction({{1, 1, 4}, {1, 1, 0.1}, {0, 0, 1}}, with);
  EXPECT_EQ(periodic.values[1], 0);
  EXPECT_EQ(periodic.values[3], 0);
  EXPECT_NE(periodic.values[2], 0);
}

TEST(InteractionRange, ValuesNearTheEndsOfADoubleAreReturned) {
  for (const double spacing : {1e-9, 1e9}) {
    const KernelArray kernel =
        interaction({{3, 1, 1}, {spacing, spacing, spacing}, {}}, {{}, {}, {}, 33.5, {}});
    EXPECT_EQ(kernel.values[0], 0);
    expect_close(kernel.values[1], std::pow(spacing, -33.5));
  }
  // These span 1e540, which is more than the tables' weights can.
  const KernelArray wide = interaction({{2, 1, 1}, {1e4, 1e4, 1e4}, {}}, {{}, {}, {1e-5, 0, 0}, 60, {}});
  expect_close(wide.values[0], std::pow(1e-5, -60));
  expect_close(wide.values[1], static_cast<double>(std::pow(1e4L + 1e-5, -60)));
}

TEST(InteractionRange, APoleCountsOnlyIfSomeEntryHasIt) {
  const Interaction with{unit_cube, unit_cube, {}, -1, {0, 1, 0}};
  const KernelArray kernel = interaction({{2, 1, 1}, unit_cube, {1, 0, 0}}, with);
  EXPECT_EQ(kernel.values, zeros_like(kernel));
  std::vector<double> array(8);
  EXPECT_TRUE(refused(call_interaction({{2, 2, 1}, unit_cube, {1, 0, 0}}, with, 0, nullptr, array),
                      ZETAMAG_ERROR_DIVERGENT, "diverges"));
}

TEST(InteractionRange, AKernelThatUnderflowsADoubleIsRefused) {
  std::vector<double> array(4);
  for (const double nu : {40.0, -40.0}) {
    for (const double exponent : {9.0, 300.0}) {
      const double spacing = std::pow(10, std::copysign(exponent, nu));
      EXPECT_TRUE(refused(call_interaction({{2, 1, 1}, {spacing, spacing, spacing}, {}}, {{}, {}, {}, nu, {}},
                                           0, nullptr, array),
                          ZETAMAG_ERROR_OVERFLOW, "underflow a double"));
    }
  }
}

// The entry where the cubes overlap is far above those of the tables. The value is zetamag_potential()'s.
TEST(InteractionRange, HoldsAnOverlapFarAboveTheOtherEntries) {
  constexpr double edge = 65536;
  constexpr Vector3 cube{edge, edge, edge};
  const KernelArray kernel =
      interaction({{2, 1, 1}, cube, {}}, {cube, cube, {0, edge / 8, edge / 8}, 50, {}});
  EXPECT_NEAR(kernel.values[0] / -8.639491233995457e-175, 1, 1e-13);
}

TEST(InteractionRange, KeepsEntriesAtBothEndsOfTheRange) {
  const Options options;
  ok(zetamag_options_set_factor(options, 1e-200));
  const KernelArray kernel = interaction({{64, 1, 1}, unit_cube, {}}, {{}, {}, {0, 0x1p-28, 0}, 60, {}},
                                         ZETAMAG_FORM_WRAPPED, options);
  EXPECT_NEAR(kernel.values[0] / std::ldexp(1e-200, 28 * 60), 1, 1e-13);
  for (const int i : {1, 32, 40}) {
    EXPECT_NEAR(kernel.values[i] / (1e-200 * std::pow(i, -60.0)), 1, 1e-13) << i;
  }
}

TEST(InteractionOfPoints, IsExactlyZeroInOnePlace) {
  for (const std::int64_t cells : {1, 3}) {
    for (const double nu : {-0.665, -0.3, 0.5, 3.0}) {
      EXPECT_EQ(interaction({{cells, 1, 1}, {0.4, 0.45, 0.004}, {}}, {{}, {}, {}, nu, {}}).values[0], 0)
          << nu;
    }
  }
}

class FloatKernel : public testing::Test {
 protected:
  int32_t power_law(const MeshArguments& on, const Interaction& with, int32_t form = ZETAMAG_FORM_WRAPPED) {
    return zetamag_interaction_kernel_float(
        on.cells.data(), on.size.data(), on.periodic.data(), with.source_size.data(), with.target_size.data(),
        with.shift.data(), with.nu, with.m.data(), form, options, array.data(), std::ssize(array));
  }
  int32_t tensor(int32_t form) {
    return zetamag_demag_kernel_float(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(), form,
                                      options, array.data(), std::ssize(array));
  }
  int32_t layers(int32_t form) {
    return zetamag_layer_kernel_float(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(),
                                      std::array{0.0, 1e-9}.data(), std::array{1e-9, 1e-9}.data(), form,
                                      options, array.data(), std::ssize(array));
  }

  const MeshArguments mesh{{2, 1, 1}, {1e-9, 1e-9, 1e-9}, {}};
  const Options options;
  std::vector<float> array = std::vector<float>(48, 7);
};

TEST_F(FloatKernel, ThatUnderflowsIsRefusedUntilAFactorLiftsIt) {
  const Interaction coulomb{mesh.size, mesh.size, {}, 1, {}};
  for (const int32_t form : {ZETAMAG_FORM_WRAPPED, ZETAMAG_FORM_SPECTRUM}) {
    EXPECT_TRUE(refused(power_law(mesh, coulomb, form), ZETAMAG_ERROR_OVERFLOW, "underflow a float"));
  }
  ok(zetamag_options_set_factor(options, 1e-40));
  for (const int32_t form : {ZETAMAG_FORM_WRAPPED, ZETAMAG_FORM_SPECTRUM}) {
    EXPECT_TRUE(refused(layers(form), ZETAMAG_ERROR_OVERFLOW, "underflow a float"));
    for (const int32_t method : {ZETAMAG_METHOD_SEPARABLE, ZETAMAG_METHOD_EXPANSION}) {
      ok(zetamag_options_set_method(options, method));
      EXPECT_TRUE(refused(tensor(form), ZETAMAG_ERROR_OVERFLOW, "underflow a float"));
    }
  }
  EXPECT_EQ(array, std::vector<float>(48, 7));
  ok(zetamag_options_set_factor(options, 1e45));
  ok(power_law(mesh, coulomb));
  EXPECT_FLOAT_EQ(array[0], 1.8823126F);  // The mean inverse distance within a unit cube.
  ok(zetamag_options_set_factor(options, 0));
  ok(power_law(mesh, coulomb));
  EXPECT_EQ(array[0], 0);
}

TEST_F(FloatKernel, MayUnderflowInAFarBlock) {
  ok(zetamag_options_set_block(options, Index3{9000, 0, 0}.data(), Index3{2, 1, 1}.data()));
  ok(power_law({{10000, 1, 1}, unit_cube, {}}, {{}, {}, {}, 12, {}}));
  EXPECT_EQ(array[0], 0);
  EXPECT_TRUE(refused(power_law({{10000, 1, 1}, {1e4, 1e4, 1e4}, {}}, {{}, {}, {}, 12, {}}),
                      ZETAMAG_ERROR_OVERFLOW, "underflow"));
}

TEST_F(FloatKernel, MayFadeAwayAboveAPeriodicPlane) {
  const MeshArguments plane{{2, 2, 1}, unit_cube, {1, 1, 0}};
  for (double height = 10; height < 300; height += 7) {
    ok(power_law(plane, {unit_cube, unit_cube, {0, 0, height}, 1, {2, 0, 0}}));
    ok(zetamag_layer_kernel_float(plane.cells.data(), plane.size.data(), plane.periodic.data(),
                                  std::array{0.0, 1.0}.data(), std::array{height, 1.0}.data(), 0, options,
                                  array.data(), std::ssize(array)));
    EXPECT_LT(std::abs(array[0]), 1e-13);
  }
}

TEST_F(FloatKernel, OverflowsOnlyIfAnEntryDoes) {
  for (const int32_t method : {ZETAMAG_METHOD_SEPARABLE, ZETAMAG_METHOD_EXPANSION}) {
    ok(zetamag_options_set_method(options, method));
    ok(zetamag_options_set_factor(options, 9e38));
    ok(tensor(ZETAMAG_FORM_WRAPPED));
    EXPECT_FLOAT_EQ(array[0], 3e38F);
    EXPECT_TRUE(refused(tensor(ZETAMAG_FORM_SPECTRUM), ZETAMAG_ERROR_OVERFLOW, "overflow a float"));
  }
}

}  // namespace
}  // namespace zetamag::test
