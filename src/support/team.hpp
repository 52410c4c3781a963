#pragma once

#include <functional>

namespace zetamag {

/// What each member of a team runs. It gets the member's number, and must not throw.
using TeamWork = std::function<void(int member)>;

/// The most threads that a team started here may have, if `wanted` are asked for. 0 asks for OpenMP's
/// setting.
int allowed_threads(int wanted);

/// Runs work(0) on the calling thread, and work(1) to work(size − 1) on OpenMP's threads. Where the system
/// cannot start them all, the team is smaller.
void run_team(int size, const TeamWork& work);

/// The same, but the calling thread stays outside the parallel region. This starts fresh threads every time.
/// It throws in a child that work(0) has forked, where the other members' work is lost.
void run_team_aside(int size, const TeamWork& work);

}  // namespace zetamag
