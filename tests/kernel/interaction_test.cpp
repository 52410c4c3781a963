#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <numbers>

#include "tests/kernel/interaction_call.hpp"

namespace zetamag::test {
namespace {

double largest_of(const std::vector<double>& values) {
  return largest_difference(values, std::vector<double>(values.size()));
}

/// Points, cells or other boxes, on or off each other's mesh.
Interaction any_interaction(const MeshArguments& mesh) {
  Interaction with;
  for (Vector3* size : {&with.source_size, &with.target_size}) {
    const std::int64_t kind = any_integer(0, 2);
    for (int axis = 0; axis < 3; ++axis) {
      (*size)[axis] = mesh.size[axis] * static_cast<double>(kind < 2 ? 8 * kind : any_integer(1, 11)) / 8;
    }
  }
  const bool shifted = any_integer(0, 1) == 1;
  for (int axis = 0; axis < 3 && shifted; ++axis) {
    with.shift[axis] = mesh.size[axis] * static_cast<double>(any_integer(0, 1) * any_integer(-24, 24)) / 16;
  }
  with.nu = static_cast<double>(any_integer(-3, 13)) + 0.3;  // Poles lie at integers.
  for (std::int64_t order = any_integer(0, 4); order > 0; --order) {
    ++with.m[any_integer(0, 2)];
  }
  RC_LOG() << "nu " << with.nu << ", m " << testing::PrintToString(with.m) << ", sizes "
           << testing::PrintToString(with.source_size) << testing::PrintToString(with.target_size)
           << ", shift " << testing::PrintToString(with.shift) << '\n';
  return with;
}

/// Cells of like edges, for which the zeta expansion is quick.
MeshArguments any_plain_mesh(std::int64_t most_cells) {
  MeshArguments mesh = any_mesh(most_cells);
  for (double& size : mesh.size) {
    size = static_cast<double>(any_integer(8, 14)) / 8;
  }
  RC_LOG() << mesh << '\n';
  return mesh;
}

/// The size of the terms of an entry: the bodies' volumes times the derivative at their distance, for each
/// image that is about as near.
double term_size(const MeshArguments& mesh, const Interaction& with, Vector3 point) {
  double size = 1;
  double reach = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const double period = static_cast<double>(mesh.cells[axis]) * mesh.size[axis];
    point[axis] = mesh.periodic[axis] != 0 ? std::remainder(point[axis], period) : point[axis];
    reach = std::hypot(reach, (with.source_size[axis] + with.target_size[axis]) / 2);
    size *= (with.source_size[axis] > 0 ? with.source_size[axis] : 1) *
            (with.target_size[axis] > 0 ? with.target_size[axis] : 1);
  }
  const double nearest = std::max(std::hypot(point[0], point[1], point[2]), reach);
  const double distance = nearest > 0 ? nearest : mesh.size[0];
  for (int axis = 0; axis < 3; ++axis) {
    size *= mesh.periodic[axis] != 0
                ? std::max(1.0, distance / mesh.size[axis] / static_cast<double>(mesh.cells[axis]))
                : 1;
  }
  for (int order = 0; order < total_order(with.m); ++order) {
    size *= (std::abs(with.nu) + order) / distance;
  }
  return size * std::pow(distance, -with.nu);
}

TEST(Interaction, EqualsThePotentialAtRandomOffsets) {
  check_property([] {
    MeshArguments mesh = any_plain_mesh(7);
    std::sort(mesh.periodic.rbegin(), mesh.periodic.rend());
    const Interaction with = any_interaction(mesh);
    if (with.nu < 1) {  // Many of these go offset by offset.
      mesh.cells = {std::min<std::int64_t>(mesh.cells[0], 3), std::min<std::int64_t>(mesh.cells[1], 2), 2};
    }
    const KernelArray kernel = interaction(mesh, with);
    const double floor = with.nu + total_order(with.m) < mesh.periodic_axes() ? largest_of(kernel.values) : 0;
    for (int draw = 0; draw < 2; ++draw) {
      Index3 offset{};
      Vector3 point{};
      for (int axis = 0; axis < 3; ++axis) {
        offset[axis] = any_integer(1 - mesh.cells[axis], mesh.cells[axis] - 1);
        point[axis] = static_cast<double>(offset[axis]) * mesh.size[axis] + with.shift[axis];
      }
      const double expected = potential_at(mesh, with, point);
      RC_ASSERT(std::abs(kernel.at(0, offset) - expected) <=
                2e-14 * std::max({std::abs(expected), term_size(mesh, with, point), floor}));
    }
  });
}

TEST(Interaction, OfCellsAtNuOneIsTheDemagnetizationKernel) {
  check_property([] {
    const MeshArguments mesh = any_mesh(12);
    const auto component = static_cast<int>(any_integer(0, 5));
    const Options options;
    ok(zetamag_options_set_factor(options,
                                  -1 / (4 * std::numbers::pi * mesh.size[0] * mesh.size[1] * mesh.size[2])));
    const KernelArray kernel = interaction(mesh, {mesh.size, mesh.size, {}, 1, tensor_orders[component]},
                                           ZETAMAG_FORM_OCTANT, options);
    const KernelArray expected = demag(mesh, ZETAMAG_FORM_OCTANT);
    for_each_index(kernel.box(), [&](const Index3& at) {
      RC_ASSERT(std::abs(kernel.at(0, at) - expected.at(component, at)) <=
                2e-14 * error_scale(mesh, expected, at));
    });
  });
}

TEST(Interaction, SpectrumIsTheTransformOfTheWrappedForm) {
  check_property([] {
    const MeshArguments mesh = any_plain_mesh(9);
    Interaction with = any_interaction(mesh);
    with.nu = 0.7;
    const std::vector<double> expected = transform(interaction(mesh, with));
    std::vector<double> pairs = interaction(mesh, with, ZETAMAG_FORM_SPECTRUM).values;
    if (pairs.size() < expected.size()) {
      for (const double real : std::exchange(pairs, {})) {
        pairs.insert(pairs.end(), {real, 0});
      }
    }
    RC_ASSERT(largest_difference(pairs, expected) <= 2e-15 * largest_of(expected));
  });
}

TEST(Interaction, BlockOfAComplexSpectrumIsThatPartOfTheWhole) {
  const MeshArguments mesh{{6, 5, 3}, {1, 1, 1}, {1, 0, 0}};
  const Interaction with{{}, {}, {0.25, 0, 0.5}, 6, {0, 1, 0}};
  const KernelArray whole = interaction(mesh, with, ZETAMAG_FORM_SPECTRUM);
  const Options options;
  ok(zetamag_options_set_block(options, Index3{0, 0, 4}.data(), Index3{4, 10, 2}.data()));
  EXPECT_EQ(interaction(mesh, with, ZETAMAG_FORM_SPECTRUM, options).values,
            std::vector<double>(whole.values.end() - 160, whole.values.end()));
}

TEST(Interaction, NanometresAreAsGoodAsUnits) {
  const double unit = 0x1p-30;
  const KernelArray plain =
      interaction({{5, 4, 2}, {1, 2, 3}, {1, 1, 0}}, {{1, 2, 3}, {}, {0, 0, 7}, 12, {1, 0, 1}});
  KernelArray small = interaction({{5, 4, 2}, {unit, 2 * unit, 3 * unit}, {1, 1, 0}},
                                  {{unit, 2 * unit, 3 * unit}, {}, {0, 0, 7 * unit}, 12, {1, 0, 1}});
  for (double& value : small.values) {
    value *= std::pow(unit, 11);
  }
  EXPECT_LE(largest_difference(small.values, plain.values), 1e-15 * largest_of(plain.values));
}

TEST(Interaction, FactorMakesUpForAPowerOfTheUnitThatNoDoubleHolds) {
  for (const int exponent : {-30, 30}) {
    const double unit = std::ldexp(1.0, exponent);
    const Options options;
    ok(zetamag_options_set_factor(options, std::ldexp(1.0, 30 * exponent)));
    const KernelArray kernel = interaction({{2, 1, 1}, {unit, unit, unit}, {1, 0, 0}}, {{}, {}, {}, 40, {}},
                                           ZETAMAG_FORM_OCTANT, options);
    EXPECT_NEAR(std::ldexp(kernel.values[0], 10 * exponent + 40), 2 + 0x1p-39, 1e-13);
    EXPECT_NEAR(std::ldexp(kernel.values[1], 10 * exponent), 2, 1e-13);
  }
}

TEST(Interaction, HighExponentsAndOrdersMatchTheClosedForm) {
  for (const double nu : {-7.5, -2.0, 0.0, 1e-3, 25.0, 60.0}) {
    for (const int order : {0, 8, 11}) {
      const KernelArray kernel =
          interaction({{40, 1, 1}, {1, 1, 1}, {}}, {{}, {}, {0.5, 0, 0}, nu, {order, 0, 0}});
      std::vector<double> expected(40);
      for (std::int64_t i = 0; i < 40; ++i) {
        const double x = static_cast<double>(i) + 0.5;
        expected[i] = std::pow(x, -nu);
        for (int n = 0; n < order; ++n) {
          expected[i] *= -(nu + n) / x;
        }
        EXPECT_NEAR(kernel.at(0, {i, 0, 0}), expected[i], 2e-14 * std::abs(expected[i]))
            << nu << ' ' << order << ' ' << i;
      }
    }
  }
}

TEST(Interaction, BadInputGetsAStatusAndLeavesTheArrayAlone) {
  const MeshArguments wire{{4, 2, 2}, {1, 1, 1}, {1, 0, 0}};
  std::vector<double> array(64, 7);
  const auto call = [&](const Interaction& with, int32_t form = 0, const zetamag_options* options = nullptr) {
    return call_interaction(wire, with, form, options, array);
  };
  const Vector3 cell{1, 1, 1};
  EXPECT_TRUE(refused(call({cell, cell, {}, 1, {}}), ZETAMAG_ERROR_DIVERGENT, "diverges"));
  EXPECT_TRUE(refused(call({cell, cell, {}, 3, {}}), ZETAMAG_ERROR_DIVERGENT, "touch or overlap"));
  EXPECT_TRUE(refused(call({{}, {}, {}, 61, {}}), ZETAMAG_ERROR_PAST_LIMIT, "nu is 61"));
  EXPECT_TRUE(refused(call({{}, {}, {}, NAN, {}}), ZETAMAG_ERROR_NOT_FINITE, "nu"));
  EXPECT_TRUE(refused(call({{}, {}, {}, 2, {0, -1, 0}}), ZETAMAG_ERROR_INVALID_ARGUMENT, "m[1]"));
  EXPECT_TRUE(refused(call({{}, {}, {}, 2, {9, 9, 9}}), ZETAMAG_ERROR_PAST_LIMIT, "sum of m"));
  EXPECT_TRUE(refused(call({{1, -1, 1}, {}, {}, 2, {}}), ZETAMAG_ERROR_INVALID_ARGUMENT, "source_size[1]"));
  EXPECT_TRUE(refused(call({{}, {300, 1, 1}, {}, 2, {}}), ZETAMAG_ERROR_PAST_LIMIT, "64 periods"));
  EXPECT_TRUE(refused(call({{}, {1, 1, 1e-9}, {}, 2, {}}), ZETAMAG_ERROR_PAST_LIMIT, "aspect ratio"));
  EXPECT_TRUE(refused(call({{}, {}, {1e9, 0, 0}, 2, {}}), ZETAMAG_ERROR_PAST_LIMIT, "shift"));
  EXPECT_TRUE(refused(call({{}, {}, {0, 0.5, 0}, 2, {}}, ZETAMAG_FORM_OCTANT), ZETAMAG_ERROR_CONFLICT,
                      "symmetry along y"));
  EXPECT_TRUE(
      refused(call({{}, {}, {}, 2, {1, 0, 0}}, ZETAMAG_FORM_SPECTRUM), ZETAMAG_ERROR_WRONG_LENGTH, "96"));
  EXPECT_TRUE(refused(call({{}, {}, {1e-7, 0, 0}, 60, {}}), ZETAMAG_ERROR_OVERFLOW, "overflow"));
  const Options options;
  ok(zetamag_options_set_images(options, ZETAMAG_IMAGES_WITHIN, Index3{1, 1, 1}.data()));
  EXPECT_TRUE(refused(call({{}, {}, {}, 2, {}}, 0, options), ZETAMAG_ERROR_CONFLICT, "images"));
  EXPECT_EQ(array, std::vector<double>(64, 7));
}

}  // namespace
}  // namespace zetamag::test
