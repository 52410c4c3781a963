#include "support/gauss_legendre.hpp"

#include <cmath>
#include <numbers>

#include "support/double_double.hpp"
#include "support/made_once.hpp"

namespace zetamag {
namespace {

constexpr int n = gauss_legendre_points;

QuadratureNode node(int index) {
  // Newton's method doubles the three digits of the usual first guess at each step.
  constexpr int newton_steps = 6;
  DoubleDouble x = std::cos(std::numbers::pi * (index + 0.75) / (n + 0.5));
  DoubleDouble slope;
  for (int step = 0; step < newton_steps; ++step) {
    DoubleDouble previous = 1;
    DoubleDouble legendre = x;
    for (int k = 1; k < n; ++k) {
      const DoubleDouble next = (x * legendre * (2 * k + 1) - previous * k) / (k + 1);
      previous = legendre;
      legendre = next;
    }
    slope = (previous - x * legendre) * n / (1 - x * x);
    x = x - legendre / slope;
  }
  return {((1 - x) / 2).rounded(), (1 / ((1 - x * x) * slope * slope)).rounded()};
}

}  // namespace

const std::array<QuadratureNode, n>& gauss_legendre_rule() {
  static constinit MadeOnce<std::array<QuadratureNode, n>> rule;
  return rule.get([] {
    std::array<QuadratureNode, n> nodes{};
    for (int i = 0; i < n; ++i) {
      nodes[i] = node(i);
    }
    return nodes;
  });
}

}  // namespace zetamag
