#include "kernel/offset_potential.hpp"

#include <cmath>

#include "kernel/images/periods.hpp"
#include "potential/potential.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

// Either is some minutes of work: a lattice sum takes tens of milliseconds, and one summand far less.
constexpr std::int64_t most_periodic_offsets = std::int64_t{1} << 15;
constexpr std::int64_t most_open_offsets = std::int64_t{1} << 20;

/// The position of the offset's nearest image, which the rounding of the lattice's period then hardly moves.
Extended nearest_position(const Axis& axis, std::int64_t offset) {
  const auto periods = axis.periodic ? std::llround(axis.position(offset) / axis.period()) : 0;
  return axis.position(offset - periods * axis.cells);
}

}  // namespace

void fill_from_potential(const Mesh& mesh, const Axes& axes, const Interaction& interaction, double factor,
                         const OffsetLists& offsets, const Tile& values, const Execution& execution) {
  const Index3 counts{std::ssize(offsets[0]), std::ssize(offsets[1]), std::ssize(offsets[2])};
  const std::int64_t count = counts[0] * counts[1] * counts[2];
  if (count == 0) {
    execution.report(1);
    return;
  }
  const double nu = interaction.nu;
  const Orders& m = interaction.m;
  const std::int64_t most_offsets = mesh.periodic_axes() > 0 ? most_periodic_offsets : most_open_offsets;
  if (count > most_offsets) {
    fail(Status::too_much_work, "with nu = ", nu, " and this m, ", count,
         " offsets need the zeta expansion one by one; at most ", most_offsets, " may");
  }
  const AxisOrder order = periodic_axes_first(mesh);
  const Lattice lattice = lattice_of_periods(mesh);
  const auto body = [&](int which) {
    return Body::box(
        reordered(Vector3{axes[0].edges[which], axes[1].edges[which], axes[2].edges[which]}, order));
  };
  const Body source = body(0);
  const Body target = body(1);
  const BodyPair pair(source, target, nu, reordered(m, order));
  Heartbeat heartbeat(execution);
  try {
    parallel_for(count, heartbeat.execution(), [&](std::int64_t task, int) {
      const Index3 offset{offsets[0][task % counts[0]], offsets[1][task / counts[0] % counts[1]],
                          offsets[2][task / counts[0] / counts[1]]};
      Vector point{};
      bool vanishes = false;
      for (int i = 0; i < 3; ++i) {
        point[i] = nearest_position(axes[order[i]], offset[order[i]]);
        vanishes = vanishes || (m[i] % 2 != 0 && axes[i].is_on_mirror(offset[i]));
      }
      const auto checkpoint = [&] { heartbeat(static_cast<double>(task) / static_cast<double>(count)); };
      values.at(offset, 0) =
          vanishes
              ? 0
              : static_cast<double>(factor * potential(lattice, pair, {}, point, checkpoint).value.real());
    });
  } catch (const Error& error) {
    throw Error(error.status() == Status::pole ? Status::divergent : error.status(), error.what());
  }
}

}  // namespace zetamag
