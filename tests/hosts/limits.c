/* A host without OpenMP that is short of memory or threads, or wants to keep its process as it is.
 * usage: limits CASE */
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>

#include "host.h"

static void limit_address_space(rlim_t kilobytes) {
  const struct rlimit limit = {kilobytes << 10, kilobytes << 10};
  REQUIRE(setrlimit(RLIMIT_AS, &limit) == 0);
}

static void ask_for_too_many_threads(void) {
  limit_address_space(200000);
  void* library = open_zetamag();
  for (int call = 0; call < 3; ++call) {
    compute_film(library, 256, with_threads(library, 64));
  }
}

static void use_up_memory(void) {
  limit_address_space(200000);
  static void* volatile block;
  for (size_t size = 1 << 20; size > 0; size = size > 1024 ? size / 2 : size - 8) {
    do {
      block = malloc(size);
    } while (block != NULL);
  }
}

static void* call_without_memory(void* library) {
  __typeof__(&zetamag_demag_kernel) demag_kernel = LOADED(library, zetamag_demag_kernel);
  __typeof__(&zetamag_last_error) last_error = LOADED(library, zetamag_last_error);
  static double kernel[6 * 128 * 128];
  use_up_memory();
  REQUIRE(demag_kernel((int64_t[]){128, 128, 1}, cube, film, ZETAMAG_FORM_WRAPPED, NULL, kernel,
                       sizeof kernel / sizeof *kernel) == ZETAMAG_ERROR_OUT_OF_MEMORY);
  REQUIRE(strstr(last_error(), "out of memory") != NULL);
  return NULL;
}

static void call_first_without_memory(void) { call_without_memory(open_zetamag()); }

static void call_first_from_a_thread_without_memory(void) {
  pthread_t thread;
  REQUIRE(pthread_create(&thread, NULL, call_without_memory, open_zetamag()) == 0);
  REQUIRE(pthread_join(thread, NULL) == 0);
}

static void start_threads_for_long_work_alone(void) {
  void* library = open_zetamag();
  const zetamag_options* options = with_threads(library, 3);
  for (int call = 0; call < 100; ++call) {
    compute_film(library, 8, options);
    compute_film(library, 8, NULL);
  }
  REQUIRE(count_threads() == 1);
  compute_film(library, 512, options);
  REQUIRE(count_threads() >= 3);
}

static void stay_unpinned(void) {
  cpu_set_t before, after;
  REQUIRE(setenv("OMP_PROC_BIND", "true", 1) == 0 && sched_getaffinity(0, sizeof before, &before) == 0);
  void* library = open_zetamag();
  compute_film(library, 512, with_threads(library, 2));
  REQUIRE(count_threads() >= 2);
  REQUIRE(sched_getaffinity(0, sizeof after, &after) == 0 && CPU_EQUAL(&before, &after));
}

int main(int argc, char** argv) {
  const struct {
    const char* name;
    void (*run)(void);
  } cases[] = {{"TooManyThreads", ask_for_too_many_threads},
               {"NoMemoryAtFirstCall", call_first_without_memory},
               {"NoMemoryAtAThreadsFirstCall", call_first_from_a_thread_without_memory},
               {"NoThreadsForShortWork", start_threads_for_long_work_alone},
               {"StaysUnpinned", stay_unpinned}};
  for (size_t i = 0; argc == 2 && i < sizeof cases / sizeof *cases; ++i) {
    if (strcmp(argv[1], cases[i].name) == 0) {
      cases[i].run();
      return EXIT_SUCCESS;
    }
  }
  return EXIT_FAILURE;
}
