#include "support/openmp.hpp"

#include <dlfcn.h>
#include <sched.h>
#include <unistd.h>

#include <array>

#include "support/made_once.hpp"
#include "support/process.hpp"

namespace zetamag {
namespace {

using Processors = std::array<cpu_set_t, 8>;  // Room for Linux's limit of 8192.

/// Gives the calling thread its processors back at the end of a scope.
class KeptAffinity {
 public:
  explicit KeptAffinity(bool wanted)
      : saved_(wanted && sched_getaffinity(0, sizeof processors_, processors_.data()) == 0) {}
  ~KeptAffinity() {
    if (saved_) {
      sched_setaffinity(0, sizeof processors_, processors_.data());
    }
  }
  KeptAffinity(const KeptAffinity&) = delete;
  KeptAffinity& operator=(const KeptAffinity&) = delete;

 private:
  Processors processors_;
  bool saved_;
};

template <class Function>
bool find_function(void* library, const char* name, Function*& function) {
  function = reinterpret_cast<Function*>(dlsym(library, name));
  return function != nullptr;
}

/// libgomp takes the processors of the thread that loads it for those of the process, and may pin that
/// thread. So that thread has the main thread's processors too for the moment.
void* load_with_all_processors(const char* name) {
  const KeptAffinity affinity(true);
  Processors all{};
  Processors of_main{};
  if (sched_getaffinity(0, sizeof all, all.data()) == 0 &&
      sched_getaffinity(getpid(), sizeof of_main, of_main.data()) == 0) {
    CPU_OR_S(sizeof all, all.data(), all.data(), of_main.data());
    sched_setaffinity(0, sizeof all, all.data());
  }
  return dlopen(name, RTLD_NOW | RTLD_LOCAL);
}

}  // namespace

const OpenMp* OpenMp::get() {
  static constinit MadeOnce<OpenMp> known;
  const OpenMp& runtime = known.get(find);
  return runtime.parallel_ != nullptr ? &runtime : nullptr;
}

OpenMp OpenMp::find() {
  constexpr const char* libgomp = "libgomp.so.1";
  // Only the Python wheel has it, in the library's run path; see cmake/wheel.sh.
  constexpr const char* bundled_libgomp = "libgomp-zetamag.so.1";
  const Uncancellable while_loading;
  OpenMp found;
  found.linked_by_host_ = found.bind(RTLD_DEFAULT);
  if (found.linked_by_host_) {
    return found;
  }
  void* library = dlopen(libgomp, RTLD_NOW | RTLD_NOLOAD);
  if (library == nullptr) {
    library = load_with_all_processors(bundled_libgomp);
    if (library == nullptr) {
      library = load_with_all_processors(libgomp);
    }
    found.loaded_in_ = getpid();
  }
  const bool usable = library != nullptr && found.bind(library);
  dlerror();  // The host must not take our failed lookups for its own.
  return usable ? found : OpenMp{};
}

bool OpenMp::is_new_to_this_process() const { return loaded_in_ == getpid(); }

bool OpenMp::bind(void* library) {
  return find_function(library, "GOMP_parallel", parallel_) &&
         find_function(library, "omp_get_max_threads", max_threads_) &&
         find_function(library, "omp_get_thread_num", thread_num_) &&
         find_function(library, "omp_get_level", level_) &&
         find_function(library, "omp_get_active_level", active_level_) &&
         find_function(library, "omp_get_max_active_levels", max_active_levels_) &&
         find_function(library, "omp_get_proc_bind", proc_bind_);
}

void OpenMp::run_region(int threads, void (*work)(void*), void* data) const {
  // libgomp pins every thread that starts a team. Only a host that uses OpenMP itself expects that.
  const KeptAffinity affinity(!linked_by_host_ && pins_threads());
  parallel_(work, data, threads, 0);
}

}  // namespace zetamag
