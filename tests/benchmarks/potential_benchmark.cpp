#include <algorithm>
#include <memory>
#include <vector>

#include "body/cuboid.hpp"
#include "tests/benchmarks/yardstick.hpp"

namespace zetamag::bench {
namespace {

using BodyHandle = std::shared_ptr<zetamag_body>;
using SharedLattice = std::shared_ptr<zetamag_lattice>;

template <class Create, class... Arguments>
BodyHandle body(Create create, Arguments... arguments) {
  zetamag_body* handle = nullptr;
  require_ok(create(3, arguments..., &handle));
  return {handle, zetamag_body_destroy};
}

BodyHandle cube(double edge) { return body(zetamag_body_cuboid, Triple{edge, edge, edge}.data()); }

SharedLattice lattice(int n) {
  const std::array<double, 4> square{1, 0, 0, 1};
  zetamag_lattice* handle = nullptr;
  require_ok(zetamag_lattice_create(3, n, square.data(), &handle));
  return {handle, zetamag_lattice_destroy};
}

/// U^(0,0,2) on the square lattice, against the set zeta function with the same arguments.
void potential(benchmark::State& state, const std::function<BodyHandle()>& make_body) {
  const BodyHandle shape = make_body();
  const OptionsHandle one = options_with_threads(1);
  const SharedLattice square = lattice(2);
  const std::array<std::int32_t, 3> m{0, 0, 2};
  const Triple r{0.5, 0.25, 0.5};
  double value = 0;
  const auto evaluate = [&](double nu) {
    require_ok(zetamag_potential(square.get(), shape.get(), shape.get(), nu, m.data(), 1, r.data(), one.get(),
                                 &value));
  };
  const double seconds = run_for_best_time(state, [&] { evaluate(1); });
  state.counters["best_ms"] = 1e3 * seconds;
  state.counters["zeta_calls"] =
      seconds / best_time([&] {
        require_ok(zetamag_set_zeta(square.get(), 1, m.data(), 0, nullptr, 1, r.data(), one.get(), &value));
      });
  double slowest = 0;
  for (const double nu : {-1.5, 0.5, 2.5, 6.0, 12.0}) {
    slowest = std::max(slowest, best_time([&] { evaluate(nu); }));
  }
  state.counters["other_nu"] = slowest / seconds;
}

/// H of a 1 × 2 × 3 cuboid at points about this far away.
void cuboid_field(benchmark::State& state, double distance) {
  constexpr int count = 256;
  const OptionsHandle one = options_with_threads(1);
  const Triple edges{1, 2, 3};
  std::vector<double> points;
  for (int i = 1; i <= count; ++i) {
    points.insert(points.end(), {distance * i / count, 0.7 * distance, 0.4 * distance});
  }
  std::vector<double> field(points.size());
  const double seconds = run_for_best_time(state, [&] {
    require_ok(
        zetamag_cuboid_field(edges.data(), edges.data(), count, points.data(), one.get(), field.data()));
  });
  state.counters["us_per_point"] = 1e6 * seconds / count;
}

BENCHMARK_CAPTURE(potential, small_cubes, [] { return cube(0.02); });
BENCHMARK_CAPTURE(potential, cubes, [] { return cube(0.25); });
BENCHMARK_CAPTURE(potential, touching_cubes, [] { return cube(1); });
BENCHMARK_CAPTURE(potential, rods, [] { return body(zetamag_body_cuboid, Triple{0.35, 0.35, 6}.data()); });
BENCHMARK_CAPTURE(potential, balls, [] { return body(zetamag_body_ball, 0.25); });
BENCHMARK_CAPTURE(potential, cylinders, [] { return body(zetamag_body_cylinder, 2, 0.15, 0.1); });
BENCHMARK_CAPTURE(cuboid_field, near, 2);
BENCHMARK_CAPTURE(cuboid_field, far, 1e6);

}  // namespace
}  // namespace zetamag::bench
