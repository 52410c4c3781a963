// The default number of threads against one thread, while other threads keep the cores busy.
#include <chrono>
#include <thread>

#include "tests/benchmarks/yardstick.hpp"

namespace zetamag::bench {
namespace {

std::vector<std::jthread> keep_busy(std::int64_t per_core) {
  std::vector<std::jthread> spinners(per_core * std::thread::hardware_concurrency());
  for (std::jthread& spinner : spinners) {
    spinner = std::jthread([](const std::stop_token& stop) {
      while (!stop.stop_requested()) {
      }
    });
  }
  return spinners;
}

/// The mean and not the least time, which would hide the calls that had to wait.
double mean_time(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  std::chrono::duration<double> elapsed{};
  int runs = 0;
  for (; elapsed < std::chrono::seconds(1); ++runs) {
    work();
    elapsed = std::chrono::steady_clock::now() - start;
  }
  return elapsed.count() / runs;
}

/// `prepare` gives the work for a number of threads. The benchmark's argument is the busy threads per core.
void compare_with_one_thread(benchmark::State& state,
                             const std::function<std::function<void()>(int)>& prepare) {
  const std::function<void()> by_default = prepare(0);
  const std::function<void()> on_one = prepare(1);
  const std::vector<std::jthread> spinners = keep_busy(state.range(0));
  while (state.KeepRunning()) {
    const double one = mean_time(on_one);
    state.counters["default_over_one"] = mean_time(by_default) / one;
  }
}

void busy_kernel(benchmark::State& state, const NamedMesh& mesh) {
  std::vector<double> kernel(kernel_length(mesh, ZETAMAG_FORM_WRAPPED, nullptr));
  compare_with_one_thread(state, [&](int threads) {
    return [&, options = std::shared_ptr(options_with_threads(threads))] {
      require_ok(zetamag_demag_kernel(mesh.cells.data(), mesh.cell_size.data(), mesh.periodic.data(),
                                      ZETAMAG_FORM_WRAPPED, options.get(), kernel.data(),
                                      std::ssize(kernel)));
    };
  });
}

void busy_field(benchmark::State& state, const NamedMesh& mesh) {
  const std::vector<double> m(3 * mesh.cells[0] * mesh.cells[1] * mesh.cells[2], 1);
  std::vector<double> h(m.size());
  compare_with_one_thread(state, [&](int threads) {
    return [&, field = std::shared_ptr(create_field(mesh, threads))] {
      require_ok(zetamag_field_apply(field.get(), m.data(), h.data(), std::ssize(m)));
    };
  });
}

const bool busy_registered = [] {
  for (const auto& [label, function] :
       {std::pair{"busy/kernel/", &busy_kernel}, {"busy/field/", &busy_field}}) {
    for (const std::string name : {"film", "slab"}) {
      benchmark::RegisterBenchmark((label + name).c_str(), function, named_mesh(name))
          ->Arg(0)
          ->Arg(1)
          ->Arg(2)
          ->Arg(5)
          ->Iterations(1);
    }
  }
  return true;
}();

}  // namespace
}  // namespace zetamag::bench
