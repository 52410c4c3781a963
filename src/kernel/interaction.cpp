#include "kernel/interaction.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernel/offset_potential.hpp"
#include "kernel/separable/shifted_kernel.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

// Within these the tables' series have room, and the potential takes what the tables leave to it.
constexpr double largest_exponent = 60;
constexpr int highest_order = 20;

// The Hermite polynomials of order m cancel by 2^(m/2).
constexpr int highest_table_order = 8;

// Every image that a body reaches is summed on its own, and so is every offset under a wide body.
constexpr double most_periods_in_a_body = 64;

void require_edge(const std::string& name, double edge, const Axis& axis) {
  require_finite(name, edge);
  if (edge < 0) {
    fail(Status::invalid_argument, name, " is ", edge, "; it must be positive, or 0 for a point");
  }
  if (axis.periodic && edge > most_periods_in_a_body * axis.period()) {
    fail(Status::past_limit, name, " is ", edge, "; it must be at most ", most_periods_in_a_body, " periods");
  }
}

Axes checked_axes(const Mesh& mesh, const Interaction& interaction) {
  require_finite("nu", interaction.nu);
  if (std::abs(interaction.nu) > largest_exponent) {
    fail(Status::past_limit, "nu is ", interaction.nu, "; it must be from ", -largest_exponent, " to ",
         largest_exponent);
  }
  Axes axes = cell_axes(mesh);
  for (int axis = 0; axis < 3; ++axis) {
    require_positive(entry_name("spacing", axis), mesh.cell_size[axis]);
    require_edge(entry_name("source_size", axis), interaction.source_size[axis], axes[axis]);
    require_edge(entry_name("target_size", axis), interaction.target_size[axis], axes[axis]);
    axes[axis].edges = {interaction.source_size[axis], interaction.target_size[axis]};
    axes[axis].shift = interaction.shift[axis];
  }
  require_comparable_lengths(axes);
  return axes;
}

/// A kernel that grows faster than the distance along an open axis is a small difference of large terms of
/// the rule. At ν = 0, −2, … the rule is 0 times infinity.
bool tables_hold(const Grid& grid, const Interaction& interaction, double power_at_infinity) {
  const double nu = interaction.nu;
  const bool slow_growth = power_at_infinity <= 1 || (grid.periodic_axes() == 3 && nu > 0);
  return total_order(interaction.m) <= highest_table_order && nu > -2 && nu != 0 && slow_growth;
}

SeparableKernel make_kernel(const Axes& axes, const Interaction& interaction, long double factor) {
  for (const Axis& axis : axes) {
    for (const double edge : axis.edges) {
      factor *= edge > 0 ? edge : 1;
    }
  }
  const std::vector<Orders> components{interaction.m};
  const auto [x, y, z] = interaction.m;
  return {axes,
          {OrderSpan{x}, OrderSpan{y}, OrderSpan{z}},
          components,
          make_width_rule(axes, interaction.nu, components, factor)};
}

/// The offsets in a range at which the bodies, or any of their images, touch along an axis.
std::vector<std::int64_t> touching_offsets(const Axis& axis, Range range) {
  const Range touching = axis.touching_offsets();
  std::vector<std::int64_t> offsets;
  for (std::int64_t offset = range.begin; offset < range.end; ++offset) {
    const std::int64_t past_first = offset - touching.begin;
    if (axis.periodic ? (past_first % axis.cells + axis.cells) % axis.cells < touching.size()
                      : touching.contains(offset)) {
      offsets.push_back(offset);
    }
  }
  return offsets;
}

}  // namespace

InteractionShape interaction_shape(const Grid& grid, const Vector3& shift, const Orders& m, Form form,
                                   const Layout& layout) {
  const Box box = stored_box(grid, form, layout);
  for (int axis = 0; axis < 3; ++axis) {
    require_finite(entry_name("shift", axis), shift[axis]);
    require_count(entry_name("m", axis), m[axis], 0, highest_order);
  }
  require_count("the sum of m", total_order(m), 0, highest_order);
  const Symmetry symmetry = symmetry_of(grid, shift);
  require_octant_exists(form, symmetry);
  const std::array<bool, 3> odd = odd_axes(grid, m);
  const bool even =
      symmetry == Symmetry{true, true, true} && std::count(odd.begin(), odd.end(), true) % 2 == 0;
  return {box, is_spectrum(form) && !even ? Spectrum::complex : Spectrum::real};
}

void interaction_kernel(const Mesh& mesh, const Interaction& interaction, Form form, const Layout& layout,
                        const Execution& execution, Output output) {
  const InteractionShape shape = interaction_shape(mesh, interaction.shift, interaction.m, form, layout);
  const Axes axes = checked_axes(mesh, interaction);
  const std::span components(&interaction.m, 1);
  const double power = power_at_infinity(axes, interaction.nu, components);
  if (power == 0 && interaction.nu > 0) {
    fail(Status::divergent, "nu is ", interaction.nu, ", at which the sum over ", mesh.periodic_axes(),
         " periodic axes diverges and has no continuation; another nu or a derivative is allowed");
  }
  // The factor goes in before the rounding to double, where a high power of the unit alone may not fit.
  Layout unscaled = layout;
  unscaled.factor = 1;
  const SampledKernel samples(mesh, form, unscaled, symmetry_of(mesh, interaction.shift),
                              {{0, odd_axes(mesh, interaction.m)}}, shape.entries, output);
  const Tile values = samples.offsets();
  OffsetLists rest;  // What the tables leave to the zeta expansion.
  const bool tables = tables_hold(mesh, interaction, power);
  const bool singular = power_at_zero(axes, interaction.nu, components) < least_power_at_zero;
  for (int axis = 0; axis < 3; ++axis) {
    if (!tables) {
      rest[axis].resize(values.box[axis].size());
      std::iota(rest[axis].begin(), rest[axis].end(), values.box[axis].begin);
    } else if (singular) {
      rest[axis] = touching_offsets(axes[axis], values.box[axis]);
    }
  }
  const double split = tables ? 0.9 : 0;
  if (tables) {
    fill_from_tables(make_kernel(axes, interaction, layout.factor), samples, execution.stage(0, split));
  }
  fill_from_potential(mesh, axes, interaction, layout.factor, rest, values, execution.stage(split, 1));
  samples.write(execution.silent());
}

}  // namespace zetamag
