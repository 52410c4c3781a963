// zetamag_potential() for parallel cylinders at any offset, against identities.
#include "tests/sweep/potential_call.hpp"

namespace zetamag::sweep::bodies {
namespace {

const Case::Statuses honest_for_cylinders{ZETAMAG_ERROR_POLE, ZETAMAG_ERROR_ACCURACY};

/// A cylinder, and another or a point, often near contact. Lengths along the axis are multiples of 2^-30.
struct Cylinders {
  explicit Cylinders(Case& c)
      : axis(c.input("axis", c.random.integer(0, 2))),
        radius(c.input("radius", c.random.dyadic(0.01, 1, 12))),
        height(c.input("height", c.random.pick({0x1p-10, 0.25, 1.0, 12.0}))) {
    const double other_radius =
        c.input("other radius", radius * c.random.pick({0.0, 1.0, 1.0, 0.625, 0x1p-12, 1 - 0x1p-20}));
    const double other_height =
        c.input("other height", other_radius == 0 ? 0 : c.random.pick({height, 0.125}));
    const double rim =
        c.random.pick({0.0, radius + other_radius, radius - other_radius, c.random.dyadic(0, 2, 12)});
    const double distance = rim + radius * c.random.pick({0.0, 0.0, 0x1p-8, -0x1p-8, 0x1p-30, -0x1p-30});
    const double angle = c.random.pick({0.0, 0.0, c.random.uniform(0, 7)});
    r[(axis + 1) % 3] = distance * std::cos(angle);
    r[(axis + 2) % 3] = distance * std::sin(angle);
    r[axis] = c.random.pick({0.0, (height + other_height) / 2, c.random.dyadic(-1, 1, 12)}) +
              c.random.pick({0.0, 0.0, 0x1p-30});
    c.input("r", r);
    const double real = c.random.pick({1.0, c.random.dyadic(-3, 4, 12), c.random.dyadic(4, 30, 12)});
    problem = {cylinder(c, axis, radius, height),
               other_radius == 0 ? ball(c, 3, 0) : cylinder(c, axis, other_radius, other_height),
               {c.input("nu", real), c.input("Im nu", c.random.chance(0.1) ? c.random.uniform(-6, 6) : 0)},
               c.input("m", random_derivative(c.random, 3, c.random.chance(0.2) ? 6 : 2))};
  }

  int axis;
  double radius;
  double height;
  Numbers r = Numbers(3);
  Problem problem;
};

void cylinder_and_its_halves(Case& c) {
  Cylinders drawn(c);
  Balance balance;
  balance.add(-1, drawn.problem.at(c, drawn.r, honest_for_cylinders));
  drawn.problem.source = cylinder(c, drawn.axis, drawn.radius, drawn.height / 2);
  for (const double side : {-0.25, 0.25}) {
    Numbers r = drawn.r;
    r[drawn.axis] += side * drawn.height;
    balance.add(1, drawn.problem.at(c, r, honest_for_cylinders));
  }
  balance.check(c, "halves");
}

// The Laplacian of |x|^-ν is ν (ν - 1) |x|^-(ν + 2), which ties the derivatives across the axis to the one
// along it.
void laplacian_of_cylinders(Case& c) {
  Cylinders drawn(c);
  // At ν = 1 it is a delta function.
  drawn.problem.nu += drawn.problem.nu == 1.0 ? 0x1p-4 : 0;
  Balance balance;
  for (int axis = 0; axis < 3; ++axis) {
    Problem second = drawn.problem;
    second.m[axis] += 2;
    balance.add(1, second.at(c, drawn.r, honest_for_cylinders));
  }
  const std::complex<long double> nu = drawn.problem.nu;
  drawn.problem.nu += 2;
  balance.add(-nu * (nu - 1.0L), drawn.problem.at(c, drawn.r, honest_for_cylinders));
  balance.check(c, "Laplacian");
}

// The lattice is the union of two copies of one with a doubled vector, whose images and waves split
// elsewhere.
void cylinders_on_sublattices(Case& c) {
  Cylinders drawn(c);
  Problem& problem = drawn.problem;
  problem.n = c.input("n", c.random.integer(1, 3));
  for (int entry = 0; entry < problem.n * problem.n; ++entry) {
    const bool diagonal = entry % (problem.n + 1) == 0;
    problem.vectors.push_back(diagonal ? c.random.pick({1.0, 2.25, 3.0}) : c.random.pick({0.0, 0.0, 0.25}));
  }
  std::fill_n(problem.vectors.begin() + 1, problem.n - 1, 0);
  c.input("vectors", problem.vectors);
  drawn.r[0] = std::round(drawn.r[0] * 0x1p44) * 0x1p-44;
  const auto with_nearest_term = [&](Value value) {
    value.scale = std::max(value.scale, problem.point_term(length(drawn.r)));
    return value;
  };
  Balance balance;
  balance.add(-1, with_nearest_term(problem.at(c, drawn.r, honest_for_cylinders)));
  Numbers moved = drawn.r;
  moved[0] += problem.vectors[0];
  problem.vectors[0] *= 2;
  balance.add(1, problem.at(c, drawn.r, honest_for_cylinders));
  balance.add(1, problem.at(c, moved, honest_for_cylinders));
  balance.check(c, "sublattices");
}

const Registration cylinder_halves_family({"potential.cylinder_halves", 8, cylinder_and_its_halves});
const Registration cylinder_laplacian_family({"potential.cylinder_laplacian", 8, laplacian_of_cylinders});
const Registration cylinder_lattice_family({"potential.cylinder_lattices", 2, cylinders_on_sublattices});

}  // namespace
}  // namespace zetamag::sweep::bodies
