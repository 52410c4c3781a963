#include "body/cuboid_closed_form.hpp"

#include <limits>
#include <vector>

#include "support/double_double.hpp"

namespace zetamag {
namespace {

// The error of a sum over the corners, per sum of the moduli of its terms. Against 90-digit values the worst
// of 3000 random components was 0.6 of this.
constexpr Extended rounding = 0x1p-105L;

// Coordinates below this count as zero, lest their products underflow. Only the mean over a second cuboid can
// have any, and it is continuous.
constexpr double negligible_length = 1e-60;

// Its error is the sum of the moduli of the terms that gave it.
using Term = WithError<DoubleDouble>;

struct Knot {
  DoubleDouble position;
  double weight;
};
using Stencil = std::array<std::vector<Knot>, 3>;

// All that the auxiliary functions need at one corner (u, v, w).
struct Corner {
  std::array<DoubleDouble, 3> x;
  std::array<DoubleDouble, 3> square;
  Term distance;
  std::array<Term, 3> log;    // artanh(u/R), without its infinite part where v = w = 0
  std::array<Term, 3> angle;  // arctan(vw/uR), and zero at u = 0, between its two limits

  explicit Corner(const std::array<DoubleDouble, 3>& position) {
    bool positive = true;
    for (int i = 0; i < 3; ++i) {
      x[i] = std::abs(position[i].high) < negligible_length ? 0 : position[i];
      square[i] = x[i] * x[i];
      positive = positive == (x[i].high >= 0);
    }
    const DoubleDouble r = sqrt(square[0] + square[1] + square[2]);
    distance = {r, r.high};
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3;
      const int k = (i + 2) % 3;
      if (x[i].high != 0) {
        const DoubleDouble across = sqrt(square[j] + square[k]);
        const DoubleDouble artanh = log_of_ratio(abs(x[i]) + r, across.high == 0 ? 1 : across);
        const DoubleDouble arctan = atan_of_ratio(abs(x[j] * x[k]), abs(x[i]) * r);
        log[i] = {x[i].high > 0 ? artanh : -artanh, 1 + std::abs(artanh.high)};
        angle[i] = {positive ? arctan : -arctan, arctan.high};
      }
    }
  }
};

// 2 F1
Term potential_term(const Corner& c) {
  Term sum;
  for (int i = 0; i < 3; ++i) {
    sum += 2 * c.x[(i + 1) % 3] * c.x[(i + 2) % 3] * c.log[i] - c.square[i] * c.angle[i];
  }
  return sum;
}

// The derivative of F1 along axis u, up to terms that the sum over the corners removes.
Term gradient_term(const Corner& c, int u) {
  const int v = (u + 1) % 3;
  const int w = (u + 2) % 3;
  return c.x[v] * c.log[w] + c.x[w] * c.log[v] - c.x[u] * c.angle[u];
}

// 6 F2, for the component across axis u.
Term mixed_term(const Corner& c, int u) {
  const int v = (u + 1) % 3;
  const int w = (u + 2) % 3;
  const DoubleDouble thrice = 3 * c.square[u];
  const Term angles = c.square[u] * c.angle[u] + 3 * (c.square[v] * c.angle[v] + c.square[w] * c.angle[w]);
  return 2 * c.x[v] * c.x[w] * (3 * c.x[u] * c.log[u] - c.distance) - c.x[u] * angles +
         c.x[w] * (thrice - c.square[w]) * c.log[v] + c.x[v] * (thrice - c.square[v]) * c.log[w];
}

// 6 F3, for the component along axis u.
Term diagonal_term(const Corner& c, int u) {
  const int v = (u + 1) % 3;
  const int w = (u + 2) % 3;
  const Term logs =
      c.x[v] * (c.square[w] - c.square[u]) * c.log[v] + c.x[w] * (c.square[v] - c.square[u]) * c.log[w];
  Term algebraic = (2 * c.square[u] - c.square[v] - c.square[w]) * c.distance;
  algebraic.error = c.distance.error * c.distance.error * c.distance.error;
  return algebraic + 3 * logs - 6 * c.x[u] * c.x[v] * c.x[w] * c.angle[u];
}

Stencil point_stencil(const Triple& edges, const Triple& point) {
  Stencil stencil;
  for (int i = 0; i < 3; ++i) {
    stencil[i] = {{exact_sum(point[i], edges[i] / 2), 1}, {exact_sum(point[i], -edges[i] / 2), -1}};
  }
  return stencil;
}

Stencil pair_stencil(const Triple& source, const Triple& target, const Triple& offset) {
  Stencil stencil;
  for (int i = 0; i < 3; ++i) {
    const DoubleDouble outer = exact_sum(source[i] / 2, target[i] / 2);
    const DoubleDouble inner = exact_sum(source[i] / 2, -target[i] / 2);
    stencil[i] = {{offset[i] + outer, 1}, {offset[i] - outer, 1}, {offset[i] + inner, -1}};
    if (inner.high == 0) {
      stencil[i].back().weight = -2;
    } else {
      stencil[i].push_back({offset[i] - inner, -1});
    }
  }
  return stencil;
}

template <std::size_t count, class Function>
std::array<Estimate, count> sum_over_corners(const Stencil& stencil, Extended divisor, const Function& term) {
  std::array<Term, count> sums;
  for (const Knot& u : stencil[0]) {
    for (const Knot& v : stencil[1]) {
      for (const Knot& w : stencil[2]) {
        const Corner corner({u.position, v.position, w.position});
        for (std::size_t i = 0; i < count; ++i) {
          sums[i] += u.weight * v.weight * w.weight * term(corner, static_cast<int>(i));
        }
      }
    }
  }
  std::array<Estimate, count> result;
  for (std::size_t i = 0; i < count; ++i) {
    result[i] = {sums[i].value.rounded() / divisor, rounding * sums[i].error / divisor};
  }
  return result;
}

// The axis that an off-diagonal component lacks.
int axis_across(int component) { return 3 - tensor_axes[component][0] - tensor_axes[component][1]; }

}  // namespace

std::array<Estimate, 1> closed_potential(const Triple& edges, const Triple& point) {
  return sum_over_corners<1>(point_stencil(edges, point), 2,
                             [](const Corner& corner, int) { return potential_term(corner); });
}

std::array<Estimate, 3> closed_gradient(const Triple& edges, const Triple& point) {
  return sum_over_corners<3>(point_stencil(edges, point), 1, gradient_term);
}

std::array<Estimate, 6> closed_hessian(const Triple& edges, const Triple& point) {
  auto hessian = sum_over_corners<6>(point_stencil(edges, point), 1, [](const Corner& corner, int i) {
    return i < 3 ? -corner.angle[i] : corner.log[axis_across(i)];
  });
  // The infinite parts of the logarithms cancel along an edge's extension, but not on the edge.
  for (int i = 3; i < 6; ++i) {
    const auto [a, b] = tensor_axes[i];
    const int along = axis_across(i);
    if (std::abs(point[a]) == edges[a] / 2 && std::abs(point[b]) == edges[b] / 2 &&
        std::abs(point[along]) <= edges[along] / 2) {
      hessian[i] = {std::copysign(std::numeric_limits<double>::infinity(), point[a] * point[b]), 0};
    }
  }
  return hessian;
}

std::array<Estimate, 6> closed_mean_hessian(const Triple& source, const Triple& target,
                                            const Triple& offset) {
  const Extended divisor = 6.0L * target[0] * target[1] * target[2];
  return sum_over_corners<6>(pair_stencil(source, target, offset), divisor, [](const Corner& corner, int i) {
    return i < 3 ? diagonal_term(corner, i) : mixed_term(corner, axis_across(i));
  });
}

}  // namespace zetamag
