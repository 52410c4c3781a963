#include "support/process.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <ctime>
#include <mutex>
#include <string_view>
#include <vector>

#include "support/made_once.hpp"

namespace zetamag {
namespace {

/// The start of a file in /proc, read without allocating. Empty if there is none.
class ProcFile {
 public:
  explicit ProcFile(const char* path) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
      const ssize_t length = read(file, buffer_.data(), buffer_.size());
      length_ = length > 0 ? static_cast<std::size_t>(length) : 0;
      close(file);
    }
  }

  [[nodiscard]] std::string_view text() const { return {buffer_.data(), length_}; }

 private:
  std::array<char, 256> buffer_{};
  std::size_t length_ = 0;
};

/// The number that follows so many spaces, or 0.
std::int64_t number_after_spaces(std::string_view text, int spaces) {
  for (int i = 0; i < spaces; ++i) {
    text.remove_prefix(std::min(text.size(), text.find(' ') + 1));
  }
  std::int64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

/// This also knows of a fork from before we were loaded.
bool has_flag_of_fork() {
  constexpr std::int64_t forked_without_exec = 0x40;  // Linux's PF_FORKNOEXEC.
  const ProcFile stat("/proc/self/stat");
  // By proc(5), the flags are the seventh field after the program's name, which ends at the last parenthesis.
  const std::string_view fields = stat.text().substr(stat.text().rfind(')') + 1);
  return (number_after_spaces(fields, 7) & forked_without_exec) != 0;
}

const pid_t process_at_load = getpid();
const std::int64_t processors_online = sysconf(_SC_NPROCESSORS_ONLN);

/// The stack size that the environment asks of OpenMP, in bytes, or 0.
std::size_t openmp_stack_size() {
  for (const char* name : {"OMP_STACKSIZE", "GOMP_STACKSIZE", "KMP_STACKSIZE"}) {
    if (const char* text = std::getenv(name)) {
      char* unit = nullptr;
      const std::size_t size = std::strtoull(text, &unit, 10);
      const auto is_space = [](unsigned char letter) { return std::isspace(letter) != 0; };
      while (is_space(*unit)) {
        ++unit;
      }
      const std::size_t position = std::string_view("bkmgBKMG").find(*unit);
      return size << (position == std::string_view::npos ? 10
                                                         : position % 4 * 10);  // No unit means kilobytes.
    }
  }
  return 0;
}

/// For how many of the threads the address space has room, as under `ulimit -v`.
int count_fitting_threads(int wanted, std::size_t stack) {
  // glibc maps this much to give a thread its own heap, and LLVM's threads ask for one while others still
  // start. glibc may also keep the stack of each trial thread.
  constexpr std::size_t heap = 128 << 20;
  for (int count = wanted; count > 0; count = count * 3 / 4) {
    const std::size_t bytes = count * (heap + 2 * stack);
    void* const room = mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (room != MAP_FAILED) {
      munmap(room, bytes);
      return count;
    }
  }
  return 0;
}

void* wait_at_gate(void* gate) {
  const std::scoped_lock lock(*static_cast<std::mutex*>(gate));
  return nullptr;
}

}  // namespace

bool is_survivor_of_fork() {
  static constinit MadeOnce<bool> flagged;
  const pid_t process = getpid();
  return gettid() == process && (process != process_at_load || flagged.get(has_flag_of_fork));
}

bool is_machine_crowded() {
  // The fourth field counts the threads that run or wait for a processor at this instant.
  return processors_online > 0 &&
         number_after_spaces(ProcFile("/proc/loadavg").text(), 3) > processors_online;
}

double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

int count_startable_threads(int wanted) {
  std::vector<pthread_t> threads(wanted);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, openmp_stack_size());  // Too small a size leaves the default.
  std::size_t stack = 0;
  pthread_attr_getstacksize(&attributes, &stack);
  const int fitting = count_fitting_threads(wanted, stack);
  std::mutex gate;
  int started = 0;
  {
    const std::scoped_lock closed(gate);
    while (started < fitting && pthread_create(&threads[started], &attributes, wait_at_gate, &gate) == 0) {
      ++started;
    }
  }
  for (int i = 0; i < started; ++i) {
    pthread_join(threads[i], nullptr);
  }
  pthread_attr_destroy(&attributes);
  return started;
}

}  // namespace zetamag
