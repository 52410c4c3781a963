#include "kernel/expansion/offset_potential.hpp"

#include <algorithm>

#include "kernel/images/periods.hpp"
#include "potential/potential.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

// Either is some minutes of work: a lattice sum takes tens of milliseconds, and one summand far less.
constexpr std::int64_t most_periodic_offsets = std::int64_t{1} << 15;
constexpr std::int64_t most_open_offsets = std::int64_t{1} << 20;

Mesh mesh_of(const Axes& axes) {
  Mesh mesh;
  for (int axis = 0; axis < 3; ++axis) {
    mesh.cells[axis] = axes[axis].cells;
    mesh.periodic[axis] = axes[axis].periodic;
    mesh.cell_size[axis] = axes[axis].spacing;
  }
  return mesh;
}

bool vanishes_by_symmetry(const Axes& axes, const Orders& m, const Index3& offset) {
  for (int axis = 0; axis < 3; ++axis) {
    if (m[axis] % 2 != 0 && !axes[axis].mirror_offsets({offset[axis], offset[axis] + 1}).empty()) {
      return true;
    }
  }
  return false;
}

}  // namespace

void require_few_offsets(const Axes& axes, double nu, std::int64_t count) {
  const std::int64_t most = mesh_of(axes).periodic_axes() > 0 ? most_periodic_offsets : most_open_offsets;
  if (count > most) {
    fail(Status::too_much_work, "with nu = ", nu, " and this m, ", count,
         " offsets need the zeta expansion one by one; at most ", most, " may");
  }
}

std::vector<Extended> potentials_at(const Axes& axes, double nu, const Orders& m,
                                    std::span<const Index3> offsets, const Execution& execution) {
  std::vector<Extended> values(offsets.size());
  if (offsets.empty()) {
    execution.report(1);
    return values;
  }
  const AxisOrder order = periodic_axes_first(mesh_of(axes));
  const Lattice lattice = lattice_of_periods(mesh_of(axes));
  const auto body = [&](int which) {
    const auto edge = [&](int axis) { return static_cast<double>(axes[order[axis]].edges[which]); };
    return Body::box(Vector3{edge(0), edge(1), edge(2)});
  };
  const Body source = body(0);
  const Body target = body(1);
  const BodyPair pair(source, target, nu, reordered(m, order));
  Heartbeat heartbeat(execution.lasting(potential_seconds(lattice, std::ssize(offsets))));
  try {
    parallel_for(std::ssize(offsets), heartbeat.execution(), [&](std::int64_t task, int) {
      if (vanishes_by_symmetry(axes, m, offsets[task])) {
        return;
      }
      Vector point{};
      for (int i = 0; i < 3; ++i) {
        // The lattice's period is rounded, which hardly moves the nearest image.
        const Axis& axis = axes[order[i]];
        point[i] = axis.centre(axis.nearest_image(offsets[task][order[i]])).rounded();
      }
      const auto checkpoint = [&] {
        heartbeat(static_cast<double>(task) / static_cast<double>(offsets.size()));
      };
      values[task] = potential(lattice, pair, {}, point, checkpoint).value.real();
    });
  } catch (const Error& error) {
    throw Error(error.status() == Status::pole ? Status::divergent : error.status(), error.what());
  }
  return values;
}

}  // namespace zetamag
