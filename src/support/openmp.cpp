#include "support/openmp.hpp"

#include <dlfcn.h>
#include <sched.h>

#include <array>

namespace zetamag {
namespace {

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
  std::array<cpu_set_t, 8> processors_;  ///< Room for Linux's limit of 8192.
  bool saved_;
};

template <class Function>
bool find_function(void* library, const char* name, Function*& function) {
  function = reinterpret_cast<Function*>(dlsym(library, name));
  return function != nullptr;
}

}  // namespace

const OpenMp* OpenMp::get() {
  static const OpenMp runtime = [] {
    OpenMp found;
    if (found.bind(RTLD_DEFAULT)) {
      return found;
    }
    const KeptAffinity affinity(true);
    void* const library = dlopen("libgomp.so.1", RTLD_NOW | RTLD_LOCAL);
    found.loaded_by_us_ = true;
    const bool usable = library != nullptr && found.bind(library);
    dlerror();  // The host must not take our failed lookups for its own.
    return usable ? found : OpenMp{};
  }();
  return runtime.parallel_ != nullptr ? &runtime : nullptr;
}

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
  const KeptAffinity affinity(loaded_by_us_ && pins_threads());
  parallel_(work, data, threads, 0);
}

}  // namespace zetamag
