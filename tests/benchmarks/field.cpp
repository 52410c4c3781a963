#include <cmath>
#include <string>
#include <vector>

#include "tests/benchmarks/yardstick.hpp"

namespace zetamag::bench {
namespace {

using FieldHandle = std::unique_ptr<zetamag_field, void (*)(zetamag_field*)>;

FieldHandle create_field(const NamedMesh& mesh, int threads) {
  zetamag_field* field = nullptr;
  require_ok(zetamag_field_create(mesh.cells.data(), mesh.cell_size.data(), mesh.periodic.data(),
                                  options_with_threads(threads).get(), &field));
  return {field, zetamag_field_destroy};
}

void field(benchmark::State& state, const std::string& name) {
  const NamedMesh& mesh = named_mesh(name);
  std::vector<double> m(3 * mesh.cells[0] * mesh.cells[1] * mesh.cells[2]);
  std::vector<double> h(m.size());
  for (std::size_t i = 0; i < m.size(); ++i) {
    m[i] = std::sin(static_cast<double>(i));
  }
  const auto apply = [&](const FieldHandle& handle) {
    require_ok(zetamag_field_apply(handle.get(), m.data(), h.data(), std::ssize(m)));
  };
  const FieldHandle one = create_field(mesh, 1);
  const FieldHandle two = create_field(mesh, 2);
  std::int64_t bytes = 0;
  require_ok(zetamag_field_memory(one.get(), &bytes));
  const double seconds = run_for_best_time(state, [&] { apply(one); });
  state.counters["best_ms"] = 1e3 * seconds;
  state.counters["two_threads"] = seconds / best_time([&] { apply(two); });
  state.counters["yardsticks"] = seconds / yardstick(mesh);
  state.counters["create_ms"] = 1e3 * best_time([&] { create_field(mesh, 1); });
  state.counters["megabytes"] = static_cast<double>(bytes) / 1e6;
}

const bool registered = [] {
  for (const std::string name : {"film", "slab", "wire", "open", "large_film", "long_strip"}) {
    benchmark::RegisterBenchmark(("field/" + name).c_str(), field, name)->Unit(benchmark::kMillisecond);
  }
  return true;
}();

}  // namespace
}  // namespace zetamag::bench
