#include "body/cuboid.hpp"

#include <algorithm>
#include <limits>

#include "body/box.hpp"
#include "body/cuboid_closed_form.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

constexpr std::array<Orders, 1> no_derivative{};
constexpr std::array<Orders, 3> first_derivatives{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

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

  [[nodiscard]] bool is_odd_at_zero(const Orders& m) const {
    return (m[0] == 1 && offset[0] == 0) || (m[1] == 1 && offset[1] == 0) || (m[2] == 1 && offset[2] == 0);
  }

  [[nodiscard]] Estimate from_box_mean(const Orders& m) const {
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
std::array<Estimate, count> derivatives(const Geometry& geometry, const std::array<Orders, count>& orders,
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
  std::array<Estimate, count> values{};
  for (std::size_t i = 0; i < count; ++i) {
    if (geometry.is_odd_at_zero(orders[i])) {
      continue;
    }
    values[i] = {unit * closed[i].value, unit * closed[i].error};
    const Extended allowed = against == Against::each_component
                                 ? tolerance_for_each * magnitude(closed[i].value)
                                 : tolerance_for_largest * largest;
    if (closed[i].error > allowed) {
      values[i] = std::ranges::min(values[i], geometry.from_box_mean(orders[i]), {}, &Estimate::error);
    }
  }
  return values;
}

template <std::size_t count>
std::array<Extended, count> checked_values(const std::array<Estimate, count>& estimates, Extended factor) {
  const Extended largest =
      magnitude(std::ranges::max(estimates, {}, [](const Estimate& e) { return magnitude(e.value); }).value);
  std::array<Extended, count> values{};
  for (std::size_t i = 0; i < count; ++i) {
    if (!(estimates[i].error <= tolerance_for_largest * largest)) {
      fail(Status::accuracy, "every formula cancels for these edges at this place; the error may be ",
           static_cast<double>(estimates[i].error / largest), " of the largest component");
    }
    values[i] = estimates[i].value.real() == 0 ? 0 : factor * estimates[i].value.real();
  }
  return values;
}

// Across a very thin plate every formula cancels, but the trace gives that component from the other two.
ExtendedTensor tensor_of(std::array<Estimate, 6> hessian, Extended overlap) {
  Estimate& worst = *std::ranges::max_element(std::span(hessian).first<3>(), {}, &Estimate::error);
  Estimate from_trace{-4 * extended_pi * overlap, 4 * extended_pi * overlap * extended_epsilon};
  for (const Estimate& other : std::span(hessian).first<3>()) {
    if (&other != &worst) {
      from_trace += {-other.value, other.error + extended_epsilon * magnitude(other.value)};
    }
  }
  worst = from_trace.error < worst.error ? from_trace : worst;
  return checked_values(hessian, -1 / (4 * extended_pi));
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
  const auto closed = [](const Geometry& g) { return closed_potential(g.source, g.offset); };
  return checked_values(derivatives({edges, {}, point}, no_derivative, Against::each_component, closed),
                        1)[0];
}

std::array<Extended, 3> cuboid_gradient(const Triple& edges, const Triple& point) {
  const auto closed = [](const Geometry& g) { return closed_gradient(g.source, g.offset); };
  const auto gradient = derivatives({edges, {}, point}, first_derivatives, Against::each_component, closed);
  // At the centre all three components change sign, so there is nothing to hold their errors against.
  return {gradient[0].value.real(), gradient[1].value.real(), gradient[2].value.real()};
}

ExtendedTensor cuboid_tensor(const Triple& edges, const Triple& point) {
  const auto closed = [](const Geometry& g) { return closed_hessian(g.source, g.offset); };
  return tensor_of(derivatives({edges, {}, point}, tensor_orders, Against::each_component, closed),
                   cuboid_overlap(edges, {}, point));
}

ExtendedTensor cuboid_mean_tensor(const Triple& source, const Triple& target, const Triple& offset,
                                  Against against) {
  const auto closed = [](const Geometry& g) { return closed_mean_hessian(g.source, g.target, g.offset); };
  return tensor_of(derivatives({source, target, offset}, tensor_orders, against, closed),
                   cuboid_overlap(source, target, offset));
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
