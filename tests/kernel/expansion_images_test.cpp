#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <numbers>

#include "tests/kernel/expansion_call.hpp"

namespace zetamag::test {
namespace {

using Cells = std::array<Index3, 3>;

Box offsets_of(const MeshArguments& mesh) {
  Box box;
  for (int axis = 0; axis < 3; ++axis) {
    const std::int64_t n = mesh.cells[axis];
    box[axis] = mesh.periodic[axis] != 0 ? Range{-((n - 1) / 2), n / 2 + 1} : Range{1 - n, n};
  }
  return box;
}

/// Compares a wrapped form with the sum of another kernel's entries at the offset plus each shift.
void expect_sum(const MeshArguments& mesh, const KernelArray& kernel, const KernelArray& terms,
                const std::vector<Index3>& shifts) {
  double worst = 0;
  for_each_index(offsets_of(mesh), [&](const Index3& offset) {
    double error = 0;
    double scale = 0;
    for (int component = 0; component < 6; ++component) {
      long double sum = 0;
      for (const Index3& shift : shifts) {
        const double term =
            terms.at(component, {offset[0] + shift[0], offset[1] + shift[1], offset[2] + shift[2]});
        sum += term;
        scale = std::max(scale, std::abs(term));
      }
      error += std::abs(static_cast<double>(kernel.at(component, offset) - sum));
    }
    worst = std::max(worst, std::isnan(error) ? 1 : error / scale);
  });
  EXPECT_LE(worst, 1e-14) << mesh;
}

std::vector<Index3> block_of(const Cells& vectors, const Index3& reach) {
  std::vector<Index3> points;
  for_each_index({{{-reach[0], reach[0] + 1}, {-reach[1], reach[1] + 1}, {-reach[2], reach[2] + 1}}},
                 [&](const Index3& p) {
                   Index3& point = points.emplace_back();
                   for (int axis = 0; axis < 3; ++axis) {
                     point[axis] =
                         p[0] * vectors[0][axis] + p[1] * vectors[1][axis] + p[2] * vectors[2][axis];
                   }
                 });
  return points;
}

std::vector<double> plus(std::vector<double> a, const std::vector<double>& b) {
  std::transform(a.begin(), a.end(), b.begin(), a.begin(), std::plus{});
  return a;
}

TEST(ImageLattice, CentredLatticeIsTwoRectangularOnes) {
  const MeshArguments dot{{6, 5, 2}, {2e-9, 3e-9, 1e-9}, {}};
  expect_sum(dot, demag(dot, ZETAMAG_FORM_WRAPPED, on_lattice(2, {14 * 2e-9, 0, 7 * 2e-9, 5 * 3e-9})),
             demag({{14, 10, 2}, dot.size, {1, 1, 0}}, ZETAMAG_FORM_WRAPPED), {{0, 0, 0}, {7, 5, 0}});
}

TEST(ImageLattice, BodyCentredLatticeIsTwoRectangularOnesForAnySampleShape) {
  const MeshArguments grain{{3, 4, 3}, {1, 1, 1.5}, {}};
  const Tensor shape{0.2, 0.3, 0.5, 0.1, 0, 0};
  const Options centred = on_lattice(3, {8, 0, 0, 0, 8, 0, 4, 4, 4.5});
  const Options rectangular;
  for (const double* tensor : {static_cast<const double*>(nullptr), shape.data()}) {
    ok(zetamag_options_set_sample_shape(centred, tensor));
    ok(zetamag_options_set_sample_shape(rectangular, tensor));
    expect_sum(grain, demag(grain, ZETAMAG_FORM_WRAPPED, centred),
               demag({{8, 8, 6}, grain.size, {1, 1, 1}}, ZETAMAG_FORM_WRAPPED, rectangular),
               {{0, 0, 0}, {4, 4, 3}});
  }
  EXPECT_TRUE(refused(status_of(grain, ZETAMAG_FORM_OCTANT, centred), ZETAMAG_ERROR_CONFLICT, "along x"));
}

TEST(ImageLattice, ShearedLatticeIsThreeRectangularOnesInAnyBasis) {
  const MeshArguments dot{{7, 5, 2}, {1, 1, 1}, {}};
  const KernelArray rectangular = demag({{6, 12, 2}, dot.size, {1, 1, 0}}, ZETAMAG_FORM_WRAPPED);
  for (const std::vector<double>& basis : {std::vector<double>{6, 0, 2, 4}, {2006, 4000, 2, 4}}) {
    expect_sum(dot, demag(dot, ZETAMAG_FORM_WRAPPED, on_lattice(2, basis)), rectangular,
               {{0, 0, 0}, {2, 4, 0}, {4, 8, 0}});
  }
}

TEST(ImageLattice, TouchingCopiesAreAPeriodicMeshThoughThePeriodIsRounded) {
  const MeshArguments flat{{7, 3, 2}, {0.1, 0.3, 1e-4}, {}};
  expect_sum(flat, demag(flat, ZETAMAG_FORM_WRAPPED, on_lattice(1, {0.7})),
             demag({flat.cells, flat.size, {1, 0, 0}}, ZETAMAG_FORM_WRAPPED), {{0, 0, 0}});
  expect_sum(flat, demag(flat, ZETAMAG_FORM_WRAPPED, on_lattice(0, {})), demag(flat, ZETAMAG_FORM_WRAPPED),
             {{0, 0, 0}});
}

TEST(ImageLattice, ObliqueLatticeMatchesTheGeneralizedPotential) {
  const MeshArguments dot{{5, 4, 2}, {1, 1.25, 0.75}, {}};
  const std::vector<double> vectors{5.7, 0.9, -1.3, std::sqrt(31)};
  const KernelArray kernel = demag(dot, ZETAMAG_FORM_WRAPPED, on_lattice(2, vectors));
  zetamag_lattice* lattice = nullptr;
  zetamag_body* cell = nullptr;
  ok(zetamag_lattice_create(3, 2, vectors.data(), &lattice));
  ok(zetamag_body_cuboid(3, dot.size.data(), &cell));
  const Vector3 point{-4 * dot.size[0], 3 * dot.size[1], dot.size[2]};
  const double divisor = -4 * std::numbers::pi * dot.size[0] * dot.size[1] * dot.size[2];
  for (int component = 0; component < 6; ++component) {
    double potential = 0;
    ok(zetamag_potential(lattice, cell, cell, 1, tensor_orders[component].data(), 1, point.data(), nullptr,
                         &potential));
    EXPECT_NEAR(kernel.at(component, {-4, 3, 1}), potential / divisor,
                1e-14 * std::abs(kernel.at(ZETAMAG_XX, {-4, 3, 1})));
  }
  zetamag_body_destroy(cell);
  zetamag_lattice_destroy(lattice);
}

TEST(ImageLattice, NeedlesOnAShearedLatticeAreThreeRectangularOnes) {
  const MeshArguments wire{{2, 2, 2}, {1, 1, 30}, {}};
  expect_sum(wire, demag(wire, ZETAMAG_FORM_WRAPPED, on_lattice(2, {3, 0, 1, 3})),
             demag({{3, 9, 2}, wire.size, {1, 1, 0}}, ZETAMAG_FORM_WRAPPED),
             {{0, 0, 0}, {1, 3, 0}, {2, 6, 0}});
}

TEST(ImageLattice, SpectrumIsTheTransformWithOrWithoutSymmetry) {
  const MeshArguments dot{{5, 4, 3}, {1, 1, 1}, {}};
  const Tensor shape{0.2, 0.3, 0.5, 0, 0.1, 0};
  for (const auto& [rank, vectors] : {std::pair<int, std::vector<double>>{2, {7, 0, 3.5, 3.5 * std::sqrt(3)}},
                                      {2, {7, 0.3, 1.1, 6}},
                                      {3, {7, 0, 0, 0, 6, 0, 0, 0, 5}},
                                      {3, {7, 0.3, 1, 1.1, 6, -0.4, 0.5, 2, 5}}}) {
    const Options options = on_lattice(rank, vectors);
    ok(zetamag_options_set_sample_shape(options, shape.data()));
    std::vector<double> pairs;
    for (const double value : demag(dot, ZETAMAG_FORM_SPECTRUM, options).values) {
      pairs.insert(pairs.end(), {value, 0});
    }
    EXPECT_LE(largest_difference(pairs, transform(demag(dot, ZETAMAG_FORM_WRAPPED, options))), 1e-14);
  }
}

TEST(ImageLattice, OctantNeedsMirrorSymmetry) {
  const MeshArguments dot{{5, 4, 2}, {1, 1, 1}, {}};
  const std::vector<double> hexagonal{7, 0, 3.5, 3.5 * std::sqrt(3)};
  const KernelArray octant = demag(dot, ZETAMAG_FORM_OCTANT, on_lattice(2, hexagonal));
  EXPECT_EQ(octant.at(ZETAMAG_XY, {4, 3, 1}),
            demag(dot, ZETAMAG_FORM_WRAPPED, on_lattice(2, hexagonal)).at(ZETAMAG_XY, {4, 3, 1}));
  const Options oblique = on_lattice(2, {7, 0, 3, 6});
  Index3 shape{};
  for (const std::int32_t form : {ZETAMAG_FORM_OCTANT, ZETAMAG_FORM_SPECTRUM_OCTANT}) {
    EXPECT_TRUE(refused(status_of(dot, form, oblique), ZETAMAG_ERROR_CONFLICT, "mirror symmetry"));
    EXPECT_TRUE(
        refused(zetamag_demag_shape(dot.cells.data(), dot.periodic.data(), form, oblique, shape.data()),
                ZETAMAG_ERROR_CONFLICT, "must be 0 or 2"));
    EXPECT_TRUE(
        refused(status_of(dot, form, selecting(ZETAMAG_IMAGES_WITHIN, {2, 2, 0}, on_lattice(2, hexagonal))),
                ZETAMAG_ERROR_CONFLICT, "mirror symmetry"));
  }
  ok(status_of(dot, ZETAMAG_FORM_OCTANT,
               selecting(ZETAMAG_IMAGES_WITHIN, {2, 2, 0}, on_lattice(2, {3.5, -6, 3.5, 6}))));
}

TEST(ImageBlock, WithinIsTheTruncatedSumOfAnOpenKernel) {
  const Vector3 size{1, 1.3, 0.8};
  const KernelArray open = demag({{64, 40, 24}, size, {}}, ZETAMAG_FORM_WRAPPED);
  for (const auto& [periodic, reach] : {std::pair<std::array<std::int32_t, 3>, Index3>{{1, 1, 0}, {9, 6, 0}},
                                        {{0, 1, 1}, {0, 1, 4}},
                                        {{1, 1, 1}, {3, 0, 2}},
                                        {{1, 0, 1}, {0, 0, 0}}}) {
    const MeshArguments mesh{{6, 5, 4}, size, periodic};
    expect_sum(mesh, demag(mesh, ZETAMAG_FORM_WRAPPED, selecting(ZETAMAG_IMAGES_WITHIN, reach)), open,
               block_of({{{6, 0, 0}, {0, 5, 0}, {0, 0, 4}}}, reach));
  }
  const MeshArguments dot{{4, 3, 2}, size, {}};
  const Options sheared = selecting(ZETAMAG_IMAGES_WITHIN, {7, 5, 99}, on_lattice(2, {5, 0, 2, 4 * 1.3}));
  expect_sum(dot, demag(dot, ZETAMAG_FORM_WRAPPED, sheared), open,
             block_of({{{5, 0, 0}, {2, 4, 0}}}, {7, 5, 0}));
}

TEST(ImageBlock, WithinAndBeyondAddUpToTheWhole) {
  const Tensor shape{0.2, 0.3, 0.5, 0.1, 0, 0};
  for (const auto& [mesh, reach] :
       {std::pair<MeshArguments, Index3>{{{8, 5, 3}, {1, 2, 1}, {1, 1, 0}}, {100, 90, 0}},
        {{{6, 4, 5}, {1, 2, 1}, {1, 1, 1}}, {1, 3, 2}},
        {{{1, 1, 30}, {1, 2, 1}, {1, 1, 0}}, {2, 2, 0}},
        {{{4, 3, 2}, {1, 1, 40}, {1, 1, 0}}, {5, 5, 0}},
        {{{4, 3, 2}, {1, 2, 1}, {0, 0, 0}}, {1, 1, 1}}}) {
    for (const std::int32_t form : {ZETAMAG_FORM_WRAPPED, ZETAMAG_FORM_SPECTRUM}) {
      std::array<std::vector<double>, 3> parts;
      for (const std::int32_t selection :
           {ZETAMAG_IMAGES_ALL, ZETAMAG_IMAGES_WITHIN, ZETAMAG_IMAGES_BEYOND}) {
        const Options options = selecting(selection, reach);
        ok(zetamag_options_set_sample_shape(options, shape.data()));
        parts[selection] = demag(mesh, form, options).values;
      }
      EXPECT_LE(largest_difference(plus(parts[1], parts[2]), parts[0]), 2e-15) << mesh << ", form " << form;
    }
  }
}

TEST(ImageSettings, BadInputIsRefused) {
  const MeshArguments open{{4, 4, 1}, {1, 1, 1}, {}};
  const MeshArguments film{open.cells, open.size, {1, 1, 0}};
  constexpr std::int32_t form = ZETAMAG_FORM_WRAPPED;
  const Options options = on_lattice(1, {5});
  EXPECT_TRUE(refused(status_of(film, form, options), ZETAMAG_ERROR_CONFLICT, "periodic[0]"));
  ok(zetamag_options_set_method(options, ZETAMAG_METHOD_SEPARABLE));
  EXPECT_TRUE(refused(status_of(open, form, options), ZETAMAG_ERROR_CONFLICT, "with a lattice"));
  ok(zetamag_options_set_lattice(options, nullptr));
  ok(status_of(film, form, options));
  const Index3 reach{1, 1, 1};
  ok(zetamag_options_set_images(options, ZETAMAG_IMAGES_BEYOND, reach.data()));
  EXPECT_TRUE(refused(status_of(film, form, options), ZETAMAG_ERROR_CONFLICT, "selection of images"));
  ok(zetamag_options_set_images(options, ZETAMAG_IMAGES_ALL, nullptr));
  ok(status_of(film, form, options));

  zetamag_lattice* flat = nullptr;
  ok(zetamag_lattice_create(2, 1, open.size.data(), &flat));
  EXPECT_TRUE(refused(zetamag_options_set_lattice(options, flat), ZETAMAG_ERROR_DIMENSION_MISMATCH, "d = 2"));
  zetamag_lattice_destroy(flat);
  EXPECT_TRUE(refused(zetamag_options_set_lattice(nullptr, nullptr), ZETAMAG_ERROR_NULL_POINTER, "options"));
  EXPECT_TRUE(refused(zetamag_options_set_images(options, 1, nullptr), ZETAMAG_ERROR_NULL_POINTER, "reach"));
  EXPECT_TRUE(refused(zetamag_options_set_images(options, 3, reach.data()), ZETAMAG_ERROR_INVALID_ARGUMENT,
                      "selection is 3"));
  EXPECT_TRUE(refused(zetamag_options_set_images(options, 1, Index3{0, -1, 0}.data()),
                      ZETAMAG_ERROR_INVALID_ARGUMENT, "reach[1]"));
  EXPECT_TRUE(refused(status_of(film, form, selecting(ZETAMAG_IMAGES_WITHIN, {2000, 2000, 0})),
                      ZETAMAG_ERROR_PAST_LIMIT, "reach"));
  EXPECT_TRUE(refused(status_of(open, form, on_lattice(2, {1e-3, 0, 0, 1e-3})), ZETAMAG_ERROR_TOO_MUCH_WORK,
                      "too fine"));
  EXPECT_TRUE(refused(status_of(open, form, on_lattice(1, {1e200})), ZETAMAG_ERROR_PAST_LIMIT, "spacing"));
}

}  // namespace
}  // namespace zetamag::test
