#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "tests/kernel/expansion_call.hpp"

namespace zetamag::test {
namespace {

/// The worst difference between the two methods, as a part of each entry's scale.
double disagreement(const MeshArguments& mesh) {
  const KernelArray separable = demag(mesh, ZETAMAG_FORM_OCTANT);
  const KernelArray expansion = demag(mesh, ZETAMAG_FORM_OCTANT, by_expansion());
  double worst = 0;
  for_each_index(separable.box(), [&](const Index3& offset) {
    for (int component = 0; component < 6; ++component) {
      const double error = std::abs(expansion.at(component, offset) - separable.at(component, offset));
      worst = std::max(worst, std::isnan(error) ? 1 : error / error_scale(mesh, separable, offset));
    }
  });
  return worst;
}

TEST(ExpansionKernel, MatchesTheReferenceTable) {
  EXPECT_LE(worst_table_error(reference_table("demag.csv"), by_expansion(), 1e-14), 1);
}

TEST(ExpansionKernel, AgreesWithTheSeparableMethodOnRandomMeshes) {
  std::mt19937 random(4);
  for (int trial = 0; trial < 32; ++trial) {
    MeshArguments mesh;
    for (int axis = 0; axis < 3; ++axis) {
      mesh.cells[axis] = 1 + static_cast<std::int64_t>(random() % (random() % 2 == 0 ? 4 : 24));
      mesh.size[axis] = 1e-9 * std::pow(10, static_cast<double>(random() % 1000) / 1000);
      mesh.periodic[axis] = trial >> axis & 1;
    }
    EXPECT_LE(disagreement(mesh), 1e-14) << mesh;
  }
}

TEST(ExpansionKernel, HalvesCellsThatAreLongerThanAPeriod) {
  for (const MeshArguments& mesh : {MeshArguments{{6, 5, 3}, {1.1, 1.3, 1000}, {1, 1, 0}},
                                    MeshArguments{{4, 4, 2}, {1.1, 1.3, 1000}, {1, 0, 0}},
                                    MeshArguments{{2, 3, 6}, {31, 27, 0.7}, {0, 0, 1}},
                                    MeshArguments{{3, 2, 4}, {1.1, 40, 1.3}, {1, 1, 0}}}) {
    EXPECT_LE(disagreement(mesh), 2e-14) << mesh;
  }
}

TEST(ExpansionKernel, TakesPeriodsOfOneCellWithAnyEdges) {
  for (const MeshArguments& mesh :
       {MeshArguments{{1, 30, 1}, {1, 2, 1e6}, {1, 0, 1}}, MeshArguments{{1, 1, 7}, {1e-3, 1, 5}, {1, 1, 1}},
        MeshArguments{{1, 1, 1}, {1, 2, 3}, {1, 1, 1}}, MeshArguments{{9, 1, 4}, {1, 1e-6, 2}, {0, 1, 0}}}) {
    EXPECT_LE(disagreement(mesh), 2e-14) << mesh;
  }
}

TEST(ExpansionKernel, HoldsUpToTheAspectRatioLimit) {
  for (const MeshArguments& mesh : {MeshArguments{{5, 4, 6}, {1e8, 0.7e8, 1}, {1, 1, 0}},
                                    MeshArguments{{4, 2, 3}, {1, 1e8, 3}, {0, 1, 0}},
                                    MeshArguments{{2, 3, 2}, {1, 1e4, 1e8}, {0, 0, 0}}}) {
    EXPECT_LE(disagreement(mesh), 2e-14) << mesh;
  }
}

TEST(ExpansionKernel, HoldsAtAnyUnitOfLength) {
  for (const double unit : {1e-300, 1e300}) {
    EXPECT_LE(disagreement({{5, 4, 3}, {unit, 2 * unit, 3 * unit}, {1, 0, 1}}), 1e-14) << unit;
  }
}

TEST(ExpansionKernel, WritesEveryFormAndLayoutAsTheSeparableMethodDoes) {
  const Tensor shape{0.2, 0.3, 0.5, 0.1, -0.05, 0.02};
  const std::array<std::int32_t, 4> components{ZETAMAG_YZ, ZETAMAG_XX, ZETAMAG_XY, ZETAMAG_ZZ};
  for (int trial = 0; trial < 32; ++trial) {
    const MeshArguments mesh{{6, 5, 4}, {1, 1.2, 1.5}, {trial & 1, trial >> 1 & 1, trial >> 2 & 1}};
    const std::int32_t form = trial / 8;
    const Index3 padding{mesh.periodic[0] != 0 ? 0 : 11, mesh.periodic[1] != 0 ? 0 : 16, 0};
    const Options options;
    ok(zetamag_options_set_sample_shape(options, shape.data()));
    ok(zetamag_options_set_axis_order(options, trial % 3 == 0 ? ZETAMAG_Z_FASTEST : ZETAMAG_X_FASTEST));
    ok(zetamag_options_set_interleaved(options, trial % 5 < 2 ? 1 : 0));
    ok(zetamag_options_set_components(options, trial % 7 < 3 ? 4 : 0, components.data()));
    ok(zetamag_options_set_padding(options, padding.data()));
    ok(zetamag_options_set_factor(options, -0.5));
    std::array<std::vector<double>, 2> kernels;
    for (const std::int32_t method : {ZETAMAG_METHOD_SEPARABLE, ZETAMAG_METHOD_EXPANSION}) {
      std::vector<double>& kernel = kernels[method - 1];
      kernel.assign(1 << 14, 7);
      ok(zetamag_options_set_method(options, method));
      ok(zetamag_demag_kernel(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(), form, options,
                              kernel.data(), std::ssize(kernel)));
    }
    EXPECT_LE(largest_difference(kernels[0], kernels[1]), 2e-15) << mesh << ", form " << form;
  }
}

TEST(ExpansionKernel, HasTheSameBitsInAnyBlockAndForAnyThreads) {
  const Index3 start{3, 1, 1};
  const Index3 extent{2, 3, 2};
  for (const MeshArguments& mesh :
       {MeshArguments{{200, 9, 3}, {1, 2, 3}, {0, 1, 0}}, MeshArguments{{8, 6, 3}, {1, 1, 50}, {1, 1, 0}}}) {
    for (const std::int32_t form : {ZETAMAG_FORM_WRAPPED, ZETAMAG_FORM_SPECTRUM}) {
      const Options options = by_expansion();
      ok(zetamag_options_set_threads(options, 1));
      const KernelArray whole = demag(mesh, form, options);
      ok(zetamag_options_set_threads(options, 3));
      EXPECT_EQ(largest_difference(demag(mesh, form, options).values, whole.values), 0);
      ok(zetamag_options_set_block(options, start.data(), extent.data()));
      const KernelArray block = demag(mesh, form, options);
      for_each_index(block.box(), [&](const Index3& at) {
        for (int c = 0; c < 6; ++c) {
          EXPECT_EQ(block.at(c, at), whole.at(c, {at[0] + start[0], at[1] + start[1], at[2] + start[2]}));
        }
      });
    }
  }
}

TEST(ExpansionKernel, FillsAFarBlockOfAHugeMeshAlone) {
  const MeshArguments mesh{{1 << 24, 1 << 24, 2}, {1, 1.5, 2}, {1, 1, 0}};
  const Index3 start{5'000'000, 3'000'000, 0};
  const Index3 extent{2, 2, 2};
  const Options options;
  ok(zetamag_options_set_block(options, start.data(), extent.data()));
  const KernelArray separable = demag(mesh, ZETAMAG_FORM_OCTANT, options);
  ok(zetamag_options_set_method(options, ZETAMAG_METHOD_EXPANSION));
  EXPECT_LE(largest_difference(demag(mesh, ZETAMAG_FORM_OCTANT, options).values, separable.values),
            1e-14 * separable.at(ZETAMAG_ZZ, {}));
}

struct Watcher {
  double stop_at = 2;
  std::vector<double> fractions;

  static std::int32_t report(double fraction, void* context) {
    auto& watcher = *static_cast<Watcher*>(context);
    watcher.fractions.push_back(fraction);
    return fraction >= watcher.stop_at ? 1 : 0;
  }
};

TEST(ExpansionKernel, ReportsProgressAndCanBeCancelled) {
  for (const MeshArguments& mesh :
       {MeshArguments{{40, 30, 4}, {1, 1, 1}, {1, 1, 0}}, MeshArguments{{4, 4, 2}, {1, 1, 30}, {1, 1, 0}}}) {
    for (const std::int32_t form : {ZETAMAG_FORM_OCTANT, ZETAMAG_FORM_SPECTRUM}) {
      Watcher watcher;
      const Options options = by_expansion();
      ok(zetamag_options_set_threads(options, 1));
      ok(zetamag_options_set_progress(options, Watcher::report, &watcher));
      ok(status_of(mesh, form, options));
      ASSERT_GT(watcher.fractions.size(), 5);
      EXPECT_TRUE(std::is_sorted(watcher.fractions.begin(), watcher.fractions.end()));
      EXPECT_EQ(watcher.fractions.back(), 1);
      watcher = {0.3, {}};
      EXPECT_TRUE(refused(status_of(mesh, form, options), ZETAMAG_ERROR_CANCELLED, "cancelled"));
      EXPECT_LT(watcher.fractions.back(), 0.8);
    }
  }
}

TEST(ExpansionKernel, RefusesWhatItCannotComputeAccurately) {
  const MeshArguments sheets{{2, 12, 1}, {1, 1, 1e4}, {1, 0, 0}};
  std::vector<double> kernel(1000, 7);
  EXPECT_TRUE(refused(zetamag_demag_kernel(sheets.cells.data(), sheets.size.data(), sheets.periodic.data(),
                                           ZETAMAG_FORM_OCTANT, by_expansion(), kernel.data(), 1000),
                      ZETAMAG_ERROR_ACCURACY, "aspect ratio of 10000"));
  EXPECT_EQ(std::count(kernel.begin(), kernel.end(), 7), 1000);
  EXPECT_TRUE(refused(status_of({{4, 4, 4}, {1e8, 1e8, 1}, {1, 1, 1}}, ZETAMAG_FORM_OCTANT, by_expansion()),
                      ZETAMAG_ERROR_TOO_MUCH_WORK, "cell_size"));
  EXPECT_TRUE(refused(status_of({{99, 99, 9}, {1, 1, 1}, {1, 1, 0}}, ZETAMAG_FORM_SPECTRUM, by_expansion()),
                      ZETAMAG_ERROR_WRONG_LENGTH, "length"));
}

}  // namespace
}  // namespace zetamag::test
