// Closed forms for segments, spheres and cuboids, in 113 bits. Each result carries the sum of the moduli of
// its terms as its error.
#pragma once

#include <array>
#include <vector>

#include "support/estimate.hpp"
#include "support/quad.hpp"
#include "tests/sweep/reference/arithmetic.hpp"

namespace zetamag::sweep::closed_form {

using Sum = WithError<Quad>;

/// The absolute error of a Sum, for terms that are good to a hundred roundings.
inline Extended error_of(const Sum& sum) { return 1e-32L * static_cast<Extended>(sum.error); }

/// One step of Newton's method doubles the digits of Extended.
inline Quad square_root(Quad x) {
  const Quad guess = std::sqrt(static_cast<Extended>(x));
  return x == 0 ? x : (guess + x / guess) / 2;
}

inline Quad logarithm(Quad x) {
  const Quad guess = std::log(static_cast<Extended>(x));
  return guess + (x * exp_as(-guess) - 1);
}

inline Quad arctangent(Quad x) {
  // Four halvings bring any angle below 0.1, where 18 terms reach 1e-36.
  for (int i = 0; i < 4; ++i) {
    x /= 1 + square_root(1 + x * x);
  }
  Quad sum = 0;
  for (int n = 35; n > 0; n -= 2) {
    sum = Quad{1} / n - x * x * sum;
  }
  return 16 * x * sum;
}

/// Averaging over a body turns a function into a sum of its antiderivatives at the body's ends.
struct End {
  int integrations;
  Quad position;
  Quad weight;
};

/// The derivative k at x of |x|^power, times sign(x) if it is `odd`, integrated over two bodies. An end at
/// zero adds nothing, by continuation.
inline Sum convolution(const std::vector<End>& source, const std::vector<End>& target, Quad x, Quad power,
                       bool odd, int k) {
  Sum sum;
  for (const End& s : source) {
    for (const End& t : target) {
      const Quad y = x + (s.position + t.position);
      const int times = s.integrations + t.integrations - k;
      if (y == 0) {
        continue;
      }
      const Quad exponent = (power + times) * logarithm(magnitude(y));
      Quad term = s.weight * t.weight * exp_as(exponent);
      for (int i = 1; i <= times; ++i) {
        term /= power + i;
      }
      for (int i = 0; i > times; --i) {
        term *= power + i;
      }
      // The three roundings of the exponent move the term by as many as the exponent is large.
      sum +=
          {y < 0 && (times % 2 != 0) != odd ? -term : term, magnitude(term) * (1 + magnitude(exponent) / 32)};
    }
  }
  return sum;
}

/// The summand of two segments of these half lengths, of which 0 is a point.
inline Sum segments(Quad a, Quad b, Quad x, Quad nu, int m) {
  const auto ends = [](Quad c) {
    return c == 0 ? std::vector<End>{{0, 0, 1}} : std::vector<End>{{1, c, 1}, {1, -c, -1}};
  };
  return convolution(ends(a), ends(b), x, -nu, false, m);
}

/// The summand of two spheres, with m derivatives along the line through their centres. The distance times
/// the summand is the convolution of x |x|^-ν with the areas of their cross-sections.
inline Sum spheres(Quad a, Quad b, Quad x, Quad nu, int m) {
  const auto ends = [](Quad c) {
    const Quad turn = 2 * pi_as<Quad>;
    return c == 0 ? std::vector<End>{{0, 0, 1}}
                  : std::vector<End>{{2, c, turn * c}, {2, -c, turn * c}, {3, c, -turn}, {3, -c, turn}};
  };
  const auto derivative = [&](int k) { return convolution(ends(a), ends(b), x, 1 - nu, true, k); };
  if (x == 0) {
    return Quad{1} / (m + 1) * derivative(m + 1);
  }
  Sum sum;
  Quad factor = 1 / x;
  for (int k = 0; k <= m; ++k) {
    sum += factor * derivative(m - k);
    factor *= (k - m) / x;
  }
  return sum;
}

/// The integral of 1/|r - r'| over a cuboid, its gradient and its second derivatives xx, yy, zz, xy, xz, yz.
struct NewtonianField {
  Sum potential;
  std::array<Sum, 3> gradient;
  std::array<Sum, 6> hessian;
};

/// For a point that is not in the plane of a face.
inline NewtonianField cuboid_field(const std::array<double, 3>& edges, const std::array<double, 3>& point) {
  NewtonianField field;
  for (int corner = 0; corner < 8; ++corner) {
    std::array<Quad, 3> x{};
    Quad sign = 1;
    for (int i = 0; i < 3; ++i) {
      const int side = (corner >> i) % 2 == 0 ? 1 : -1;
      x[i] = point[i] + static_cast<Quad>(edges[i]) * side / 2;
      sign *= side;
    }
    const Quad r = square_root(x[0] * x[0] + x[1] * x[1] + x[2] * x[2]);
    for (int u = 0; u < 3; ++u) {
      const int v = (u + 1) % 3;
      const int w = (u + 2) % 3;
      const Quad artanh = logarithm((magnitude(x[u]) + r) / square_root(x[v] * x[v] + x[w] * x[w]));
      const Sum log{x[u] > 0 ? sign * artanh : -sign * artanh, 1 + artanh};
      const Sum angle = Sum::term(sign * arctangent(x[v] * x[w] / (x[u] * r)));
      field.potential += x[v] * x[w] * log - x[u] * x[u] / 2 * angle;
      field.gradient[u] -= x[u] * angle;
      field.gradient[v] += x[w] * log;
      field.gradient[w] += x[v] * log;
      field.hessian[u] -= angle;
      field.hessian[5 - u] += log;
    }
  }
  return field;
}

}  // namespace zetamag::sweep::closed_form
