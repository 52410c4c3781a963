#pragma once

#include <sys/types.h>

namespace zetamag {

/// The OpenMP runtime that our threads come from: the host's if it has one, and otherwise GCC's libgomp.
///
/// It is looked up on first use, not linked. A linked libgomp starts with the process, and under
/// OMP_PROC_BIND pins the main thread to one core, which is then all that the host's own runtime finds.
class OpenMp {
 public:
  /// Null if no runtime can be loaded.
  static const OpenMp* get();

  /// Whether we loaded it into this very process, so that it has been through no fork.
  [[nodiscard]] bool is_new_to_this_process() const;

  /// The size of a team that starts here with no num_threads clause.
  [[nodiscard]] int default_threads() const { return max_threads_(); }

  /// Whether a region that starts here may have more than one thread.
  [[nodiscard]] bool allows_team() const { return active_level_() < max_active_levels_(); }

  /// Whether the calling thread is in a region. The runtime keeps no threads for nested ones.
  [[nodiscard]] bool is_in_region() const { return level_() > 0; }

  /// Whether each member of a team is pinned to a core.
  [[nodiscard]] bool pins_threads() const { return proc_bind_() != 0; }

  /// The calling thread's number in its team.
  [[nodiscard]] int member() const { return thread_num_(); }

  /// Runs work(data) under `#pragma omp parallel num_threads(threads)`.
  void run_region(int threads, void (*work)(void*), void* data) const;

 private:
  static OpenMp find();
  bool bind(void* library);

  bool linked_by_host_ = false;
  pid_t loaded_in_ = 0;  ///< 0 if it was there already.
  /// What GCC compiles a parallel region to. LLVM's and Intel's runtimes have it too.
  void (*parallel_)(void (*)(void*), void*, unsigned threads, unsigned flags) = nullptr;
  int (*max_threads_)() = nullptr;
  int (*thread_num_)() = nullptr;
  int (*level_)() = nullptr;
  int (*active_level_)() = nullptr;
  int (*max_active_levels_)() = nullptr;
  int (*proc_bind_)() = nullptr;
};

}  // namespace zetamag
