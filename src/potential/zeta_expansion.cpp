// U = Σ_near S + D_Ω Z_far. The zeta function's cost and its cancellation both grow with the set that it
// leaves out, so it leaves out only a core, and D_Ω |x|^-ν is subtracted from each other near summand
// instead.
#include <algorithm>

#include "body/summand.hpp"
#include "lattice/set_zeta.hpp"
#include "potential/near_field.hpp"
#include "potential/parts.hpp"

namespace zetamag {
namespace {

// Within 2^±40, the highest derivative of the steepest power law stays far inside the range of Extended.
constexpr int largest_plain_exponent = 40;

// Lattice accepts spacings down to 1e-250.
constexpr Extended most_spacings_in_unit = 1e240L;

// Rounding estimates are summed as if all had one sign, so they may be this much above the truncation's
// share.
constexpr Extended rounding_allowance = 256;

// What a summand has beyond the order of the expansion.
Estimate remainder_at(const BodyPair& pair, const NearField& near, const Offset& offset) {
  const auto x = std::span(offset.value).first(pair.dimension());
  const auto series = [&] { return summand_series(pair, x, near.order() + 1, near.truncation_share()); };
  if (needs_series(pair)) {
    return series();
  }
  // The difference is cheaper than the rest of the series, but cancels where the summands grow with distance.
  const Estimate difference =
      summand(pair, offset) - pair.shape(near.order()).on_power_law(pair.nu(), x, 0, near.order());
  if (difference.error <= rounding_allowance * near.truncation_share()) {
    return difference;
  }
  return std::ranges::min(difference, series(), {}, &Estimate::error);
}

// D_Ω Z, for a lattice and a point that are given in this unit of length. Empty at a pole.
template <class Scalar>
std::optional<Estimate> zeta_term(const Lattice& lattice, Scalar nu, const ShapeOperator& shape,
                                  const PointSet& core, const Vector& point, Extended unit) {
  const auto zeta = set_zeta_derivatives(lattice, nu, shape.indices(), core, point, Precision::extended);
  Estimate sum;
  for (const ShapeOperator::Term& term : shape.terms()) {
    if (zeta.is_pole(term.index)) {
      return std::nullopt;
    }
    const Extended weight = term.coefficient * integer_power(shape.unit() / unit, term.order);
    sum += weight * Estimate{zeta.values[term.index], zeta.errors[term.index]};
  }
  return sum;
}

// In an extreme unit of length the high derivatives of Z would leave the range although their terms are in
// it.
std::optional<Estimate> far_field(const Lattice& lattice, const BodyPair& pair, const ShapeOperator& shape,
                                  const PointSet& core, Vector point) {
  const auto on = [&](const Lattice& sites, Extended unit) {
    return pair.nu().imag() == 0 ? zeta_term(sites, pair.nu().real(), shape, core, point, unit)
                                 : zeta_term(sites, pair.nu(), shape, core, point, unit);
  };
  const int exponent =
      std::ilogb(std::clamp(pair.contact(), lattice.spacing(), most_spacings_in_unit * lattice.spacing()));
  if (std::abs(exponent) <= largest_plain_exponent) {
    return on(lattice, 1);
  }
  const Extended unit = std::ldexp(1.0L, exponent);
  std::vector<double> vectors;
  for (const double entry : lattice.vectors()) {
    vectors.push_back(std::ldexp(entry, -exponent));
  }
  for (Extended& entry : point) {
    entry /= unit;
  }
  const std::optional<Estimate> sum = on(Lattice(lattice.dimension(), lattice.rank(), vectors), unit);
  return sum ? std::optional(power_of(unit, -pair.nu() - static_cast<Extended>(pair.derivative_order())) *
                             *sum)
             : sum;
}

}  // namespace

Parts by_expansion(const PotentialCase& problem) {
  const BodyPair& pair = problem.pair;
  const NearField near(problem);
  Parts parts{{}, {}, near.truncation(), problem.point_terms()};
  std::vector<Coordinates> core;
  Estimate beyond_core;
  near.for_each([&](const Coordinates& image) {
    problem.checkpoint();
    if (problem.omits_anchor() && image == Coordinates{}) {
      core.push_back(image);
      return;
    }
    const Offset offset = problem.placement.offset_from(image);
    const Extended distance = length_of(offset.value);
    if (distance > near.core_radius()) {
      beyond_core += remainder_at(pair, near, offset);
      return;
    }
    const Estimate term = summand(pair, offset);
    if (pair.decay() > 0 || distance <= problem.nearest()) {
      parts.largest_summand = std::max(parts.largest_summand, std::abs(term.value));
    }
    core.push_back(image);
    parts.near += term;
  });
  parts.near += beyond_core;
  const std::optional<Estimate> far = far_field(problem.lattice, pair, pair.shape(near.order()),
                                                PointSet(std::move(core)), problem.placement.reduced_point());
  parts.far = far.value_or(Estimate{});
  parts.at_pole = !far;
  return parts;
}

}  // namespace zetamag
