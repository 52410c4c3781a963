#include <cmath>

#include "support.hpp"

namespace zetamag::test {
namespace {

/// Only x and y of the plane count. `layers` holds bottoms and thicknesses in turn.
int32_t create_stack(const Sample& plane, const Values& layers, const zetamag_options* options,
                     zetamag_field** field) {
  return zetamag_field_create_stack(plane.cells.data(), plane.size.data(), plane.periodic.data(),
                                    std::ssize(layers) / 2, layers.data(), options, field);
}

FieldHandle stack(const Sample& plane, const Values& layers, const zetamag_options* options = nullptr) {
  zetamag_field* field = nullptr;
  ok(create_stack(plane, layers, options, &field));
  return FieldHandle(field);
}

/// Layers made of whole sheets of a finer mesh: the first sheet and the count of each.
using Sheets = std::vector<std::array<int64_t, 2>>;

/// Calls visit(entry of the stack, entry of the fine mesh, sheets in the layer).
template <class Visit>
void for_each_part(const Sample& fine, const Sheets& sheets, const Visit& visit) {
  const int64_t area = fine.cells[0] * fine.cells[1];
  for (int64_t entry = 0; entry < 3 * area * std::ssize(sheets); ++entry) {
    const auto [first, count] = sheets[entry / area % sheets.size()];
    const int64_t component = entry / area / std::ssize(sheets);
    for (int64_t sheet = first; sheet < first + count; ++sheet) {
      visit(entry, component * fine.count() + sheet * area + entry % area, static_cast<double>(count));
    }
  }
}

void expect_mean_of_sublayers(const Sample& fine, const Sheets& sheets) {
  Values layers;
  for (const auto [first, count] : sheets) {
    layers.insert(layers.end(),
                  {static_cast<double>(first) * fine.size[2], static_cast<double>(count) * fine.size[2]});
  }
  const Values m = random_unit_vectors(fine.cells[0] * fine.cells[1] * std::ssize(sheets));
  Values fine_m(3 * fine.count());
  for_each_part(fine, sheets,
                [&](int64_t entry, int64_t part, double /*count*/) { fine_m[part] = m[entry]; });
  const FieldHandle fine_field(fine);
  const Values fine_h = fine_field.apply(fine_m);
  Values h(m.size());
  for_each_part(fine, sheets,
                [&](int64_t entry, int64_t part, double count) { h[entry] += fine_h[part] / count; });

  const FieldHandle field = stack(fine, layers);
  EXPECT_LE(largest_difference(field.apply(m), h), field_tolerance) << fine.text();
  const double volume = static_cast<double>(fine.count()) * fine.size[0] * fine.size[1] * fine.size[2];
  EXPECT_NEAR(field.energy(m) / volume, fine_field.energy(fine_m) / volume, field_tolerance / 2)
      << fine.text();
}

TEST(Stack, OfThickLayersAndGapsEqualsTheMeanOfThinSublayers) {
  for (const auto [nx, ny] :
       std::vector<std::array<int64_t, 2>>{{1, 1}, {7, 1}, {1, 6}, {9, 8}, {3, 17}, {19, 17}}) {
    for (int axes = 0; axes < 4; ++axes) {
      // Out of order, with two gaps and two touching pairs.
      expect_mean_of_sublayers({{nx, ny, 17}, {2e-9, 3e-9, 0.7e-9}, {axes & 1, axes & 2, 0}},
                               {{6, 1}, {0, 4}, {15, 2}, {7, 5}, {12, 2}});
    }
  }
}

TEST(Stack, OfOneLayerOrOfEqualLayersIsAMesh) {
  expect_mean_of_sublayers({{12, 5, 1}, {1, 2, 3}, {0, 1, 0}}, {{0, 1}});
  Sheets sheets;
  for (int64_t sheet = 0; sheet < 24; ++sheet) {
    sheets.push_back({sheet, 1});
  }
  expect_mean_of_sublayers({{4, 3, 24}, {2e-9, 2e-9, 0.6e-9}, {1, 0, 0}}, sheets);
}

TEST(Stack, OfUniformFilmsHasOnlyEachFilmsOwnField) {
  const Sample plane{{4, 3, 1}, {5, 5, 1}, {1, 1, 0}};
  const Values layers{0.3, 1000.1, 0.3 + 1000.1, 0.01, 1002.7, 3.3, -0.1, 0.4};
  const int64_t cells = plane.count() * 4;
  Values m = uniform(cells, {0.6, 0, 0});
  Values h(m.size());
  for (int64_t cell = 0; cell < cells; ++cell) {
    m[2 * cells + cell] = cell / plane.count() % 2 == 0 ? 0.8 : -0.8;
    h[2 * cells + cell] = -m[2 * cells + cell];
  }
  EXPECT_LE(largest_difference(stack(plane, layers).apply(m), h), field_tolerance);
}

TEST(Stack, GivesTheSameBitsOnAnyNumberOfThreads) {
  const Sample plane{{64, 48, 1}, {1, 1, 1}, {0, 1, 0}};
  const Values layers{0, 1, 1.5, 0.25, 2, 3};
  const Values m = random_unit_vectors(3 * plane.count());
  const Options options;
  ok(zetamag_options_set_threads(options, 1));
  const Values serial = stack(plane, layers, options).apply(m);
  ok(zetamag_options_set_threads(options, 2));
  EXPECT_EQ(stack(plane, layers, options).apply(m), serial);
}

TEST(Stack, RefusesALattice) {
  const Options options;
  repeat_on(options, {9});
  zetamag_field* field = nullptr;
  EXPECT_TRUE(refused(create_stack({{4, 4, 1}, {1, 1, 1}, {}}, {0, 1}, options, &field),
                      ZETAMAG_ERROR_CONFLICT, "lattice"));
}

TEST(Stack, RefusesBadLayers) {
  const auto refuses = [](const Values& layers, int32_t status, const char* words, int64_t cells = 4) {
    zetamag_field* field = nullptr;
    EXPECT_TRUE(
        refused(create_stack({{cells, cells, 1}, {1, 1, 1}, {}}, layers, nullptr, &field), status, words));
    EXPECT_EQ(field, nullptr);
  };
  refuses({2.5, 1, 9, 1, 0, 3}, ZETAMAG_ERROR_TOO_CLOSE, "layer 0 starts at 2.5, inside layer 2 from 0 to 3");
  refuses({0, 1, 0, 1}, ZETAMAG_ERROR_TOO_CLOSE, "overlap");
  refuses({0, 1, 1 - 1e-13, 1}, ZETAMAG_ERROR_TOO_CLOSE, "overlap");
  refuses({1e17, 1, 1e17, 1}, ZETAMAG_ERROR_TOO_CLOSE, "overlap");
  refuses({0, 1, 2, 0}, ZETAMAG_ERROR_INVALID_ARGUMENT, "layers[3], a thickness, is 0");
  refuses({NAN, 1}, ZETAMAG_ERROR_NOT_FINITE, "layers[0]");
  refuses({0, 1e-9}, ZETAMAG_ERROR_PAST_LIMIT, "thicknesses has lengths of 1e-09 and 1");
  refuses({0, 1e-5, 1, 1e5}, ZETAMAG_ERROR_PAST_LIMIT, "aspect ratio");
  refuses({-1e308, 1, 1e308, 1}, ZETAMAG_ERROR_PAST_LIMIT, "at most");
  refuses({}, ZETAMAG_ERROR_INVALID_ARGUMENT, "layer_count is 0");
  refuses(Values(2050, 1), ZETAMAG_ERROR_PAST_LIMIT, "layer_count is 1025");
  refuses({0, 1, 2, 1}, ZETAMAG_ERROR_OUT_OF_MEMORY, "GB", 1 << 28);
}

}  // namespace
}  // namespace zetamag::test
