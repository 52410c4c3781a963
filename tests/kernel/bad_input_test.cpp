#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "tests/kernel/kernel_call.hpp"

namespace zetamag::test {
namespace {

class KernelBadInput : public testing::Test {
 protected:
  void TearDown() override { EXPECT_EQ(array, std::vector<double>(array.size(), 7)); }

  int32_t call(int32_t form = ZETAMAG_FORM_WRAPPED) {
    return zetamag_demag_kernel(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(), form, options,
                                array.data(), length);
  }

  MeshArguments mesh{{4, 3, 2}, {1, 1, 1}, {1, 0, 0}};
  std::vector<double> array = std::vector<double>(576, 7);
  std::int64_t length = 576;
  Options options;
};

TEST_F(KernelBadInput, NullPointers) {
  const auto* cells = mesh.cells.data();
  const auto* size = mesh.size.data();
  const auto* periodic = mesh.periodic.data();
  constexpr int null = ZETAMAG_ERROR_NULL_POINTER;
  EXPECT_TRUE(refused(zetamag_demag_kernel(nullptr, size, periodic, 0, nullptr, array.data(), length), null,
                      "cells"));
  EXPECT_TRUE(refused(zetamag_demag_kernel(cells, nullptr, periodic, 0, nullptr, array.data(), length), null,
                      "cell_size"));
  EXPECT_TRUE(refused(zetamag_demag_kernel(cells, size, nullptr, 0, nullptr, array.data(), length), null,
                      "periodic"));
  EXPECT_TRUE(
      refused(zetamag_demag_kernel(cells, size, periodic, 0, nullptr, nullptr, length), null, "kernel"));
  EXPECT_TRUE(refused(zetamag_demag_shape(cells, periodic, 0, nullptr, nullptr), null, "shape"));
  EXPECT_TRUE(refused(zetamag_options_create(nullptr), null, "options"));
  EXPECT_TRUE(refused(zetamag_options_set_factor(nullptr, 1), null, "options"));
  EXPECT_TRUE(refused(zetamag_options_set_block(options, cells, nullptr), null, "extent"));
  EXPECT_TRUE(refused(zetamag_options_set_components(options, 2, nullptr), null, "components"));
  zetamag_options_destroy(nullptr);
}

TEST_F(KernelBadInput, Counts) {
  mesh.cells[1] = 0;
  EXPECT_TRUE(refused(call(), ZETAMAG_ERROR_INVALID_ARGUMENT, "cells[1] is 0"));
  mesh.cells[1] = std::numeric_limits<std::int64_t>::min();
  EXPECT_TRUE(refused(call(), ZETAMAG_ERROR_INVALID_ARGUMENT, "cells[1]"));
  mesh.cells[1] = std::numeric_limits<std::int64_t>::max();
  EXPECT_TRUE(refused(call(), ZETAMAG_ERROR_PAST_LIMIT, "from 1 to 268435456"));
  mesh.cells = {1 << 22, 1 << 22, 1 << 22};
  EXPECT_TRUE(refused(call(), ZETAMAG_ERROR_PAST_LIMIT, "overflows"));
}

TEST_F(KernelBadInput, Sizes) {
  for (const double size : {0.0, -1.0, std::nan(""), std::numeric_limits<double>::infinity()}) {
    mesh.size[2] = size;
    EXPECT_TRUE(refused(call(),
                        std::isfinite(size) ? ZETAMAG_ERROR_INVALID_ARGUMENT : ZETAMAG_ERROR_NOT_FINITE,
                        "cell_size[2] is "));
  }
  for (const double size : {1.001e8, 0.999e-8, 1e-300}) {
    mesh.size[2] = size;
    EXPECT_TRUE(refused(call(), ZETAMAG_ERROR_PAST_LIMIT, "aspect ratio must be at most 1e+08"));
  }
  mesh.size = {1e-315, 1e-315, 1e-315};
  EXPECT_TRUE(refused(call(), ZETAMAG_ERROR_PAST_LIMIT, "at least 1e-307"));
}

TEST_F(KernelBadInput, FormAndLength) {
  EXPECT_TRUE(refused(call(4), ZETAMAG_ERROR_INVALID_ARGUMENT, "form is 4"));
  EXPECT_TRUE(refused(call(-1), ZETAMAG_ERROR_INVALID_ARGUMENT, "form is -1"));
  length = 575;
  EXPECT_TRUE(refused(call(), ZETAMAG_ERROR_WRONG_LENGTH, "length is 575; it must be at least 576"));
  length = -1;
  EXPECT_TRUE(refused(call(), ZETAMAG_ERROR_WRONG_LENGTH, "length is -1"));
}

TEST_F(KernelBadInput, LayoutThatDoesNotSuitTheMesh) {
  ok(zetamag_options_set_padding(options, Index3{6, 0, 0}.data()));
  EXPECT_TRUE(
      refused(call(), ZETAMAG_ERROR_CONFLICT, "is 6; on this periodic axis it must be 0, 4 or at least 7"));
  ok(zetamag_options_set_padding(options, Index3{4, 4, 0}.data()));
  EXPECT_TRUE(refused(call(), ZETAMAG_ERROR_CONFLICT, "at least 5"));
  ok(zetamag_options_set_padding(options, nullptr));
  ok(zetamag_options_set_block(options, Index3{0, 2, 0}.data(), Index3{1, 5, 1}.data()));
  EXPECT_TRUE(refused(call(), ZETAMAG_ERROR_CONFLICT, "at most 6"));
}

TEST_F(KernelBadInput, FactorTooLargeForFloats) {
  std::vector<float> floats(length, 7);
  ok(zetamag_options_set_factor(options, 2e39));
  EXPECT_TRUE(refused(zetamag_demag_kernel_float(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(), 0,
                                                 options, floats.data(), length),
                      ZETAMAG_ERROR_OVERFLOW, "float"));
  EXPECT_EQ(floats, std::vector<float>(length, 7));
}

TEST_F(KernelBadInput, RefusedSettingsLeaveTheOptionsAsTheyWere) {
  constexpr int invalid = ZETAMAG_ERROR_INVALID_ARGUMENT;
  EXPECT_TRUE(refused(zetamag_options_set_threads(options, -1), invalid, "threads is -1"));
  EXPECT_TRUE(refused(zetamag_options_set_threads(options, 1 << 30), ZETAMAG_ERROR_PAST_LIMIT, "threads"));
  EXPECT_TRUE(refused(zetamag_options_set_method(options, 3), invalid, "method is 3"));
  EXPECT_TRUE(refused(zetamag_options_set_axis_order(options, 2), invalid, "order is 2"));
  EXPECT_TRUE(refused(zetamag_options_set_padding(options, Index3{4, 9, -1}.data()), invalid, "padded[2]"));
  EXPECT_TRUE(
      refused(zetamag_options_set_components(options, 2, std::array{1, 1}.data()), invalid, "only once"));
  EXPECT_TRUE(
      refused(zetamag_options_set_components(options, 2, std::array{1, 6}.data()), invalid, "components[1]"));
  EXPECT_TRUE(refused(zetamag_options_set_factor(options, NAN), ZETAMAG_ERROR_NOT_FINITE, "factor"));
  EXPECT_TRUE(refused(zetamag_options_set_block(options, Index3{0, -1, 0}.data(), mesh.cells.data()), invalid,
                      "start[1]"));
  EXPECT_TRUE(
      refused(zetamag_options_set_sample_shape(options, Tensor{0, 0, 12.6}.data()), invalid, "tensor[2]"));
  EXPECT_EQ(demag(mesh, ZETAMAG_FORM_WRAPPED, options).values, demag(mesh, ZETAMAG_FORM_WRAPPED).values);
}

}  // namespace
}  // namespace zetamag::test
