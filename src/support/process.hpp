#pragma once

// What the system tells about this process and its machine.

#include <pthread.h>

namespace zetamag {

/// Holds back a pthread_cancel of the calling thread for a scope. Reading a file or joining a thread would
/// act on it, and unwinding from there through our own C++ runtime ends the process.
class Uncancellable {
 public:
  Uncancellable() { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state_); }
  ~Uncancellable() { pthread_setcancelstate(state_, nullptr); }
  Uncancellable(const Uncancellable&) = delete;
  Uncancellable& operator=(const Uncancellable&) = delete;

 private:
  int state_ = 0;
};

/// Whether the calling thread came through a fork, which no exec has followed.
bool is_survivor_of_fork();

/// Whether more threads want to run than the machine has processors. False where that cannot be told.
bool is_machine_crowded();

/// The processor time of the calling thread.
double thread_seconds();

/// How many of `wanted` more threads could run at once, each with the memory that a thread of OpenMP takes.
/// This starts and ends them.
int count_startable_threads(int wanted);

}  // namespace zetamag
