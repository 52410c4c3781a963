// The functions of cuboid.h, against closed forms in 113 bits and against identities.
#include <algorithm>

#include "series/tensor_components.hpp"
#include "tests/sweep/harness/sweep.hpp"
#include "tests/sweep/reference/bodies.hpp"

namespace zetamag::sweep::cuboids {
namespace {

using Triple = std::array<double, 3>;
using Tensor = std::array<double, 6>;

constexpr double promise = 4e-16;
constexpr Extended four_pi = 4 * extended_pi;
constexpr Extended mu0_over_four_pi = 1e-7L;

/// A batch of one. `vectors` are the arguments before the count.
template <std::size_t width, class Function, class... Vectors>
std::array<double, width> at(Case& c, const Triple& r, Function function, const Vectors&... vectors) {
  std::array<double, width> values{};
  c.call(function(vectors.data()..., 1, r.data(), c.options(), values.data()));
  return values;
}

Triple random_edges(Random& random, double unit, double most_ratio) {
  return {unit * random.ratio(most_ratio), unit * random.ratio(most_ratio), unit * random.ratio(most_ratio)};
}

Triple random_magnetization(Random& random) {
  return {random.uniform(-1e6, 1e6), random.uniform(-1e6, 1e6), random.uniform(-1e6, 1e6)};
}

// Beside a face, inside, nearby or far away, but never in the plane of a face.
double coordinate_beside(Random& random, double edge, double longest) {
  const double half = edge / 2;
  const double x = random.pick({random.beside(half), std::nextafter(half, random.sign() * HUGE_VAL),
                                random.uniform(0, edge), random.uniform(0, 2 * longest),
                                longest * random.log_uniform(1e-2, 1e4)});
  return random.sign() * x;
}

// A component that is tiny against its neighbours may be next to a change of sign, so it is held against this
// part of the largest.
constexpr Extended near_change_of_sign = 1e-3L;

template <std::size_t count>
std::array<Extended, count> scales_of(const std::array<closed_form::Sum, count>& exact) {
  Extended largest = 0;
  for (const closed_form::Sum& sum : exact) {
    largest = std::max(largest, static_cast<Extended>(magnitude(sum.value)));
  }
  std::array<Extended, count> scales{};
  std::ranges::transform(exact, scales.begin(), [&](const closed_form::Sum& sum) {
    return std::max(static_cast<Extended>(magnitude(sum.value)), near_change_of_sign * largest);
  });
  return scales;
}

void fields_at_a_point(Case& c) {
  const double unit = c.random.unit(1e100);
  const Triple edges = c.input("edges", random_edges(c.random, unit, 3e7));
  Triple r{};
  std::ranges::transform(edges, r.begin(), [&](double edge) {
    return coordinate_beside(c.random, edge, std::ranges::max(edges));
  });
  c.input("r", r);
  const closed_form::NewtonianField exact = closed_form::cuboid_field(edges, r);
  const auto check = [&](const char* name, Extended value, const closed_form::Sum& sum, Extended scale) {
    if (closed_form::error_of(sum) < promise / 16 * scale) {
      c.check(name, value, static_cast<Extended>(sum.value), scale, promise);
    }
  };
  const auto phi = static_cast<Extended>(exact.potential.value);
  check("potential", at<1>(c, r, zetamag_cuboid_potential, edges)[0], exact.potential, phi);
  const int axis = c.input("axis of M", c.random.integer(0, 2));
  Triple along{};
  along[axis] = 1;
  check("Hertz vector", at<3>(c, r, zetamag_cuboid_hertz_vector, edges, along)[axis] / mu0_over_four_pi,
        exact.potential, phi);
  const int across = (axis + 2) % 3;
  check("vector potential",
        at<3>(c, r, zetamag_cuboid_vector_potential, edges, along)[(axis + 1) % 3] / mu0_over_four_pi,
        exact.gradient[across], scales_of(exact.gradient)[across]);
  const Tensor tensor = at<6>(c, r, zetamag_cuboid_tensor, edges);
  const Triple h = at<3>(c, r, zetamag_cuboid_field, edges, along);
  const Triple b = at<3>(c, r, zetamag_cuboid_flux_density, edges, along);
  const auto scales = scales_of(exact.hessian);
  for (int i = 0; i < 6; ++i) {
    check("tensor", -four_pi * tensor[i], exact.hessian[i], scales[i]);
    if (const auto [first, second] = tensor_axes[i]; first == axis) {
      check("field", four_pi * h[second], exact.hessian[i], scales[i]);
    }
  }
  // B = µ₀ (H + M), and the trace of the second derivatives is -4π inside.
  const int next = (axis + 1) % 3;
  check("flux density", -b[axis] / mu0_over_four_pi, exact.hessian[next] + exact.hessian[across],
        scales[next] + scales[across]);
}

// Few bits, so that halves and their centres are exact.
double shortened(double x) {
  const int exponent = std::ilogb(x) - 8;
  return std::ldexp(std::round(std::ldexp(x, -exponent)), exponent);
}

Extended largest_of(const Tensor& tensor) {
  return std::abs(std::ranges::max(tensor, {}, magnitude<double>));
}

void means_over_a_cuboid(Case& c) {
  const double unit = c.random.binary_unit(1e60);
  Triple source = random_edges(c.random, unit, 1e4);
  Triple target = c.random.chance(0.3) ? source : random_edges(c.random, unit, 1e4);
  Triple r{};
  for (int axis = 0; axis < 3; ++axis) {
    source[axis] = shortened(source[axis]);
    target[axis] = shortened(target[axis]);
    const double contact = (source[axis] + c.random.sign() * target[axis]) / 2;
    const double gap = shortened(target[axis] * c.random.log_uniform(1e-4, 1));
    const double far = shortened(target[axis] * c.random.log_uniform(1, 1e9));
    r[axis] = c.random.pick({0.0, contact, contact + gap, contact - gap, -far});
  }
  c.input("source", source);
  c.input("target", target);
  c.input("r", r);
  const Tensor whole = at<6>(c, r, zetamag_cuboid_mean_tensor, source, target);
  const int axis = c.input("axis", c.random.integer(0, 2));
  Triple half = target;
  half[axis] /= 2;
  std::array<Tensor, 2> halves{};
  for (int side = 0; side < 2; ++side) {
    Triple moved = r;
    moved[axis] += (side - 0.5) * half[axis];
    halves[side] = at<6>(c, moved, zetamag_cuboid_mean_tensor, source, half);
  }
  for (int i = 0; i < 6; ++i) {
    const Extended size = 2 * std::abs(whole[i]) + std::abs(halves[0][i]) + std::abs(halves[1][i]);
    c.check("halves", static_cast<Extended>(halves[0][i]) + halves[1][i], 2 * whole[i],
            std::max(size, near_change_of_sign * largest_of(whole)), promise);
  }
  // The energy with the roles exchanged, against B = µ₀ (trace − N) M.
  const Triple first = c.input("M", random_magnetization(c.random));
  const Triple second = c.input("M of the target", random_magnetization(c.random));
  const Extended factor = four_pi * mu0_over_four_pi * target[0] * target[1] * target[2];
  RealEstimate energy;
  for (int i = 0; i < 6; ++i) {
    const auto [a, b] = tensor_axes[i];
    energy += RealEstimate::term(factor * whole[i] * first[a] * second[b]);
    if (a != b) {
      energy += RealEstimate::term(factor * whole[i] * first[b] * second[a]);
    } else {
      for (int j = 0; j < 3; ++j) {
        energy -= RealEstimate::term(factor * whole[i] * first[j] * second[j]);
      }
    }
  }
  c.check("energy", at<1>(c, {-r[0], -r[1], -r[2]}, zetamag_cuboid_energy, target, second, source, first)[0],
          energy.value, energy.error, 2 * promise);
}

void demagnetization_factors(Case& c) {
  const double unit = c.random.unit(1e290);
  const Triple edges = c.input("edges", random_edges(c.random, unit, 3e7));
  Triple factors{};
  Triple turned{};
  c.call(zetamag_cuboid_demag_factors(edges.data(), factors.data()));
  c.call(zetamag_cuboid_demag_factors(Triple{edges[1], edges[0], edges[2]}.data(), turned.data()));
  c.check("sum", static_cast<Extended>(factors[0]) + factors[1] + factors[2], 1, 1, promise);
  c.check("exchange of axes", turned[1], factors[0], 2 * factors[0], promise);
}

const Registration point_family({"cuboid.point", 100, fields_at_a_point});
const Registration mean_family({"cuboid.mean", 20, means_over_a_cuboid});
const Registration factors_family({"cuboid.factors", 20, demagnetization_factors});

}  // namespace
}  // namespace zetamag::sweep::cuboids
