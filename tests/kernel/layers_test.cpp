#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <numbers>

#include "tests/kernel/kernel_call.hpp"

namespace zetamag::test {
namespace {

using Slab = std::array<double, 2>;

KernelArray between(const MeshArguments& mesh, Slab source, Slab target,
                    int32_t form = ZETAMAG_FORM_WRAPPED) {
  std::array<std::int64_t, 4> shape{};
  ok(zetamag_layer_shape(mesh.cells.data(), mesh.periodic.data(), form, nullptr, shape.data()));
  KernelArray kernel{{shape[0], shape[1], shape[2]}, {}};
  kernel.values.assign(6 * kernel.entries() * shape[3], NAN);
  ok(zetamag_layer_kernel(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(), source.data(),
                          target.data(), form, nullptr, kernel.values.data(), std::ssize(kernel.values)));
  return kernel;
}

TEST(LayerKernel, ThickLayersAreTheMeanOfTheirSublayers) {
  check_property([] {
    MeshArguments mesh = any_mesh(10);
    mesh.cells[2] = 8;
    mesh.periodic[2] = 0;
    const KernelArray thin = demag(mesh, ZETAMAG_FORM_WRAPPED);
    const auto any_layers = [] {
      const std::int64_t first = any_integer(0, 4);
      return Range{first, first + any_integer(1, 4)};
    };
    const auto slab = [&](Range layers) {
      return Slab{static_cast<double>(layers.begin) * mesh.size[2],
                  static_cast<double>(layers.size()) * mesh.size[2]};
    };
    const Range source = any_layers();
    const Range target = any_layers();
    const KernelArray thick = between(mesh, slab(source), slab(target));
    for_each_index({thick.box()[0], thick.box()[1], {0, 6}}, [&](const Index3& at) {
      const auto component = static_cast<int>(at[2]);
      const Index3 in_plane{2 * at[0] > thick.shape[0] ? at[0] - thick.shape[0] : at[0],
                            2 * at[1] > thick.shape[1] ? at[1] - thick.shape[1] : at[1], 0};
      double sum = 0;
      double scale = 0;
      for_each_index({source, target, {0, 1}}, [&](const Index3& pair) {
        const Index3 offset{in_plane[0], in_plane[1], pair[1] - pair[0]};
        sum += thin.at(component, offset);
        scale += error_scale(mesh, thin, offset);
      });
      RC_ASSERT(std::abs(thick.at(component, in_plane) * static_cast<double>(target.size()) - sum) <=
                2e-14 * scale);
    });
  });
}

TEST(LayerKernel, ExtremeThicknessesAndGapsKeepReciprocityAndTheSumRule) {
  const MeshArguments film{{5, 4, 1}, {1, 2, 1}, {1, 1, 0}};
  for (const auto& [lower, upper] : {std::pair<Slab, Slab>{{0, 1e-7}, {1e-7, 3}},
                                     {{0.1, 0.2}, {0.3, 1e-3}},
                                     {{-1000.1, 1000.1}, {0, 0.01}},
                                     {{-1, 1}, {1e-13, 1e6}},
                                     {{0, 1e-6}, {1e7, 1e-6}}}) {
    const KernelArray up = between(film, lower, upper);
    const KernelArray down = between(film, upper, lower);
    for (int component = 0; component < 6; ++component) {
      EXPECT_LE(std::abs(up.sum(component)) + std::abs(down.sum(component)), 2e-15);
      EXPECT_NEAR(up.at(component, {1, -1, 0}) * upper[1], down.at(component, {-1, 1, 0}) * lower[1],
                  2e-15 * std::min(lower[1], upper[1]));
    }
  }
}

// The value is far below the dipole term of the nearest images, which is the scale of the promise here.
TEST(LayerKernel, FarAboveAFilmTheErrorCountsAgainstTheDipoleTerm) {
  const MeshArguments film{{2, 2, 1}, {1, 1, 1}, {1, 1, 0}};
  const double dipole_term = 1 / (4 * std::numbers::pi * 2 * 2 * 5);
  EXPECT_NEAR(between(film, {0, 1}, {5, 1}).at(2, {}), -2.0626842482446098e-7, 2e-15 * dipole_term);
}

TEST(LayerKernel, SpectrumIsTheTransformOfTheWrappedForm) {
  check_property([] {
    const MeshArguments mesh = any_mesh(12);
    RC_ASSERT(largest_difference(between(mesh, {0, 1}, {1.5, 2}, ZETAMAG_FORM_SPECTRUM).values,
                                 transform(between(mesh, {0, 1}, {1.5, 2}))) <= 1e-15);
  });
}

TEST(LayerKernel, BadLayersGetAStatus) {
  const MeshArguments mesh{{2, 2, 1}, {1, 1, 1}, {}};
  std::vector<float> array(96, 7);
  const auto call = [&](Slab source, Slab target, std::int64_t length = 96) {
    return zetamag_layer_kernel_float(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(),
                                      source.data(), target.data(), ZETAMAG_FORM_WRAPPED, nullptr,
                                      array.data(), length);
  };
  EXPECT_TRUE(refused(call({0, 0}, {1, 1}), ZETAMAG_ERROR_INVALID_ARGUMENT, "source's thickness"));
  EXPECT_TRUE(refused(call({0, 1}, {NAN, 1}), ZETAMAG_ERROR_NOT_FINITE, "target's bottom"));
  EXPECT_TRUE(refused(call({0, 1}, {1, 1e-9}), ZETAMAG_ERROR_PAST_LIMIT, "aspect ratio"));
  EXPECT_TRUE(refused(call({-1e308, 1}, {1e308, 1}), ZETAMAG_ERROR_PAST_LIMIT, "shift"));
  EXPECT_TRUE(refused(call({0, 1}, {1, 1}, 95), ZETAMAG_ERROR_WRONG_LENGTH, "96"));
  EXPECT_EQ(array, std::vector<float>(96, 7));
  ok(call({0, 1}, {0, 1}));
  EXPECT_EQ(array[0], 1.0F / 3);
}

}  // namespace
}  // namespace zetamag::test
