// Periodic axes that are padded like open ones, against arrays put together from the unpadded kernel.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "tests/kernel/interaction_call.hpp"

namespace zetamag::test {
namespace {

/// The wrapped form with other padded lengths, by the rule that the header states.
KernelArray padded_by_hand(const KernelArray& plain, const Index3& cells, const Index3& padded) {
  KernelArray result{padded, {}};
  for (int component = 0; component * plain.entries() < std::ssize(plain.values); ++component) {
    for_each_index(result.box(), [&](Index3 at) {
      bool is_padding = false;
      for (int axis = 0; axis < 3; ++axis) {
        at[axis] -= at[axis] < cells[axis] ? 0 : padded[axis];
        is_padding = is_padding || at[axis] <= -cells[axis];
      }
      result.values.push_back(is_padding ? 0 : plain.at(component, at));
    });
  }
  return result;
}

/// The error of a spectrum or its octant, real or in pairs, as a part of the largest entry.
double spectrum_error(const KernelArray& spectrum, const KernelArray& wrapped) {
  const std::vector<double> pairs = transform(wrapped);
  const std::int64_t components = std::ssize(wrapped.values) / wrapped.entries();
  const std::int64_t parts = std::ssize(spectrum.values) / (components * spectrum.entries());
  std::vector<double> expected;
  for (std::int64_t component = 0; component < components; ++component) {
    for_each_index(spectrum.box(), [&](const Index3& k) {
      const auto& n = wrapped.shape;
      const auto pair =
          pairs.begin() + 2 * (((component * n[2] + k[2]) * n[1] + k[1]) * (n[0] / 2 + 1) + k[0]);
      expected.insert(expected.end(), pair, pair + parts);
    });
  }
  const double largest = std::abs(std::ranges::max(pairs, {}, [](double value) { return std::abs(value); }));
  return largest_difference(spectrum.values, expected) / (largest > 0 ? largest : 1);
}

Index3 any_padded_lengths(const MeshArguments& mesh) {
  Index3 padded{};
  for (int axis = 0; axis < 3; ++axis) {
    const bool plain = mesh.periodic[axis] != 0 && any_integer(0, 3) == 0;
    padded[axis] = plain ? mesh.cells[axis] : 2 * mesh.cells[axis] + any_integer(-1, 3);
  }
  return padded;
}

void assert_every_form_holds(const MeshArguments& mesh, const Options& options, bool has_spectrum_octant,
                             double tolerance) {
  const KernelArray plain = demag(mesh, ZETAMAG_FORM_WRAPPED, options);
  const KernelArray octant = demag(mesh, ZETAMAG_FORM_OCTANT, options);
  const Index3 padded = any_padded_lengths(mesh);
  const KernelArray expected = padded_by_hand(plain, mesh.cells, padded);
  ok(zetamag_options_set_padding(options, padded.data()));
  RC_ASSERT(demag(mesh, ZETAMAG_FORM_WRAPPED, options).values == expected.values);
  RC_ASSERT(demag(mesh, ZETAMAG_FORM_OCTANT, options).values == octant.values);
  RC_ASSERT(spectrum_error(demag(mesh, ZETAMAG_FORM_SPECTRUM, options), expected) <= tolerance);
  if (has_spectrum_octant) {
    RC_ASSERT(spectrum_error(demag(mesh, ZETAMAG_FORM_SPECTRUM_OCTANT, options), expected) <= tolerance);
  }
}

TEST(PaddedPeriod, EveryFormHoldsThePeriodicKernelTwice) {
  check_property([] { assert_every_form_holds(any_mesh(14), Options(), true, 2e-15); });
}

TEST(PaddedPeriod, AlsoOnAVeryLongAxis) {
  const MeshArguments mesh{{2, 2501, 3}, {1, 2, 1.5}, {0, 1, 1}};
  const Index3 padded{3, 5002, 3};
  const Options options;
  ok(zetamag_options_set_padding(options, padded.data()));
  EXPECT_LE(spectrum_error(demag(mesh, ZETAMAG_FORM_SPECTRUM, options),
                           padded_by_hand(demag(mesh, ZETAMAG_FORM_WRAPPED), mesh.cells, padded)),
            2e-15);
}

TEST(PaddedPeriod, SampleShapeStaysOutOfThePadding) {
  check_property([] {
    MeshArguments mesh = any_mesh(6);
    mesh.periodic = {1, 1, 1};
    Tensor shape{0.2, 0.3, 0.5};
    const std::int64_t tilted = any_integer(2, 5);
    shape[tilted] += 0.125;
    const Options options;
    ok(zetamag_options_set_sample_shape(options, shape.data()));
    assert_every_form_holds(mesh, options, tilted < 3, 2e-15);
  });
}

TEST(PaddedPeriod, ExpansionMethodAgrees) {
  for (const MeshArguments& mesh : {MeshArguments{{4, 3, 2}, {1, 1.5, 1}, {1, 1, 0}},
                                    MeshArguments{{3, 4, 2}, {1, 1, 1.25}, {1, 1, 1}}}) {
    const Index3 padded{8, 7, 5};
    const Options options;
    ok(zetamag_options_set_sample_shape(options, Tensor{0.2, 0.3, 0.5, 0.1, 0, -0.05}.data()));
    const KernelArray expected =
        padded_by_hand(demag(mesh, ZETAMAG_FORM_WRAPPED, options), mesh.cells, padded);
    ok(zetamag_options_set_method(options, ZETAMAG_METHOD_EXPANSION));
    ok(zetamag_options_set_padding(options, padded.data()));
    EXPECT_LE(largest_difference(demag(mesh, ZETAMAG_FORM_WRAPPED, options).values, expected.values), 3e-15);
    EXPECT_LE(spectrum_error(demag(mesh, ZETAMAG_FORM_SPECTRUM, options), expected), 1e-14);
  }
}

TEST(PaddedPeriod, TiltedSampleHasNoSpectrumOctant) {
  const MeshArguments mesh{{3, 4, 2}, {1, 1, 1}, {1, 1, 1}};
  const Options options;
  ok(zetamag_options_set_sample_shape(options, Tensor{0.2, 0.3, 0.5, 0, 0, 0.1}.data()));
  ok(zetamag_options_set_padding(options, Index3{6, 0, 0}.data()));
  Index3 shape{};
  EXPECT_TRUE(refused(zetamag_demag_shape(mesh.cells.data(), mesh.periodic.data(),
                                          ZETAMAG_FORM_SPECTRUM_OCTANT, options, shape.data()),
                      ZETAMAG_ERROR_CONFLICT, "sample's shape"));
}

TEST(PaddedPeriod, InteractionWithOrWithoutAShift) {
  check_property([] {
    const MeshArguments mesh = any_mesh(6);
    Interaction with{mesh.size, mesh.size, {}, 5.5, {}};
    for (int axis = 0; axis < 3; ++axis) {
      with.source_size[axis] = with.target_size[axis] = mesh.size[axis] / 6;
      with.shift[axis] = static_cast<double>(any_integer(axis == 0 ? 1 : 0, 1)) * mesh.size[axis] / 3;
    }
    with.m[any_integer(0, 2)] = static_cast<int>(any_integer(0, 1));
    const Index3 padded = any_padded_lengths(mesh);
    const KernelArray expected = padded_by_hand(interaction(mesh, with), mesh.cells, padded);
    const Options options;
    ok(zetamag_options_set_padding(options, padded.data()));
    RC_ASSERT(interaction(mesh, with, ZETAMAG_FORM_WRAPPED, options).values == expected.values);
    RC_ASSERT(spectrum_error(interaction(mesh, with, ZETAMAG_FORM_SPECTRUM, options), expected) <= 2e-15);
  });
}

TEST(PaddedPeriod, LayerKernel) {
  const MeshArguments plane{{6, 5, 1}, {1, 2, 1}, {1, 1, 0}};
  const auto layers = [&](int form, const zetamag_options* options) {
    std::array<std::int64_t, 4> shape{};
    ok(zetamag_layer_shape(plane.cells.data(), plane.periodic.data(), form, options, shape.data()));
    KernelArray kernel{{shape[0], shape[1], shape[2]}, {}};
    kernel.values.assign(6 * kernel.entries() * shape[3], NAN);
    ok(zetamag_layer_kernel(plane.cells.data(), plane.size.data(), plane.periodic.data(),
                            std::array{0.0, 1.0}.data(), std::array{1.5, 0.5}.data(), form, options,
                            kernel.values.data(), std::ssize(kernel.values)));
    return kernel;
  };
  const Index3 padded{11, 12, 1};
  const KernelArray expected = padded_by_hand(layers(ZETAMAG_FORM_WRAPPED, nullptr), plane.cells, padded);
  const Options options;
  ok(zetamag_options_set_padding(options, padded.data()));
  EXPECT_EQ(layers(ZETAMAG_FORM_WRAPPED, options).values, expected.values);
  EXPECT_LE(spectrum_error(layers(ZETAMAG_FORM_SPECTRUM, options), expected), 2e-15);
  EXPECT_LE(spectrum_error(layers(ZETAMAG_FORM_SPECTRUM_OCTANT, options), expected), 2e-15);
}

/// The hosts of docs/existing-code.md that pad their periodic axes. Each array is built from the unpadded
/// kernel.
class PaddingHost : public testing::Test {
 protected:
  /// Sets each padded length from the number of cells, and returns the wrapped form that the host expects.
  KernelArray pad(std::int64_t (*length)(std::int64_t)) {
    const Index3 padded{length(mesh.cells[0]), length(mesh.cells[1]), length(mesh.cells[2])};
    ok(zetamag_options_set_padding(options, padded.data()));
    return padded_by_hand(demag(mesh, ZETAMAG_FORM_WRAPPED), mesh.cells, padded);
  }

  MeshArguments mesh{{10, 5, 3}, {2, 3, 1}, {1, 1, 0}};
  Options options;
};

TEST_F(PaddingHost, Oommf) {
  mesh.periodic = {0, 1, 0};
  const KernelArray wrapped =
      pad([](std::int64_t n) { return static_cast<std::int64_t>(std::bit_ceil<std::uint64_t>(2 * n - 1)); });
  ASSERT_EQ(wrapped.shape, (Index3{32, 16, 8}));
  const std::array order{ZETAMAG_XX, ZETAMAG_XY, ZETAMAG_XZ, ZETAMAG_YY, ZETAMAG_YZ, ZETAMAG_ZZ};
  ok(zetamag_options_set_components(options, 6, order.data()));
  ok(zetamag_options_set_interleaved(options, 1));
  ok(zetamag_options_set_factor(options, -1.0 / 4096));
  const KernelArray stored = demag(mesh, ZETAMAG_FORM_SPECTRUM_OCTANT, options);
  KernelArray separate = stored;
  for (std::int64_t i = 0; i < std::ssize(stored.values); ++i) {
    separate.values[order[i % 6] * stored.entries() + i / 6] = -4096 * stored.values[i];
  }
  EXPECT_LE(spectrum_error(separate, wrapped), 2e-15);
}

TEST_F(PaddingHost, Fidimag) {
  const KernelArray wrapped = pad([](std::int64_t n) { return n <= 8 ? 2 * n - 1 : 2 * n; });
  ASSERT_EQ(wrapped.shape, (Index3{20, 9, 5}));
  const KernelArray spectrum = demag(mesh, ZETAMAG_FORM_SPECTRUM, options);
  KernelArray complex{spectrum.shape, {}};
  for (const double value : spectrum.values) {
    complex.values.insert(complex.values.end(), {value, 0});
  }
  EXPECT_LE(spectrum_error(complex, wrapped), 2e-15);
}

TEST_F(PaddingHost, MicroMagneticJl) {
  const KernelArray wrapped = pad([](std::int64_t n) { return n <= 3 ? 2 * n - 1 : 2 * n; });
  ASSERT_EQ(wrapped.shape, (Index3{20, 10, 5}));
  EXPECT_LE(spectrum_error(demag(mesh, ZETAMAG_FORM_SPECTRUM, options), wrapped), 2e-15);
}

TEST_F(PaddingHost, MumaxPlus) {
  pad([](std::int64_t n) { return 2 * n - 1; });
  const KernelArray stored = demag(mesh, ZETAMAG_FORM_WRAPPED, options);
  const KernelArray plain = demag(mesh, ZETAMAG_FORM_WRAPPED);
  // Rolled by n − 1 it is the centred array, and a uniform film sees the whole period from every cell.
  for_each_index({{{-9, 10}, {-4, 5}, {-2, 3}}}, [&](const Index3& offset) {
    EXPECT_EQ(stored.at(ZETAMAG_XZ, offset), plain.at(ZETAMAG_XZ, offset));
  });
  long double field = 0;
  for_each_index({{{-7, 3}, {-1, 4}, {0, 3}}}, [&](const Index3& at) { field -= stored.at(ZETAMAG_ZZ, at); });
  EXPECT_NEAR(static_cast<double>(field), -1, 1e-15);
}

}  // namespace
}  // namespace zetamag::test
