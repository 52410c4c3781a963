#include "support/team.hpp"

#include <algorithm>
#include <new>
#include <system_error>
#include <thread>

#include "support/openmp.hpp"
#include "support/process.hpp"
#include "support/thread_storage.hpp"

namespace zetamag {
namespace {

/// OpenMP keeps the threads of a thread's latest team for its next.
ZETAMAG_THREAD_LOCAL int kept_threads = 0;

/// libgomp's idle threads do not come through a fork, and the child's next team would wait for them. So we
/// end them first if the runtime is ours. The host's may hold its threadprivate data; see run_team().
[[gnu::constructor]] void release_threads_before_forks() {
  const auto release = [] {
    const OpenMp* const runtime = OpenMp::get_if_known();
    if (runtime != nullptr && runtime->is_ours()) {
      runtime->release_threads();
      kept_threads = 0;
    }
  };
  pthread_atfork(release, nullptr, nullptr);
}

/// OpenMP ends the process when it cannot start a thread, so we first try whether that would succeed.
int startable_size(int size, int kept) noexcept {
  const int missing = size - 1 - kept;
  if (missing <= 0) {
    return size;
  }
  try {
    const int startable = count_startable_threads(missing);
    // Near a limit, half of the room is left to the work arrays and to the host.
    return startable == missing ? size : 1 + std::max(kept, startable / 2);
  } catch (const std::bad_alloc&) {
    return 1 + kept;
  }
}

/// Runs work(first + n) on each member n of a parallel region.
void run_members(const OpenMp& runtime, int size, int first, const TeamWork& work) {
  const bool nested = runtime.is_in_region();
  size = startable_size(size, nested ? 0 : kept_threads);
  if (size == 1) {
    work(first);
    return;
  }
  if (!nested) {
    kept_threads = size - 1;
  }
  auto member = [&] { work(first + runtime.member()); };
  runtime.run_region(
      size, [](void* data) { (*static_cast<decltype(member)*>(data))(); }, &member);
}

}  // namespace

int allowed_threads(int wanted) {
  const OpenMp* const runtime = wanted == 1 ? nullptr : OpenMp::get();
  if (runtime == nullptr) {
    return 1;
  }
  return wanted > 0 ? wanted : runtime->default_threads();
}

void run_team(int size, const TeamWork& work) {
  const OpenMp* const runtime = OpenMp::get();
  if (runtime == nullptr || !runtime->allows_team()) {
    work(0);
  } else if (!runtime->is_ours() && is_survivor_of_fork()) {
    // libgomp would wait for the threads that this one had in the parent. A fresh thread gets its own.
    run_team_aside(size, work);
  } else {
    run_members(*runtime, size, 0, work);
  }
}

void run_team_aside(int size, const TeamWork& work) {
  const OpenMp* const runtime = OpenMp::get();
  std::jthread leader;
  if (runtime != nullptr && runtime->allows_team()) {
    // A pinned leader shares the calling thread's core, so it takes no part in the work.
    const int first = runtime->pins_threads() ? 0 : 1;
    const auto help = [&work](int member) {
      if (member > 0) {
        work(member);
      }
    };
    try {
      leader = std::jthread([=] { run_members(*runtime, size - first, first, std::cref(help)); });
    } catch (const std::system_error&) {
      // The calling thread does all the work.
    }
  }
  work(0);
}

}  // namespace zetamag
