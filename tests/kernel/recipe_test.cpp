// The recipes of docs/interactions.md, against what physics knows of them.
#include <gtest/gtest.h>

#include <numbers>

#include "tests/kernel/interaction_call.hpp"

namespace zetamag::test {
namespace {

constexpr double pi = std::numbers::pi;
constexpr Orders along_x{1, 0, 0};
constexpr Orders along_y{0, 1, 0};
constexpr Orders along_z{0, 0, 1};

/// The kernel summed over a box of offsets, which is the effect of a uniform source there.
double sum_over(const KernelArray& kernel, const Box& offsets) {
  long double sum = 0;
  for_each_index(offsets, [&](const Index3& at) { sum += kernel.at(0, at); });
  return static_cast<double>(sum);
}

// For a current density J along x, H = J/(4π) (0, ∂z U, −∂y U).
TEST(Oersted, CurrentSheetHasAmperesField) {
  const MeshArguments film{{5, 4, 6}, {2, 3, 0.5}, {1, 1, 0}};
  const KernelArray kernel = interaction(film, {film.size, film.size, {}, 1, along_z});
  for (std::int64_t k = -5; k <= 5; ++k) {
    const double field = sum_over(kernel, {{{0, 5}, {0, 4}, {k, k + 1}}}) / (4 * pi * 3);
    EXPECT_NEAR(field, k == 0 ? 0 : k > 0 ? -0.25 : 0.25, 3e-16) << k;
  }
}

TEST(Oersted, LongWireHasAmperesField) {
  const MeshArguments wire{{3, 30, 30}, {2, 1, 1}, {1, 0, 0}};
  const Vector3 filament{2, 0, 0};
  const KernelArray by_y = interaction(wire, {filament, {}, {0, 0.5, 0.25}, 1, along_y});
  const KernelArray by_z = interaction(wire, {filament, {}, {0, 0.5, 0.25}, 1, along_z});
  for_each_index({{{0, 1}, {-29, 30}, {-29, 30}}}, [&](const Index3& at) {
    const double y = static_cast<double>(at[1]) + 0.5;
    const double z = static_cast<double>(at[2]) + 0.25;
    const double strength = 1 / (2 * pi * std::hypot(y, z));
    const Box along_wire{{{0, 3}, {at[1], at[1] + 1}, {at[2], at[2] + 1}}};
    EXPECT_NEAR(sum_over(by_z, along_wire) / (4 * pi), -strength * z / std::hypot(y, z), 2e-15 * strength);
    EXPECT_NEAR(-sum_over(by_y, along_wire) / (4 * pi), strength * y / std::hypot(y, z), 2e-15 * strength);
  });
}

TEST(Oersted, CirculationRoundAThickWireIsItsCurrent) {
  // Targets that are segments integrate H along the sides of a square of 3 × 3 cells.
  const MeshArguments wire{{1, 1, 1}, {1, 1, 1}, {1, 0, 0}};
  const double top = interaction(wire, {wire.size, {0, 3, 0}, {0, 0, 1.5}, 1, along_z}).values[0];
  const double side = interaction(wire, {wire.size, {0, 0, 3}, {0, 1.5, 0}, 1, along_y}).values[0];
  EXPECT_NEAR(-2 * (top + side) / (4 * pi), 1, 1e-15);
}

TEST(PointDipoles, SquareLatticeHasItsKnownSum) {
  constexpr double inverse_cubes = 9.0336216831009503057;  // 4 β(3/2) ζ(3/2)
  const MeshArguments layer{{8, 5, 1}, {1, 1, 1}, {1, 1, 0}};
  EXPECT_NEAR(static_cast<double>(interaction(layer, {{}, {}, {}, 1, {0, 0, 2}}).sum(0)), -inverse_cubes,
              2e-14);
  EXPECT_NEAR(static_cast<double>(interaction(layer, {{}, {}, {}, 1, {2, 0, 0}}).sum(0)), inverse_cubes / 2,
              2e-14);
}

TEST(PointDipoles, OpenMeshHasTheDipoleTensorAndNoSelfTerm) {
  const KernelArray kernel = interaction({{9, 9, 3}, {1, 1, 1}, {}}, {{}, {}, {}, 1, {1, 1, 0}});
  EXPECT_EQ(interaction({{9, 9, 3}, {1, 1, 1}, {}}, {{}, {}, {}, 1, {2, 0, 0}}).at(0, {}), 0);
  EXPECT_NEAR(kernel.at(0, {-2, 1, 2}), 3.0 * -2 / 243, 4e-17);
}

TEST(Electrostatics, RockSaltHasItsMadelungConstant) {
  const KernelArray kernel =
      interaction({{2, 2, 2}, {1, 1, 1}, {1, 1, 1}}, {{}, {}, {}, 1, {}}, ZETAMAG_FORM_SPECTRUM);
  EXPECT_NEAR(kernel.at(0, {1, 1, 1}), -1.7475645946331821906, 4e-15);
}

TEST(Electrostatics, ChargedSheetHasALinearPotential) {
  const MeshArguments film{{3, 4, 50}, {1, 2, 0.5}, {1, 1, 0}};
  const KernelArray kernel = interaction(film, {{1, 2, 0}, {}, {}, 1, {}});
  for (std::int64_t k = 0; k < 50; ++k) {
    EXPECT_NEAR(sum_over(kernel, {{{0, 3}, {0, 4}, {k, k + 1}}}), -pi * static_cast<double>(k),
                2e-14 * 49 * pi);
  }
}

// For a polarization P along z, ε0 φ = −P/(4π V) ∂z U. It steps by P × thickness across a film.
TEST(Electrostatics, PolarizedFilmHasAStepInItsPotentialAndAFieldInsideAlone) {
  const MeshArguments film{{3, 4, 4}, {1, 2, 0.5}, {1, 1, 0}};
  const KernelArray potential = interaction(film, {film.size, film.size, {}, 1, along_z});
  const KernelArray field = interaction(film, {film.size, film.size, {}, 1, {0, 0, 2}});
  const auto layer = [](std::int64_t k) { return Box{{{0, 3}, {0, 4}, {k, k + 1}}}; };
  EXPECT_NEAR(-(sum_over(potential, layer(3)) - sum_over(potential, layer(-1))) / (4 * pi), 0.5, 4e-16);
  EXPECT_NEAR(sum_over(field, layer(0)) / (4 * pi), -1, 5e-16);
  EXPECT_NEAR(sum_over(field, layer(2)) / (4 * pi), 0, 3e-16);
}

TEST(LennardJones, SlabHasItsKnownSumsInThePlaneAndTheDirectOnesAcross) {
  const MeshArguments slab{{4, 3, 3}, {1, 1, 1}, {1, 1, 0}};
  const Box own_plane{{{0, 4}, {0, 3}, {0, 1}}};
  const double beta_3 = pi * pi * pi / 32;
  EXPECT_NEAR(sum_over(interaction(slab, {{}, {}, {}, 6, {}}), own_plane), 4 * beta_3 * 1.2020569031595942854,
              4e-15);

  // The force on an atom above a hollow site. Terms beyond the sum's range add less than 1e-20.
  const KernelArray force = interaction(slab, {{}, {}, {0.5, 0.5, 0.75}, 12, along_x});
  long double direct = 0;
  for_each_index({{{-20, 21}, {-20, 21}, {0, 1}}}, [&](const Index3& image) {
    const long double x = 1.5L + 4.0L * image[0];
    const long double y = 0.5L + 3.0L * image[1];
    direct -= 12 * x * std::pow(x * x + y * y + 1.75L * 1.75L, -7);
  });
  EXPECT_LE(std::abs(force.at(0, {1, 0, 1}) / direct - 1), 2e-15);
}

}  // namespace
}  // namespace zetamag::test
