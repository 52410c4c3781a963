#pragma once

// What the system tells about this process and its machine.

namespace zetamag {

/// Whether the calling thread came through a fork, which no exec has followed.
bool is_survivor_of_fork();

/// Whether more threads want to run than the machine has processors. False where that cannot be told.
bool is_machine_crowded();

/// The processor time of the calling thread.
double thread_seconds();

/// How many of `wanted` more threads could run at once, each with the stack that OpenMP would give it.
/// This starts and ends them.
int count_startable_threads(int wanted);

}  // namespace zetamag
