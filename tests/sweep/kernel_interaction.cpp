// Kernels of any power law.
#include <limits>
#include <memory>

#include "kernel/interaction.hpp"
#include "tests/sweep/kernel_call.hpp"

namespace zetamag::sweep {
namespace {

struct InteractionInput {
  MeshInput mesh;
  Interaction with;

  [[nodiscard]] double promise() const { return total_order(with.m) > 4 || with.nu > 20 ? 1e-13 : 2e-14; }

  /// The power of a length that is the kernel's unit.
  [[nodiscard]] long double dimension() const {
    const auto edges = [](const Vector3& size) { return 3 - std::ranges::count(size, 0.0); };
    return static_cast<long double>(edges(with.source_size) + edges(with.target_size) - total_order(with.m)) -
           with.nu;
  }

  /// What the parts of the bodies that are this far apart contribute, as interaction.h has it.
  [[nodiscard]] long double contribution(long double distance) const {
    long double size = std::pow(distance, -static_cast<long double>(with.nu));
    for (int i = 0; i < total_order(with.m); ++i) {
      size *= (std::max(1.0, std::abs(with.nu)) + i) / distance;
    }
    for (int axis = 0; axis < 3; ++axis) {
      const auto [shorter, longer] = std::minmax(with.source_size[axis], with.target_size[axis]);
      size *= (shorter > 0 ? shorter : 1) * (longer > 0 ? std::min<long double>(longer, distance) : 1);
      size *= mesh.periodic[axis] != 0 ? std::max(1.0L, distance / mesh.period(axis)) : 1;
    }
    return size;
  }

  [[nodiscard]] long double size_of_terms(const Index3& offset) const {
    long double gap = 0;
    std::vector<long double> lengths;
    for (int axis = 0; axis < 3; ++axis) {
      const long double contact =
          (static_cast<long double>(with.source_size[axis]) + with.target_size[axis]) / 2;
      gap = std::hypot(
          gap,
          std::max(0.0L, std::abs(nearest_centre(mesh, axis, offset[axis], with.shift[axis])) - contact));
      lengths.insert(lengths.end(), {with.source_size[axis], with.target_size[axis]});
    }
    std::erase(lengths, 0.0L);
    long double finest = lengths.empty() ? 0 : std::ranges::min(lengths);
    for (int axis = 0; axis < 3; ++axis) {
      const bool has_steps = mesh.cells[axis] > 1 || mesh.periodic[axis] != 0;
      finest = has_steps ? std::min<long double>(finest, mesh.size[axis]) : finest;
    }
    const long double least = std::max(gap, finest);
    for (int axis = 0; axis < 3; ++axis) {
      lengths.push_back(mesh.periodic[axis] * mesh.period(axis));
    }
    long double size = least > 0 ? contribution(least) : 0;
    for (const long double length : lengths) {
      size = length > least ? std::max(size, contribution(length)) : size;
    }
    return size;
  }

  [[nodiscard]] long double largest_scale(const KernelValues& kernel) const {
    long double scale = kernel.largest();
    for_each_index(mesh.offsets(),
                   [&](const Index3& offset) { scale = std::max(scale, size_of_terms(offset)); });
    return scale;
  }

  [[nodiscard]] long double scale(const KernelValues& kernel, const Index3& offset) const {
    const double decay = with.nu + total_order(with.m) - mesh.periodic_axes();
    if (decay < 0 || (decay == 0 && with.finite_part)) {
      return largest_scale(kernel);
    }
    constexpr long double smallest = std::numeric_limits<double>::min();
    return std::max({std::abs(kernel.at(0, offset)), size_of_terms(offset), smallest});
  }

  [[nodiscard]] zetamag_options* options(Case& c) const {
    zetamag_options* made = c.options();
    c.call(zetamag_options_set_exclude_self(made, with.exclude_self ? 1 : 0));
    c.call(zetamag_options_set_finite_part(made, with.finite_part ? 1 : 0));
    return made;
  }

  std::int32_t compute(Case& c, std::int32_t form, KernelValues& kernel) const {
    c.call(zetamag_interaction_shape(mesh.cells.data(), mesh.periodic.data(), with.shift.data(),
                                     with.m.data(), form, nullptr, kernel.shape.data()));
    kernel.allocate(1);
    return zetamag_interaction_kernel(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(),
                                      with.source_size.data(), with.target_size.data(), with.shift.data(),
                                      with.nu, with.m.data(), form, options(c), kernel.values.data(),
                                      kernel.length());
  }

  /// All poles lie at whole numbers. Steep kernels across a narrow gap may overflow.
  [[nodiscard]] KernelValues values(Case& c, std::int32_t form = ZETAMAG_FORM_WRAPPED) const {
    KernelValues kernel;
    const std::int32_t pole =
        with.nu == std::rint(with.nu) ? ZETAMAG_ERROR_DIVERGENT : ZETAMAG_ERROR_ACCURACY;
    const std::int32_t range =
        with.nu + total_order(with.m) > 12 ? ZETAMAG_ERROR_OVERFLOW : ZETAMAG_ERROR_ACCURACY;
    c.call(compute(c, form, kernel), {ZETAMAG_ERROR_ACCURACY, ZETAMAG_ERROR_TOO_MUCH_WORK, pole, range});
    return kernel;
  }
};

InteractionInput record_interaction(Case& c, const InteractionInput& input) {
  const Interaction& with = input.with;
  return {record_mesh(c, input.mesh),
          {c.input("source", with.source_size), c.input("target", with.target_size),
           c.input("shift", with.shift), c.input("nu", with.nu), c.input("m", with.m),
           c.input("exclude_self", with.exclude_self), c.input("finite_part", with.finite_part)}};
}

/// Mostly exponents that the tables take, with their poles.
void draw_power_law(Random& random, Interaction& with) {
  const double whole = random.integer(-1, 6);
  with.nu = random.pick(
      {1.0, random.near(whole), random.uniform(-1, 4), random.uniform(1, 14), random.uniform(1, 60)});
  for (int order = random.pick({0, 1, 2, 2, random.integer(0, 8)}); order > 0; --order) {
    ++with.m[random.integer(0, 2)];
  }
}

/// A point, a cell, or a box. With `flat`, single edges may be 0.
Vector3 draw_box(Random& random, const MeshInput& mesh, bool flat) {
  const int kind = random.integer(0, 3);
  Vector3 size{};
  for (int axis = 0; axis < 3 && kind > 0; ++axis) {
    const double part =
        kind == 1 ? 1 : random.pick({random.dyadic(0.125, 1.25, 3), with_few_bits(random.ratio(16), 4)});
    size[axis] = flat && random.chance(0.2) ? 0 : part * mesh.size[axis];
  }
  return size;
}

/// Lengths with few bits, so that positions are exact. The shift puts ends on, beside or between each other.
InteractionInput draw_interaction(Random& random, const MeshInput& drawn, bool flat) {
  InteractionInput input{with_few_bits(drawn), {}};
  Interaction& with = input.with;
  with.source_size = draw_box(random, input.mesh, flat);
  with.target_size = draw_box(random, input.mesh, flat);
  for (int axis = 0; axis < 3; ++axis) {
    const double spacing = input.mesh.size[axis];
    const double meeting = (with.source_size[axis] + random.sign() * with.target_size[axis]) / 2;
    const double miss = std::ldexp(with_few_bits(spacing, 1), -random.integer(1, 36));
    with.shift[axis] =
        random.pick({0.0, 0.0, meeting, meeting + random.sign() * miss, spacing * random.dyadic(-3, 3, 3)});
  }
  draw_power_law(random, with);
  return input;
}

/// Raises ν until the tables take it, since every offset would otherwise cost a lattice sum.
void avoid_fast_growth(InteractionInput& input) {
  Interaction& with = input.with;
  while (with.nu == 0 || with.nu + total_order(with.m) < input.mesh.periodic_axes() - 1) {
    with.nu += 1;
  }
}

/// Moves the bodies apart along an open axis, or makes them points. That spares most cases the slow zeta
/// expansion.
void keep_apart(Random& random, InteractionInput& input) {
  const int axis = random.integer(0, 2);
  Interaction& with = input.with;
  if (input.mesh.periodic[axis] == 0) {
    const double gap =
        std::ldexp(with_few_bits(input.mesh.size[axis], 1), random.pick({0, 0, -3, -random.integer(0, 30)}));
    with.shift[axis] = input.mesh.period(axis) - input.mesh.size[axis] + gap +
                       (with.source_size[axis] + with.target_size[axis]) / 2;
  } else {
    with.source_size[axis] = with.target_size[axis] = 0;
    with.shift[axis] = input.mesh.size[axis] * random.dyadic(0.125, 0.875, 3);
  }
  avoid_fast_growth(input);
}

/// zetamag_potential() at an offset. The mesh's periodic axes come first.
double potential_at_offset(Case& c, const InteractionInput& input, const Index3& offset) {
  const int rank = input.mesh.periodic_axes();
  std::vector<double> vectors(static_cast<std::size_t>(rank) * rank);
  Vector3 point{};
  for (int axis = 0; axis < 3; ++axis) {
    point[axis] = static_cast<double>(nearest_centre(input.mesh, axis, offset[axis], input.with.shift[axis]));
    if (axis < rank) {
      vectors[axis * rank + axis] = input.mesh.period(axis);
    }
  }
  zetamag_lattice* handle = nullptr;
  c.call(zetamag_lattice_create(3, rank, vectors.data(), &handle));
  const std::unique_ptr<zetamag_lattice, void (*)(zetamag_lattice*)> lattice(handle, zetamag_lattice_destroy);
  const auto body = [&](const Vector3& size) {
    zetamag_body* made = nullptr;
    c.call(size[0] > 0 ? zetamag_body_cuboid(3, size.data(), &made) : zetamag_body_point(3, &made));
    return std::unique_ptr<zetamag_body, void (*)(zetamag_body*)>(made, zetamag_body_destroy);
  };
  double value = 0;
  c.call(zetamag_potential(handle, body(input.with.source_size).get(), body(input.with.target_size).get(),
                           input.with.nu, input.with.m.data(), 1, point.data(), input.options(c), &value),
         {ZETAMAG_ERROR_ACCURACY, ZETAMAG_ERROR_POLE, ZETAMAG_ERROR_TOO_MUCH_WORK});
  return value;
}

void check_against_potential(Case& c, const InteractionInput& drawn) {
  const InteractionInput input = record_interaction(c, drawn);
  const KernelValues kernel = input.values(c);
  for (int draw = 0; draw < 2; ++draw) {
    const Index3 offset = c.input("offset", draw_index(c.random, input.mesh.offsets()));
    c.check("entry", kernel.at(0, offset), potential_at_offset(c, input, offset), input.scale(kernel, offset),
            input.promise());
  }
}

void interaction_open(Case& c) {
  InteractionInput drawn = draw_interaction(c.random, draw_mesh(c.random, 3, 1e5, 0), false);
  if (c.random.chance(0.1)) {  // Most of these go offset by offset.
    drawn.with.nu = c.random.uniform(-12, 4);
    drawn.with.m[0] += c.random.pick({0, 9});
  }
  check_against_potential(c, drawn);
}

/// The potential's lattice spans the first axes.
MeshInput with_periodic_axes_first(MeshInput mesh) {
  mesh.periodic[2] = 1;
  std::ranges::sort(mesh.periodic, std::greater());
  return mesh;
}

void interaction_of_boxes(Case& c) {
  MeshInput mesh = with_periodic_axes_first(draw_mesh(c.random, 2, 2, 0.2));
  for (int axis = 0; axis < mesh.periodic_axes(); ++axis) {
    mesh.cells[axis] += 1;
  }
  InteractionInput drawn = draw_interaction(c.random, mesh, false);
  // The potential takes seconds for bodies of several periods.
  for (int axis = 0; axis < 3; ++axis) {
    for (double* edge : {&drawn.with.source_size[axis], &drawn.with.target_size[axis]}) {
      *edge = std::min(*edge, 2 * drawn.mesh.size[axis]);
    }
  }
  avoid_fast_growth(drawn);
  check_against_potential(c, drawn);
}

void interaction_of_points(Case& c) {
  InteractionInput drawn{with_few_bits(with_periodic_axes_first(draw_mesh(c.random, 9, 1e3))), {}};
  for (int axis = 0; axis < 3; ++axis) {
    const double cells =
        c.random.pick({0.0, 0.5, c.random.dyadic(-9, 9, 8), std::ldexp(1.0, -c.random.integer(1, 20))});
    drawn.with.shift[axis] = cells * drawn.mesh.size[axis];
  }
  draw_power_law(c.random, drawn.with);
  avoid_fast_growth(drawn);
  check_against_potential(c, drawn);
}

/// Checks that a kernel is the sum of two others, the second of them at offsets that are so much further.
void check_sum(Case& c, const char* promise, const InteractionInput& whole,
               const std::array<InteractionInput, 2>& parts, const Index3& further) {
  const KernelValues kernel = whole.values(c);
  const std::array halves{parts[0].values(c), parts[1].values(c)};
  for (int draw = 0; draw < 3; ++draw) {
    const Index3 first = c.input("offset", draw_index(c.random, whole.mesh.offsets()));
    const Index3 second{first[0] + further[0], first[1] + further[1], first[2] + further[2]};
    c.check(promise, kernel.at(0, first), halves[0].at(0, first) + halves[1].at(0, second),
            whole.scale(kernel, first) + parts[0].scale(halves[0], first) + parts[1].scale(halves[1], second),
            whole.promise());
  }
}

void check_halves(Case& c, const InteractionInput& whole, int axis) {
  const double edge = whole.with.source_size[axis];
  std::array parts{whole, whole};
  for (int half = 0; half < 2; ++half) {
    parts[half].with.source_size[axis] = edge / 2;
    parts[half].with.shift[axis] += (half == 0 ? edge : -edge) / 4;
  }
  check_sum(c, "halves of the source", whole, parts, {});
}

void check_doubled_period(Case& c, const InteractionInput& whole, int axis) {
  InteractionInput doubled = whole;
  doubled.mesh.cells[axis] *= 2;
  Index3 further{};
  further[axis] = whole.mesh.cells[axis];
  check_sum(c, "doubled period", whole, {doubled, doubled}, further);
}

void check_either_sum(Case& c, const InteractionInput& drawn, int periodic_axis) {
  const InteractionInput whole = record_interaction(c, drawn);
  if (whole.with.source_size[periodic_axis] > 0 && c.random.chance(0.5)) {
    check_halves(c, whole, periodic_axis);
  } else {
    check_doubled_period(c, whole, periodic_axis);
  }
}

/// Very unequal periods and bodies of several periods, which the potential would take too long for.
void interaction_periodic(Case& c) {
  MeshInput mesh = draw_mesh(c.random, 4, 1e5);
  const int axis = c.input("axis", c.random.integer(0, 2));
  mesh.periodic[axis] = 1;
  InteractionInput drawn = draw_interaction(c.random, mesh, true);
  keep_apart(c.random, drawn);
  check_either_sum(c, drawn, axis);
}

/// A source of many cells, with targets inside it and on its faces, edges and corners.
InteractionInput draw_large_source(Random& random, const MeshInput& mesh, bool flat) {
  InteractionInput input = draw_interaction(random, mesh, flat);
  for (int axis = 0; axis < 3; ++axis) {
    const double spacing = input.mesh.size[axis];
    input.with.source_size[axis] = spacing * random.integer(flat ? 0 : 1, 9);
    input.with.shift[axis] = random.chance(0.1) ? input.with.shift[axis] : spacing * random.integer(0, 3) / 4;
  }
  avoid_fast_growth(input);
  return input;
}

void interaction_inside(Case& c) {
  check_against_potential(c, draw_large_source(c.random, draw_mesh(c.random, 6, 1e2, 0), false));
}

void interaction_inside_periodic(Case& c) {
  MeshInput mesh = draw_mesh(c.random, 6, 10);
  const int axis = c.input("axis", c.random.integer(0, 2));
  mesh.periodic[axis] = 1;
  check_either_sum(c, draw_large_source(c.random, mesh, true), axis);
}

/// A body's own place comes from the potential, and the place one period further from the tables.
void interaction_without_self(Case& c) {
  MeshInput mesh = draw_mesh(c.random, 3, 4, 0.3);
  const int axis = c.input("axis", c.random.integer(0, 2));
  mesh.periodic[axis] = 1;
  InteractionInput drawn = draw_interaction(c.random, mesh, true);
  for (int i = 0; i < 3; ++i) {
    drawn.with.shift[i] = drawn.mesh.size[i] * c.random.pick({0, 0, 0, c.random.integer(-1, 1)});
  }
  drawn.with.exclude_self = true;
  avoid_fast_growth(drawn);
  check_doubled_period(c, record_interaction(c, drawn), axis);
}

/// The first pole, in any unit. On a wire the tables also take the next, with a derivative across it.
InteractionInput draw_pole(Random& random, const MeshInput& mesh, bool flat) {
  const double unit = std::ldexp(1.0, random.pick({0, random.integer(-40, 40)}));
  InteractionInput input = draw_interaction(random, in_unit(mesh, unit), flat);
  input.with.finite_part = true;
  input.with.nu = mesh.periodic_axes();
  input.with.m = {};
  if (mesh.periodic_axes() == 1 && random.chance(0.3)) {
    input.with.nu = -1;
    input.with.m[mesh.periodic[2] == 0 ? 2 : 0] = random.integer(1, 2);
  }
  return input;
}

void interaction_pole(Case& c) {
  check_against_potential(c, draw_pole(c.random, with_periodic_axes_first(draw_mesh(c.random, 4, 2)), false));
}

void interaction_pole_sums(Case& c) {
  MeshInput mesh = draw_mesh(c.random, 4, 1e5, 0.3);
  const int axis = c.input("axis", c.random.integer(0, 2));
  mesh.periodic[axis] = 1;
  check_either_sum(c, draw_pole(c.random, mesh, true), axis);
}

/// A power of two times the spacing is a double, although the period need not be.
void interaction_far_shift(Case& c) {
  InteractionInput drawn{draw_mesh(c.random, 7, 1e3), {}};
  const int axis = c.input("axis", c.random.integer(0, 2));
  drawn.mesh.periodic[axis] = 1;
  draw_power_law(c.random, drawn.with);
  drawn.with.nu = std::max(drawn.with.nu, 2.5 - drawn.with.nu);
  drawn.with.source_size[axis] = c.random.pick({0.0, c.random.uniform(0.1, 9) * drawn.mesh.size[axis]});
  const int across = (axis + 1) % 3;
  drawn.with.shift[across] = c.random.uniform(0.2, 0.8) * drawn.mesh.size[across];
  const InteractionInput near = record_interaction(c, drawn);
  const std::int64_t cells =
      c.input("shifted cells", (std::int64_t{1} << c.random.integer(0, 26)) * c.random.pick({1, -1}));
  InteractionInput far = near;
  far.with.shift[axis] = static_cast<double>(cells) * near.mesh.size[axis];
  const KernelValues expected = near.values(c);
  const Index3 offset = c.input("offset", draw_index(c.random, near.mesh.offsets()));
  Index3 same = offset;
  same[axis] = (same[axis] + cells) % near.mesh.cells[axis];
  c.check("entry", far.values(c).at(0, offset), expected.at(0, same), near.scale(expected, same),
          near.promise());
}

InteractionInput interaction_in_unit(const InteractionInput& input, double unit) {
  InteractionInput scaled{in_unit(input.mesh, unit), input.with};
  for (Vector3* lengths : {&scaled.with.source_size, &scaled.with.target_size, &scaled.with.shift}) {
    std::ranges::for_each(*lengths, [unit](double& length) { length *= unit; });
  }
  return scaled;
}

/// Lengths in quarters of a spacing, in a unit that rounds each of them. Faces that met must still meet.
void interaction_rounded(Case& c) {
  InteractionInput drawn{with_few_bits(draw_mesh(c.random, 3, 4, 0.25)), {}};
  Interaction& with = drawn.with;
  for (int axis = 0; axis < 3; ++axis) {
    const auto quarters = [&](int least, int most) {
      return drawn.mesh.size[axis] * c.random.integer(least, most) / 4;
    };
    with.source_size[axis] = c.random.pick({0.0, drawn.mesh.size[axis], quarters(1, 6)});
    with.target_size[axis] = c.random.pick({0.0, with.source_size[axis], quarters(1, 6)});
    with.shift[axis] = c.random.pick({0.0, quarters(-8, 8)});
    // If two pairs of ends meet at once through different images, rounding parts one of them. The true value
    // then changes by a low power of that rounding, so the identity does not hold.
    const auto meets_twice = [&](double span) {
      return drawn.mesh.periodic[axis] != 0 && span != 0 && std::fmod(span, drawn.mesh.period(axis)) == 0;
    };
    const double source = with.source_size[axis];
    double& target = with.target_size[axis];
    if (source > 0 && target > 0 && std::fmod(source, drawn.mesh.period(axis)) != 0 &&
        (meets_twice(source + target) || meets_twice(source - target))) {
      target = 0;
    }
  }
  // With a periodic axis, only mild singularities stay within the quick tables.
  const bool mild = drawn.mesh.periodic_axes() > 0;
  with.nu = mild ? c.random.uniform(1, 1.5) : c.random.pick({1.0, c.random.uniform(0.1, 7)});
  for (int order = c.random.integer(0, 2); order > 0; --order) {
    ++with.m[c.random.integer(0, 2)];
  }
  const InteractionInput exact = record_interaction(c, drawn);
  const double unit = c.input("unit", c.random.pick({0.1, 1e-9, c.random.log_uniform(1e-9, 1e9)}));
  const KernelValues expected = exact.values(c);
  const KernelValues kernel = interaction_in_unit(exact, unit).values(c);
  const long double factor = std::pow(static_cast<long double>(unit), exact.dimension());
  // Ends that do not meet are an eighth of a spacing apart, which magnifies the inputs' rounding.
  for_each_index(exact.mesh.offsets(), [&](const Index3& offset) {
    c.check("entry", kernel.at(0, offset), factor * expected.at(0, offset),
            factor * exact.scale(expected, offset), 2e-13);
  });
}

/// In another unit the kernel is a multiple of itself, or is refused if that leaves the range of a double.
void interaction_unit(Case& c) {
  InteractionInput drawn = draw_interaction(c.random, draw_mesh(c.random, 4, 1e3, 0.3), true);
  if (drawn.mesh.periodic_axes() > 0) {
    keep_apart(c.random, drawn);
  }
  const InteractionInput plain = record_interaction(c, drawn);
  const KernelValues expected = plain.values(c);
  // These units bring the largest entry near an end of the range.
  const double end = c.random.uniform(900, 1100);
  const long double aim =
      c.random.sign() * end - (expected.largest() > 0 ? std::log2(expected.largest()) : 0);
  const auto exponent = static_cast<int>(std::clamp(aim / plain.dimension(), -900.0L, 900.0L));
  const double unit = c.input("unit", std::ldexp(1.0, exponent));
  const InteractionInput scaled = interaction_in_unit(plain, unit);
  const long double factor = std::exp2(exponent * plain.dimension());
  const long double largest = factor * expected.largest();
  KernelValues kernel;
  const std::int32_t status = scaled.compute(c, ZETAMAG_FORM_WRAPPED, kernel);
  using Limits = std::numeric_limits<double>;
  const bool underflows = largest > 0 && largest < Limits::min();
  if (factor * plain.promise() * plain.largest_scale(expected) > largest) {
    const long double scale = factor * plain.largest_scale(expected);
    const bool may_leave_range = scale > Limits::max() || underflows;
    c.require("a kernel of rounding errors",
              status == ZETAMAG_OK || (status == ZETAMAG_ERROR_OVERFLOW && may_leave_range));
  } else if (largest > Limits::max() || underflows) {
    c.expect_status("out of range", status, ZETAMAG_ERROR_OVERFLOW);
  } else {
    c.call(status);
    const Index3 offset = c.input("offset", draw_index(c.random, plain.mesh.offsets()));
    c.check("entry", kernel.at(0, offset), factor * expected.at(0, offset),
            std::max<long double>(factor * plain.scale(expected, offset), Limits::min()), plain.promise());
  }
}

void interaction_spectrum(Case& c) {
  InteractionInput drawn = draw_interaction(c.random, draw_mesh(c.random, 6, 1e3), true);
  keep_apart(c.random, drawn);
  const InteractionInput input = record_interaction(c, drawn);
  const KernelValues wrapped = input.values(c);
  check_spectrum(c, input.values(c, ZETAMAG_FORM_SPECTRUM), wrapped, 0, input.largest_scale(wrapped),
                 input.promise());
}

const Registration interaction_open_family({"interaction.open", 15, interaction_open});
const Registration interaction_of_boxes_family({"interaction.boxes", 1, interaction_of_boxes});
const Registration interaction_of_points_family({"interaction.points", 60, interaction_of_points});
const Registration interaction_periodic_family({"interaction.periodic", 30, interaction_periodic});
const Registration interaction_inside_family({"interaction.inside", 7, interaction_inside});
const Registration interaction_inside_periodic_family({"interaction.inside_sums", 4,
                                                       interaction_inside_periodic});
const Registration interaction_without_self_family({"interaction.without_self", 4, interaction_without_self});
const Registration interaction_pole_family({"interaction.pole", 1, interaction_pole});
const Registration interaction_pole_sums_family({"interaction.pole_sums", 10, interaction_pole_sums});
const Registration interaction_far_shift_family({"interaction.far_shift", 40, interaction_far_shift});
const Registration interaction_rounded_family({"interaction.rounded", 20, interaction_rounded});
const Registration interaction_unit_family({"interaction.unit", 30, interaction_unit});
const Registration interaction_spectrum_family({"interaction.spectrum", 20, interaction_spectrum});

}  // namespace
}  // namespace zetamag::sweep
