#include <cstdlib>
#include <filesystem>
#include <random>

#include "cli/commands/planes.hpp"
#include "cli/commands/state.hpp"
#include "cli/files/input.hpp"
#include "cli/files/ovf_reader.hpp"
#include "helpers.hpp"

namespace zetamag::cli {
namespace {

/// Of the cell with this number.
Vector centre_of(const OvfHeader& header, std::int64_t cell) {
  Vector centre{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    centre[axis] =
        header.corner[axis] + (static_cast<double>(cell % header.cells[axis]) + 0.5) * header.cell_size[axis];
    cell /= header.cells[axis];
  }
  return centre;
}

Vector sum_of_cuboids(const VectorField& state, const Vector& point) {
  Vector sum{};
  for (std::int64_t cell = 0; 3 * cell < std::ssize(state.values); ++cell) {
    const Vector centre = centre_of(state.header, cell);
    const Vector offset{point[0] - centre[0], point[1] - centre[1], point[2] - centre[2]};
    Vector h{};
    check(zetamag_cuboid_field(state.header.cell_size.data(), &state.values[3 * cell], 1, offset.data(),
                               nullptr, h.data()));
    sum = {sum[0] + h[0], sum[1] + h[1], sum[2] + h[2]};
  }
  return sum;
}

class StrayField : public testing::Test {
 protected:
  static constexpr double saturation = 8e5;

  void SetUp() override { ASSERT_NE(mkdtemp(folder_.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  [[nodiscard]] VectorField run(const VectorField& state, const std::string& heights,
                                const std::string& margin) const {
    OvfWriter writer(folder_ + "/m.ovf", state.header);
    writer.append(state.values);
    writer.finish().commit();
    Arguments arguments;
    arguments.set(state_flag, folder_ + "/m.ovf");
    arguments.set(output_flag, folder_ + "/h.ovf");
    arguments.set(height_flag, heights);
    arguments.set(margin_flag, margin);
    field_command().run(arguments);
    std::filebuf file = open_input(folder_ + "/h.ovf");
    return read_ovf(file).field;
  }

 private:
  std::string folder_ = testing::TempDir() + "zetamag-XXXXXX";
};

// The points are taken from the output's header, so this tests their places too.
TEST_F(StrayField, IsTheSumOfTheCellsFields) {
  VectorField state{{"m", {4, 3, 2}, {2, 3, 1.5}, {-5, 7, 20}, "nm", {"x", "y", "z"}, "A/m"},
                    std::vector<double>(72)};
  std::mt19937 random(1);
  for (double& value : state.values) {
    value = std::uniform_real_distribution(-saturation, saturation)(random);
  }
  struct Case {
    std::string heights;
    std::string margin;
    Counts points;
    Vector first;
  };
  const Case cases[] = {{"50nm", "0", {4, 3, 1}, {-4, 8.5, 73}},
                        {"0.25nm", "6nm", {10, 7, 1}, {-10, 2.5, 23.25}},
                        {"-5nm,-2nm,1nm,4nm", "0,3.5nm", {4, 7, 4}, {-4, 2.5, 18}}};
  for (const auto& [heights, margin, points, first] : cases) {
    const VectorField h = run(state, heights, margin);
    ASSERT_EQ(h.header.cells, points);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      EXPECT_NEAR(centre_of(h.header, 0)[axis], first[axis], 1e-13);
    }
    for (std::int64_t i = 0; i < std::ssize(h.values); ++i) {
      EXPECT_NEAR(h.values[i], sum_of_cuboids(state, centre_of(h.header, i / 3))[i % 3], 3e-15 * saturation);
    }
  }
}

}  // namespace
}  // namespace zetamag::cli
