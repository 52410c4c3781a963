#include "body/cuboid.hpp"

#include <algorithm>
#include <limits>

#include "body/box.hpp"
#include "body/cuboid_closed_form.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

using Derivative = std::array<int, 3>;
constexpr std::array<Derivative, 1> no_derivative{};
constexpr std::array<Derivative, 3> first_derivatives{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
constexpr std::array<Derivative, 6> second_derivatives{
    {{2, 0, 0}, {0, 2, 0}, {0, 0, 2}, {1, 1, 0}, {1, 0, 1}, {0, 1, 1}}};

// A closed form stands if its error is below an ulp of a double. A kernel, whose promise is 3e-15 of the
// largest component, can keep it for far more of its needle-shaped cells.
constexpr Extended tolerance_for_each = 0x1p-53L;
constexpr Extended tolerance_for_largest = 2e-15L;

// Beyond this many edges no closed form has a digit to spare.
constexpr double farthest_closed_form = 1e8;

struct Geometry {
  Triple source;
  Triple target;  // zero for a point
  Triple offset;

  [[nodiscard]] int exponent() const {
    return std::ilogb(std::max(std::ranges::max(source), std::ranges::max(target)));
  }

  [[nodiscard]] Geometry scaled() const {
    Geometry result = *this;
    for (Triple* lengths : {&result.source, &result.target, &result.offset}) {
      for (double& length : *lengths) {
        length = std::ldexp(length, -exponent());
      }
    }
    return result;
  }

  [[nodiscard]] bool is_odd_at_zero(const Derivative& m) const {
    return (m[0] == 1 && offset[0] == 0) || (m[1] == 1 && offset[1] == 0) || (m[2] == 1 && offset[2] == 0);
  }

  [[nodiscard]] Estimate from_box_mean(const Derivative& m) const {
    std::array<BoxAxis, 3> axes;
    Extended volume = 1;
    for (int i = 0; i < 3; ++i) {
      axes[i] = {offset[i], std::max(source[i], target[i]), std::min(source[i], target[i]), m[i]};
      volume *= source[i];
    }
    return volume * box_mean(axes, 1);
  }
};

// Derivatives of Φ, all of one order, as means over the target.
template <std::size_t count, class ClosedForm>
std::array<Extended, count> derivatives(const Geometry& geometry, const std::array<Derivative, count>& orders,
                                        Against against, const ClosedForm& closed_form) {
  std::array<Estimate, count> closed;
  closed.fill({0, std::numeric_limits<Extended>::infinity()});
  const Geometry scaled = geometry.scaled();
  if (std::ranges::all_of(scaled.offset, [](double x) { return std::abs(x) < farthest_closed_form; })) {
    closed = closed_form(scaled);
  }
  Extended largest = 0;
  for (const Estimate& component : closed) {
    largest = std::max(largest, magnitude(component.value) - component.error);
  }
  const int length_power = 2 - orders[0][0] - orders[0][1] - orders[0][2];
  const Extended unit = std::ldexp(1.0L, length_power * geometry.exponent());
  std::array<Extended, count> values{};
  for (std::size_t i = 0; i < count; ++i) {
    if (geometry.is_odd_at_zero(orders[i])) {
      continue;
    }
    values[i] = unit * closed[i].value.real();
    const Extended allowed = against == Against::each_component
                                 ? tolerance_for_each * magnitude(closed[i].value)
                                 : tolerance_for_largest * largest;
    if (closed[i].error > allowed) {
      const Estimate other = geometry.from_box_mean(orders[i]);
      values[i] = other.error < unit * closed[i].error ? other.value.real() : values[i];
    }
  }
  return values;
}

ExtendedTensor tensor_of(ExtendedTensor hessian) {
  for (Extended& component : hessian) {
    component = component == 0 ? 0 : component / (-4 * extended_pi);
  }
  return hessian;
}

}  // namespace

void require_edges(std::string_view name, std::span<const double> edges) {
  for (std::int64_t i = 0; i < std::ssize(edges); ++i) {
    require_positive(entry_name(name, i), edges[i]);
  }
  const auto [shortest, longest] = std::ranges::minmax(edges);
  if (longest / shortest > largest_edge_ratio) {
    fail(Status::past_limit, name, " range from ", shortest, " to ", longest, "; their ratio may be at most ",
         largest_edge_ratio);
  }
}

Extended cuboid_potential(const Triple& edges, const Triple& point) {
  return derivatives({edges, {}, point}, no_derivative, Against::each_component,
                     [](const Geometry& g) { return closed_potential(g.source, g.offset); })[0];
}

std::array<Extended, 3> cuboid_gradient(const Triple& edges, const Triple& point) {
  return derivatives({edges, {}, point}, first_derivatives, Against::each_component,
                     [](const Geometry& g) { return closed_gradient(g.source, g.offset); });
}

ExtendedTensor cuboid_tensor(const Triple& edges, const Triple& point) {
  return tensor_of(derivatives({edges, {}, point}, second_derivatives, Against::each_component,
                               [](const Geometry& g) { return closed_hessian(g.source, g.offset); }));
}

ExtendedTensor cuboid_mean_tensor(const Triple& source, const Triple& target, const Triple& offset,
                                  Against against) {
  return tensor_of(derivatives({source, target, offset}, second_derivatives, against, [](const Geometry& g) {
    return closed_mean_hessian(g.source, g.target, g.offset);
  }));
}

Extended cuboid_overlap(const Triple& source, const Triple& target, const Triple& offset) {
  Extended part = 1;
  for (int i = 0; i < 3; ++i) {
    const Extended longer = std::max(source[i], target[i]);
    const Extended shorter = std::min(source[i], target[i]);
    const Extended depth = (longer / 2 - std::abs(offset[i])) + shorter / 2;
    if (target[i] > 0) {
      part *= std::clamp(depth, 0.0L, shorter) / target[i];
    } else {
      part *= depth > 0 ? 1 : depth == 0 ? 0.5L : 0;
    }
  }
  return part;
}

}  // namespace zetamag
