#include <string>
#include <vector>

#include "tests/benchmarks/yardstick.hpp"

namespace zetamag::bench {
namespace {

OptionsHandle expansion_options(int threads) {
  OptionsHandle options = options_with_threads(threads);
  require_ok(zetamag_options_set_method(options.get(), ZETAMAG_METHOD_EXPANSION));
  return options;
}

void measure(benchmark::State& state, const NamedMesh& mesh, std::int32_t form, const OptionsHandle& one,
             const OptionsHandle& two) {
  std::vector<double> kernel(kernel_length(mesh, form, one.get()));
  const auto call = [&](const OptionsHandle& options) {
    require_ok(zetamag_demag_kernel(mesh.cells.data(), mesh.cell_size.data(), mesh.periodic.data(), form,
                                    options.get(), kernel.data(), std::ssize(kernel)));
  };
  const double seconds = run_for_best_time(state, [&] { call(one); });
  state.counters["best_ms"] = 1e3 * seconds;
  state.counters["yardsticks"] = seconds / yardstick(mesh);
  state.counters["two_threads"] = seconds / best_time([&] { call(two); });
}

void expansion(benchmark::State& state, const std::string& name, std::int32_t form) {
  measure(state, named_mesh(name), form, expansion_options(1), expansion_options(2));
}

/// Dots 320 nm wide and 400 nm apart, on a lattice whose second vector is shifted by this part of the first.
void dots(benchmark::State& state, const std::string& name, double shift) {
  const std::array<double, 4> vectors{400e-9, 0, shift * 400e-9, 346.41e-9};
  zetamag_lattice* handle = nullptr;
  require_ok(zetamag_lattice_create(3, 2, vectors.data(), &handle));
  const std::unique_ptr<zetamag_lattice, void (*)(zetamag_lattice*)> lattice(handle, zetamag_lattice_destroy);
  const OptionsHandle one = expansion_options(1);
  const OptionsHandle two = expansion_options(2);
  require_ok(zetamag_options_set_lattice(one.get(), handle));
  require_ok(zetamag_options_set_lattice(two.get(), handle));
  measure(state, {name, {128, 128, 4}, {2.5e-9, 2.5e-9, 2.5e-9}, {}}, ZETAMAG_FORM_SPECTRUM, one, two);
}

const bool registered = [] {
  for (const auto& [label, form] :
       {std::pair{"/wrapped", ZETAMAG_FORM_WRAPPED}, {"/spectrum", ZETAMAG_FORM_SPECTRUM}}) {
    for (const std::string name : {"film", "slab", "wire"}) {
      benchmark::RegisterBenchmark(("expansion/" + name + label).c_str(), expansion, name, form)
          ->Unit(benchmark::kMillisecond);
    }
  }
  for (const auto& [name, shift] : {std::pair<std::string, double>{"hexagonal", 0.5}, {"oblique", 0.3}}) {
    benchmark::RegisterBenchmark(("expansion/" + name + "/spectrum").c_str(), dots, name, shift)
        ->Unit(benchmark::kMillisecond);
  }
  return true;
}();

}  // namespace
}  // namespace zetamag::bench
