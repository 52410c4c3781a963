#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <cmath>

#include "tests/kernel/kernel_call.hpp"

namespace zetamag::test {
namespace {

/// Makes the library run one instruction set's code.
class OnEveryTarget : public testing::TestWithParam<std::int64_t> {
 protected:
  void SetUp() override { hwy::SetSupportedTargetsForTest(GetParam()); }
  void TearDown() override {
    // The library's call has made the choice, and it must be the one that we share with it.
    // With one target, as on aarch64, there is none to make.
    const bool one_target = (HWY_TARGETS & (HWY_TARGETS - 1)) == 0;
    EXPECT_TRUE(one_target || hwy::GetChosenTarget().IsInitialized());
    hwy::SetSupportedTargetsForTest(0);
  }
};

INSTANTIATE_TEST_SUITE_P(Kernel, OnEveryTarget, testing::ValuesIn(hwy::SupportedAndGeneratedTargets()),
                         [](const auto& target) { return hwy::TargetName(target.param); });

TEST_P(OnEveryTarget, MatchesTheReferenceTable) {
  EXPECT_LE(worst_table_error(reference_table("demag.csv"), nullptr, 2e-15), 1);
}

TEST_P(OnEveryTarget, HoldsUpToTheAspectRatioLimit) {
  EXPECT_LE(worst_table_error(reference_table("demag_extreme.csv"), nullptr, 2e-15), 1);
}

// Buchheit, Busse, Keßler and Rybakov, arXiv:2509.26274.
TEST_P(OnEveryTarget, GivesThePublishedFactorsToTwoUnitsInTheLastPlace) {
  const std::vector<std::pair<std::int64_t, long double>> table{{1, 1},
                                                                {2, 0.42220496345400017334L},
                                                                {5, 0.33908248769098045966L},
                                                                {10, 0.33405219171772493459L},
                                                                {50, 0.33333908431532838944L},
                                                                {100, 0.33333405220610433572L}};
  for (const auto& [side, published] : table) {
    for (const double edge : {1.0, 1.0 / static_cast<double>(side), 3e-9}) {
      const double factor =
          demag({{side, side, 1}, {edge, edge, edge}, {1, 1, 0}}, ZETAMAG_FORM_OCTANT).at(2, {});
      EXPECT_LE(std::abs(factor - published), 2 * (factor - std::nextafter(factor, 0)))
          << side << ", " << edge;
    }
  }
}

TEST_P(OnEveryTarget, StreamsLargeArraysFromAnyAlignment) {
  const MeshArguments mesh{{301, 45, 11}, {1, 2, 3}, {0, 0, 0}};
  const KernelArray octant = demag(mesh, ZETAMAG_FORM_OCTANT);
  const KernelArray wrapped = demag(mesh, ZETAMAG_FORM_WRAPPED);
  std::vector<float> rounded(wrapped.values.size() + 2, 7);
  ok(zetamag_demag_kernel_float(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(),
                                ZETAMAG_FORM_WRAPPED, nullptr, &rounded[1], std::ssize(wrapped.values)));
  EXPECT_TRUE(rounded.front() == 7 && rounded.back() == 7);
  EXPECT_TRUE(std::equal(wrapped.values.begin(), wrapped.values.end(), &rounded[1],
                         [](double value, float stored) { return static_cast<float>(value) == stored; }));
  std::int64_t wrong = 0;
  for_each_index(octant.box(), [&](const Index3& at) {
    wrong += wrapped.at(ZETAMAG_XY, {-at[0], at[1], -at[2]}) != -octant.at(ZETAMAG_XY, at) ? 1 : 0;
    wrong += wrapped.at(ZETAMAG_YZ, {at[0], -at[1], -at[2]}) != octant.at(ZETAMAG_YZ, at) ? 1 : 0;
  });
  EXPECT_EQ(wrong, 0);
}

TEST(Kernel, MatchesTheCheckValuesOfOommf) {
  if (std::string_view(ZETAMAG_OUTSIDE_DATA).empty()) {
    GTEST_SKIP() << "ZETAMAG_OUTSIDE_DATA is not set";
  }
  for (const Row& row : read_table(ZETAMAG_OUTSIDE_DATA "/tensor/demagcoef_check_values.csv")) {
    // Some offsets are no whole number of cells. They are whole in unit cubes, whose mean the value is.
    MeshArguments mesh;
    Box pairs;
    Index3 edges{};
    Index3 centre{};
    for (int axis = 0; axis < 3; ++axis) {
      const std::string name(1, "xyz"[axis]);
      const bool whole = row.integer(name) % row.integer("d" + name) == 0;
      mesh.size[axis] = whole ? row.number("d" + name) : 1;
      edges[axis] = whole ? 1 : row.integer("d" + name);
      centre[axis] = row.integer(name) / static_cast<std::int64_t>(mesh.size[axis]);
      mesh.cells[axis] = centre[axis] + edges[axis];
      pairs[axis] = {1 - edges[axis], edges[axis]};
    }
    const KernelArray kernel = demag(mesh, ZETAMAG_FORM_WRAPPED);
    long double value = 0;
    double scale = 0;
    for_each_index(pairs, [&](const Index3& step) {
      long double share = 1;
      Index3 offset{};
      for (int axis = 0; axis < 3; ++axis) {
        share *= static_cast<long double>(edges[axis] - std::abs(step[axis])) / edges[axis];
        offset[axis] = centre[axis] + step[axis];
      }
      value += share * kernel.at(row.text("component") == "xx" ? ZETAMAG_XX : ZETAMAG_XY, offset);
      scale += static_cast<double>(share) * error_scale(mesh, kernel, offset);
    });
    EXPECT_LE(std::abs(value - row.exact("value")), 2e-15 * scale) << row.line;
  }
}

TEST(UsersMeshes, UniformStripHasNoFieldAlongItsPeriodicAxis) {
  const MeshArguments mesh{{25000, 4, 1}, {3.2e-9, 2e-9, 10e-9}, {0, 1, 0}};
  const KernelArray kernel = demag(mesh, ZETAMAG_FORM_WRAPPED);
  for (const int component : {ZETAMAG_XY, ZETAMAG_YY, ZETAMAG_YZ}) {
    long double total = 0;  // A bound on the field in every cell.
    for (std::int64_t i = 0; i < kernel.shape[0]; ++i) {
      long double across = 0;
      for (std::int64_t j = 0; j < 4; ++j) {
        across += kernel.at(component, {i, j, 0});
      }
      total += std::abs(across);
    }
    EXPECT_LE(total, 5e-16) << component;
  }
}

TEST(UsersMeshes, SixThinLayersHaveTheMeanFieldOfOneThickLayer) {
  const KernelArray thin = demag({{12, 9, 6}, {5e-9, 4e-9, 6e-9}, {1, 1, 0}}, ZETAMAG_FORM_WRAPPED);
  const KernelArray thick = demag({{12, 9, 1}, {5e-9, 4e-9, 36e-9}, {1, 1, 0}}, ZETAMAG_FORM_WRAPPED);
  for (int component = 0; component < 6; ++component) {
    for_each_index(thick.box(), [&](const Index3& at) {
      double mean = 0;
      for (std::int64_t k = -5; k <= 5; ++k) {
        mean += static_cast<double>(6 - std::abs(k)) / 6 * thin.at(component, {at[0], at[1], k});
      }
      EXPECT_NEAR(mean, thick.at(component, at), 5e-16);
    });
  }
}

TEST(UsersMeshes, OddPeriodicCountsKeepTheSumRules) {
  const KernelArray film = demag({{41, 41, 1}, {2e-9, 2e-9, 1e-9}, {1, 1, 0}}, ZETAMAG_FORM_WRAPPED);
  for (int component = 0; component < 6; ++component) {
    EXPECT_LE(std::abs(film.sum(component) - (component == ZETAMAG_ZZ ? 1 : 0)), 5e-16) << component;
  }
  const KernelArray wire = demag({{3, 128, 1}, {2e-9, 2e-9, 1e-9}, {1, 0, 0}}, ZETAMAG_FORM_WRAPPED);
  EXPECT_LE(std::abs(wire.sum(ZETAMAG_XX)), 5e-16);
  EXPECT_LE(std::abs(wire.sum(ZETAMAG_YY) + wire.sum(ZETAMAG_ZZ) - 1), 5e-16);
}

TEST(UsersMeshes, LoneCellHasItsKnownFactor) {
  EXPECT_NEAR(demag({{1, 1, 1}, {1, 2, 3}, {}}, ZETAMAG_FORM_WRAPPED).at(ZETAMAG_XX, {}), 0.5387903059237144,
              2.3e-16);
}

}  // namespace
}  // namespace zetamag::test
