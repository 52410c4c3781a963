#include <algorithm>

#include "batch.hpp"
#include "body/magnet.hpp"
#include "options.hpp"
#include "support/underflow.hpp"

namespace zetamag::capi {
namespace {

// About a millisecond of work.
constexpr std::int64_t points_per_task = 64;

// What cuboid.h promises.
constexpr Extended promised_cuboid_error = 4e-16L;

Triple checked_edges(std::string_view name, const double* edges) {
  require_edges(name, {non_null(name, edges), 3});
  return {edges[0], edges[1], edges[2]};
}

Triple checked_target(const double* edges, const double* target_edges) {
  const Triple source = checked_edges("edges", edges);
  const Triple target = checked_edges("target_edges", target_edges);
  require_edges("edges and target_edges",
                std::array{source[0], source[1], source[2], target[0], target[1], target[2]});
  return target;
}

Triple checked_vector(std::string_view name, const double* vector) {
  const auto entries = finite_array(name, vector, 3);
  return {entries[0], entries[1], entries[2]};
}

Magnet checked_magnet(const double* edges, const double* magnetization) {
  return {checked_edges("edges", edges), checked_vector("magnetization", magnetization)};
}

struct Batch {
  std::string_view name;
  std::int64_t count;
  const double* points;
  const zetamag_options* options;

  /// Writes quantity(point), an array, for each point.
  template <class Quantity>
  void write(double* values, const Quantity& quantity) const {
    const auto entries = checked_points(name, count, 3, points);
    if (count > 0) {
      non_null("values", values);
    }
    const auto evaluate = [&](std::int64_t i, std::span<Extended> results) {
      const auto result = quantity(Triple{entries[3 * i], entries[3 * i + 1], entries[3 * i + 2]});
      if (const Extended largest = std::abs(std::ranges::max(result, {}, magnitude<Extended>)); largest > 0) {
        require_no_underflow(largest, promised_cuboid_error);
      }
      std::ranges::copy(result, results.begin());
    };
    constexpr int width = std::tuple_size_v<decltype(quantity(Triple{}))>;
    const zetamag_options& chosen = or_defaults(options);
    std::ranges::copy(evaluate_batch(name, count, width, points_per_task, chosen.execution, evaluate,
                                     chosen.nan_on_edges ? AtPoles::write_nan : AtPoles::fail),
                      values);
  }
};

}  // namespace
}  // namespace zetamag::capi

using namespace zetamag;
using namespace zetamag::capi;

int32_t zetamag_options_set_nan_on_edges(zetamag_options* options, int32_t nan_on_edges) {
  return guarded([&] { non_null("options", options)->nan_on_edges = nan_on_edges != 0; });
}

int32_t zetamag_cuboid_potential(const double edges[3], int64_t count, const double* points,
                                 const zetamag_options* options, double* values) {
  return guarded([&] {
    const Triple source = checked_edges("edges", edges);
    Batch{"points", count, points, options}.write(
        values, [&](const Triple& r) { return std::array{cuboid_potential(source, r)}; });
  });
}

int32_t zetamag_cuboid_hertz_vector(const double edges[3], const double magnetization[3], int64_t count,
                                    const double* points, const zetamag_options* options, double* values) {
  return guarded([&] {
    const Magnet magnet = checked_magnet(edges, magnetization);
    Batch{"points", count, points, options}.write(values,
                                                  [&](const Triple& r) { return magnet.hertz_vector(r); });
  });
}

int32_t zetamag_cuboid_vector_potential(const double edges[3], const double magnetization[3], int64_t count,
                                        const double* points, const zetamag_options* options,
                                        double* values) {
  return guarded([&] {
    const Magnet magnet = checked_magnet(edges, magnetization);
    Batch{"points", count, points, options}.write(
        values, [&](const Triple& r) { return magnet.vector_potential(r); });
  });
}

int32_t zetamag_cuboid_flux_density(const double edges[3], const double magnetization[3], int64_t count,
                                    const double* points, const zetamag_options* options, double* values) {
  return guarded([&] {
    const Magnet magnet = checked_magnet(edges, magnetization);
    Batch{"points", count, points, options}.write(
        values, [&](const Triple& r) { return magnet.flux_density({}, r); });
  });
}

int32_t zetamag_cuboid_field(const double edges[3], const double magnetization[3], int64_t count,
                             const double* points, const zetamag_options* options, double* values) {
  return guarded([&] {
    const Magnet magnet = checked_magnet(edges, magnetization);
    Batch{"points", count, points, options}.write(values,
                                                  [&](const Triple& r) { return magnet.field({}, r); });
  });
}

int32_t zetamag_cuboid_tensor(const double edges[3], int64_t count, const double* points,
                              const zetamag_options* options, double* values) {
  return guarded([&] {
    const Triple source = checked_edges("edges", edges);
    Batch{"points", count, points, options}.write(
        values, [&](const Triple& r) { return finite_cuboid_tensor(source, r); });
  });
}

int32_t zetamag_cuboid_mean_tensor(const double edges[3], const double target_edges[3], int64_t count,
                                   const double* offsets, const zetamag_options* options, double* values) {
  return guarded([&] {
    const Triple source = checked_edges("edges", edges);
    const Triple target = checked_target(edges, target_edges);
    Batch{"offsets", count, offsets, options}.write(
        values, [&](const Triple& r) { return cuboid_mean_tensor(source, target, r); });
  });
}

int32_t zetamag_cuboid_mean_field(const double edges[3], const double magnetization[3],
                                  const double target_edges[3], int64_t count, const double* offsets,
                                  const zetamag_options* options, double* values) {
  return guarded([&] {
    const Magnet magnet = checked_magnet(edges, magnetization);
    const Triple target = checked_target(edges, target_edges);
    Batch{"offsets", count, offsets, options}.write(values,
                                                    [&](const Triple& r) { return magnet.field(target, r); });
  });
}

int32_t zetamag_cuboid_mean_flux_density(const double edges[3], const double magnetization[3],
                                         const double target_edges[3], int64_t count, const double* offsets,
                                         const zetamag_options* options, double* values) {
  return guarded([&] {
    const Magnet magnet = checked_magnet(edges, magnetization);
    const Triple target = checked_target(edges, target_edges);
    Batch{"offsets", count, offsets, options}.write(
        values, [&](const Triple& r) { return magnet.flux_density(target, r); });
  });
}

int32_t zetamag_cuboid_energy(const double edges[3], const double magnetization[3],
                              const double target_edges[3], const double target_magnetization[3],
                              int64_t count, const double* offsets, const zetamag_options* options,
                              double* values) {
  return guarded([&] {
    const Magnet magnet = checked_magnet(edges, magnetization);
    const Magnet target{checked_target(edges, target_edges),
                        checked_vector("target_magnetization", target_magnetization)};
    Batch{"offsets", count, offsets, options}.write(
        values, [&](const Triple& r) { return std::array{magnet.energy(target, r)}; });
  });
}

int32_t zetamag_cuboid_demag_factors(const double edges[3], double factors[3]) {
  return guarded([&] {
    const Triple source = checked_edges("edges", edges);
    non_null("factors", factors);
    const ExtendedTensor tensor = cuboid_mean_tensor(source, source, {});
    std::transform(tensor.begin(), tensor.begin() + 3, factors,
                   [](Extended factor) { return static_cast<double>(factor); });
  });
}
