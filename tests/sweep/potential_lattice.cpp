// zetamag_potential() on a lattice, against its sublattices and against plain sums.
#include "tests/sweep/potential_call.hpp"

namespace zetamag::sweep::bodies {
namespace {

/// A lattice of boxes or balls and a point. Periods and coordinates are multiples of 2^-24.
struct Crystal {
  int d = 1;
  int n = 1;
  Numbers vectors;
  bool round = false;
  Numbers source;  ///< edges, or in the first entry a diameter
  Numbers target;
  Numbers r;
  std::complex<double> nu;
  Derivative m;

  [[nodiscard]] Problem in_unit(Case& c, double unit) const {
    const auto body = [&](const Numbers& sizes) {
      return round ? ball(c, d, unit * sizes[0] / 2) : box(c, scaled(sizes, unit));
    };
    return {body(source), body(target), nu, m, n, scaled(vectors, unit)};
  }

  [[nodiscard]] Numbers moved(int vector, double periods) const {
    Numbers point = r;
    for (int axis = 0; axis < n; ++axis) {
      point[axis] += periods * vectors[vector * n + axis];
    }
    return point;
  }
};

Crystal random_crystal(Case& c, int n) {
  Crystal crystal;
  crystal.n = n;
  crystal.d = c.random.integer(n, 3);
  crystal.vectors.resize(static_cast<std::size_t>(n) * n);
  for (int i = 0; i < n; ++i) {
    crystal.vectors[i * n + i] = i == 0 ? 1 : c.random.pick({1.0, 0.875, 2.0, 16.0, 1024.0});
    crystal.vectors[static_cast<std::size_t>(i) * n] = i == 0 ? 1 : c.random.pick({0.0, 0.5, 3.25});
  }
  crystal.round = c.input("round", c.random.chance(0.25));
  // Large bodies are dear in more than one dimension.
  const double largest = crystal.d == 1 ? 2.5 : n == 1 && c.random.chance(0.2) ? 1 : 0.1;
  const bool to_point = c.random.chance(0.3);
  for (int axis = 0; axis < crystal.d; ++axis) {
    const double a =
        crystal.round && axis > 0 ? crystal.source[0] : c.random.dyadic(largest / 8, largest, 12);
    const double b = to_point ? 0 : c.random.pick({a, a / 2, a / 64});
    const double contact = (a + b) / 2;
    crystal.source.push_back(a);
    crystal.target.push_back(b);
    crystal.r.push_back(
        c.random.pick({0.0, 0.0, contact, contact + 0x1p-12, 0.5, c.random.dyadic(-1, 1, 24)}));
  }
  crystal.m = c.input("m", random_derivative(c.random, crystal.d, 3));
  c.input("vectors", crystal.vectors);
  c.input("source", crystal.source);
  c.input("target", crystal.target);
  c.input("r", crystal.r);
  return crystal;
}

// A lower bound on the nearest terms of potential.h: one image, no further away than the one at the origin,
// and that image's summand as far as it may count.
long double nearest_terms(Case& c, Problem problem, const Numbers& r, long double value) {
  const bool grows = problem.nu.real() + problem.order() < 0;
  const long double size = std::max(value, problem.point_term(grows ? problem.vectors.back() : length(r)));
  problem.n = 0;
  Value summand;
  c.attempt(problem.attempt(c, r, summand), {ZETAMAG_ERROR_ACCURACY});
  return std::max(size, std::min(std::abs(summand.value), 1000 * size));
}

// The lattice is the union of two copies of one with a doubled vector. It is taken far from the origin and in
// another unit, and the copies are not.
void lattice_and_sublattices(Case& c) {
  Crystal crystal = random_crystal(c, c.random.pick({1, 1, 1, 2}));
  const double real = c.random.chance(0.3) ? c.random.near(c.random.integer(0, 5)) : c.random.uniform(-3, 9);
  crystal.nu = {c.input("nu", real), c.input("Im nu", c.random.chance(0.05) ? c.random.uniform(-3, 3) : 0)};
  const int vector = c.input("doubled vector", c.random.integer(0, crystal.n - 1));
  const double periods = c.input("periods", c.random.far_count(1e5));
  const long double power = (crystal.target[0] == 0 ? 1 : 2) * crystal.d - static_cast<long double>(real) -
                            crystal.in_unit(c, 1).order();
  const double unit = c.input(
      "unit", crystal.nu.imag() == 0 ? c.random.binary_unit(std::pow(
                                           1e200, 1 / std::max(1.0, std::abs(static_cast<double>(power)))))
                                     : 1);
  const Case::Statuses honest{ZETAMAG_ERROR_POLE, ZETAMAG_ERROR_ACCURACY};
  const Problem whole = crystal.in_unit(c, unit);
  Value far = whole.at(c, scaled(crystal.moved(vector, periods), unit), honest);
  far.scale = nearest_terms(c, whole, scaled(crystal.r, unit), far.scale);
  Balance balance;
  balance.add(-std::pow(static_cast<long double>(unit), -power), far);
  Problem sparse = crystal.in_unit(c, 1);
  for (int axis = 0; axis < crystal.n; ++axis) {
    sparse.vectors[vector * crystal.n + axis] *= 2;
  }
  for (const double shift : {0.0, 1.0}) {
    balance.add(1, sparse.at(c, crystal.moved(vector, shift), honest));
  }
  balance.check(c, "sublattices");
}

// For ν ≥ 11.2, the images beyond 150 periods add less than 1e-17 of one that is three periods away.
void row_and_its_summands(Case& c) {
  constexpr int half_row = 150;
  Crystal crystal = random_crystal(c, 1);
  crystal.round = false;
  crystal.nu = c.input("nu", c.random.uniform(11.2, 20));
  Problem problem = crystal.in_unit(c, 1);
  Value row = problem.at(c, crystal.r, {ZETAMAG_ERROR_ACCURACY});
  problem.n = 0;
  Balance balance;
  for (int z = -half_row; z <= half_row; ++z) {
    balance.add(1, problem.at(c, crystal.moved(0, z), {ZETAMAG_ERROR_ACCURACY}));
  }
  balance.add(-1, row);
  balance.check(c, "plain sum");
}

const Registration sublattice_family({"potential.sublattices", 4, lattice_and_sublattices});
const Registration row_family({"potential.row", 2, row_and_its_summands});

}  // namespace
}  // namespace zetamag::sweep::bodies
