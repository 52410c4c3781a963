#include "cli/commands/solid.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace zetamag::cli {
namespace {

/// A lattice vector in units of the solid's edges. In these units no solid is long or flat.
using Step = std::array<long double, 3>;
/// Zero vectors stand for the dimensions that the lattice lacks.
using Steps = std::array<Step, 3>;

long double step_product(const Step& a, const Step& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Step plus_multiple(const Step& a, long double factor, const Step& b) {
  return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
}

Steps steps_of(const Solid& solid, const Basis& basis) {
  Steps steps{};
  for (std::size_t i = 0; i < basis.rank; ++i) {
    for (std::size_t axis = 0; axis < basis.rank; ++axis) {
      steps[i][axis] = static_cast<long double>(basis.vectors[i * basis.rank + axis]) / solid.edges[axis];
    }
  }
  return steps;
}

bool overlaps_at(const Solid& solid, const Step& step) {
  constexpr long double touching = 1 - 1e-13L;  // Sizes and vectors such as sqrt(3)/2 are rounded.
  long double distance = std::max({std::abs(step[0]), std::abs(step[1]), std::abs(step[2])});
  if (const auto axis = solid.cylinder_axis) {
    distance = std::max(distance, std::hypot(step[(*axis + 1) % 3], step[(*axis + 2) % 3]));
  }
  return distance > 0 && distance < touching;
}

/// Shortens one vector by the other two, if it can. Once none can be, the basis is Minkowski-reduced.
bool shorten_a_step(Steps& steps) {
  constexpr long double real_gain = 1 - 1e-9L;
  for (std::size_t i = 0; i < 3; ++i) {
    const Step& first = steps[(i + 1) % 3];
    const Step& second = steps[(i + 2) % 3];
    for (const Step& by :
         {first, second, plus_multiple(first, 1, second), plus_multiple(first, -1, second)}) {
      const long double square = step_product(by, by);
      const Step rest =
          plus_multiple(steps[i], square > 0 ? -std::round(step_product(steps[i], by) / square) : 0, by);
      if (step_product(rest, rest) < real_gain * step_product(steps[i], steps[i])) {
        steps[i] = rest;
        return true;
      }
    }
  }
  return false;
}

Steps reduced_steps(const Solid& solid, const Basis& basis) {
  Steps steps = steps_of(solid, basis);
  while (shorten_a_step(steps)) {
  }
  return steps;
}

}  // namespace

long double Solid::volume() const {
  return (cylinder_axis ? std::numbers::pi_v<long double> / 4 : 1) * edges[0] * edges[1] * edges[2];
}

Handle<zetamag_body> Solid::body() const {
  zetamag_body* body = nullptr;
  if (const auto axis = cylinder_axis) {
    check(zetamag_body_cylinder(3, static_cast<std::int32_t>(*axis), edges[(*axis + 1) % 3] / 2, edges[*axis],
                                &body));
  } else {
    check(zetamag_body_cuboid(3, edges.data(), &body));
  }
  return {body, zetamag_body_destroy};
}

std::optional<Vector> overlapping_image(const Solid& solid, const Basis& basis) {
  // An image overlaps if it is nearer than 1, and only if it is nearer than √3. So either a reduced vector
  // overlaps, or each stands at least 1/√2 above the plane of the others, and larger factors lead too far.
  constexpr std::array<long double, 5> factors{0, 1, -1, 2, -2};
  const Steps steps = reduced_steps(solid, basis);
  for (const long double k : factors) {
    for (const long double j : factors) {
      for (const long double i : factors) {
        const Step step =
            plus_multiple(plus_multiple(plus_multiple({}, i, steps[0]), j, steps[1]), k, steps[2]);
        if (overlaps_at(solid, step)) {
          const auto length = [&](std::size_t axis) {
            return static_cast<double>(step[axis] * solid.edges[axis]);
          };
          return Vector{length(0), length(1), length(2)};
        }
      }
    }
  }
  return std::nullopt;
}

double filling(const Solid& solid, const Basis& basis) {
  const auto [a, b, c] = reduced_steps(solid, basis);
  const Step normal{b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]};
  const Solid in_own_units{{1, 1, 1}, solid.cylinder_axis};
  return static_cast<double>(in_own_units.volume() / std::abs(step_product(a, normal)));
}

}  // namespace zetamag::cli
