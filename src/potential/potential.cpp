// U = Σ_near S + D_Ω Z_far. The zeta function's cost and its cancellation both grow with the set that it
// leaves out, so it leaves out only a core, and D_Ω |x|^-ν is subtracted from each other near summand
// instead.
#include "potential/potential.hpp"

#include <algorithm>

#include "body/summand.hpp"
#include "lattice/set_zeta.hpp"
#include "lattice/symmetry.hpp"
#include "potential/near_field.hpp"
#include "support/underflow.hpp"

namespace zetamag {
namespace {

// What full precision promises, against the value or the nearest terms.
constexpr Extended promised_error = 2e-14L;
constexpr Extended promised_error_if_hard = 1e-13L;  // for complex ν, or |m| above the next
constexpr int highest_easy_derivative = 4;

// The largest summand counts among the nearest terms, but only up to this many times the value or the terms
// between points. Otherwise huge summands that cancel would excuse a value without a correct digit.
constexpr Extended most_cancellation = 1000;

// Within 2^±40, the highest derivative of the steepest power law stays far inside the range of Extended.
constexpr int largest_plain_exponent = 40;

// Lattice accepts spacings down to 1e-250.
constexpr Extended most_spacings_in_unit = 1e240L;

// Rounding estimates are summed as if all had one sign, so they may be this much above the truncation's
// share.
constexpr Extended rounding_allowance = 256;

// U over the product of the volumes, in parts.
struct Parts {
  Estimate near;
  Estimate far;
  Extended truncation = 0;
  Extended point_terms = 0;  // the size of the nearest terms, as if the bodies were points
  Extended largest_summand = 0;
  bool vanishes = false;  // by symmetry

  [[nodiscard]] Estimate sum() const { return near + far + Estimate{0, truncation}; }

  // What the error is held against.
  [[nodiscard]] Extended scale() const {
    const Extended size = std::max(point_terms, std::abs(sum().value));
    return std::max(size, std::min(largest_summand, most_cancellation * size));
  }
};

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

// D_Ω Z, for a lattice and a point that are given in this unit of length.
template <class Scalar>
Estimate zeta_term(const Lattice& lattice, Scalar nu, const ShapeOperator& shape, const PointSet& core,
                   const Vector& point, Extended unit) {
  const auto zeta = set_zeta_derivatives(lattice, nu, shape.indices(), core, point, Precision::extended);
  Estimate sum;
  for (const ShapeOperator::Term& term : shape.terms()) {
    if (zeta.is_pole(term.index)) {
      fail_at_pole(lattice, nu);
    }
    const Extended weight = term.coefficient * integer_power(shape.unit() / unit, term.order);
    sum += weight * Estimate{zeta.values[term.index], zeta.errors[term.index]};
  }
  return sum;
}

// In an extreme unit of length the high derivatives of Z would leave the range although their terms are in
// it.
Estimate far_field(const Lattice& lattice, const BodyPair& pair, const ShapeOperator& shape,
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
  return power_of(unit, -pair.nu() - static_cast<Extended>(pair.derivative_order())) *
         on(Lattice(lattice.dimension(), lattice.rank(), vectors), unit);
}

Parts one_summand(const BodyPair& pair, const Placement& placement) {
  const Extended nearest = std::max(length_of(placement.reduced_point()), pair.contact());
  if (nearest == 0) {
    return {.near{}, .far{}, .vanishes = true};  // Two points in one place add nothing.
  }
  return {.near = summand(pair, placement.offset_from({})),
          .far{},
          .point_terms = pair.derivative_bound(nearest)};
}

Parts expansion(const Lattice& lattice, const BodyPair& pair, const PotentialSettings& settings,
                const Placement& placement, const std::function<void()>& checkpoint) {
  const NearField near(lattice, pair, settings, placement);
  Parts parts{{}, {}, near.truncation(), near.scale()};
  std::vector<Coordinates> core;
  Estimate beyond_core;
  near.for_each([&](const Coordinates& image) {
    if (checkpoint) {
      checkpoint();
    }
    const Offset offset = placement.offset_from(image);
    const Extended distance = length_of(offset.value);
    if (distance > near.core_radius()) {
      beyond_core += remainder_at(pair, near, offset);
      return;
    }
    const Estimate term = summand(pair, offset);
    if (pair.decay() > 0 || distance <= near.nearest()) {
      parts.largest_summand = std::max(parts.largest_summand, std::abs(term.value));
    }
    core.push_back(image);
    parts.near += term;
  });
  parts.near += beyond_core;
  parts.far = far_field(lattice, pair, pair.shape(near.order()), PointSet(std::move(core)),
                        placement.reduced_point());
  return parts;
}

// Whether U^(m) is exactly zero, where summands might be far too large to show it.
bool vanishes_by_symmetry(const Lattice& lattice, const BodyPair& pair, const Placement& placement) {
  for (int axis = 0; axis < pair.dimension(); ++axis) {
    for (const double edge : {pair.source().edge(axis), pair.target().edge(axis)}) {
      // Such a body joins its images into an endless rod, along which nothing changes.
      if (pair.m()[axis] > 0 && edge > 0 && is_period(lattice, axis, edge)) {
        return true;
      }
    }
  }
  return !pair.source().has_given_moments() && !pair.target().has_given_moments() &&
         has_odd_symmetry(lattice, placement.reduced_point(), pair.m());
}

Parts parts_of(const Lattice& lattice, const BodyPair& pair, const PotentialSettings& settings,
               const Vector& point, const std::function<void()>& checkpoint) {
  const Placement placement(lattice, point, pair.contact() == 0);
  // The parts are computed even where they must cancel, because a pole is refused there too.
  const Parts parts = lattice.rank() == 0 ? one_summand(pair, placement)
                                          : expansion(lattice, pair, settings, placement, checkpoint);
  // A truncation that was fixed by hand need not be symmetric, and its error is what the caller asks for.
  const bool truncated = settings.near_field && settings.order;
  return !truncated && vanishes_by_symmetry(lattice, pair, placement)
             ? Parts{.near{}, .far{}, .vanishes = true}
             : parts;
}

Extended tolerance_of(const BodyPair& pair, const PotentialSettings& settings) {
  const bool hard = pair.nu().imag() != 0 || pair.derivative_order() > highest_easy_derivative;
  return std::max<Extended>(settings.tolerance, hard ? promised_error_if_hard : promised_error);
}

Extended volumes_of(const BodyPair& pair) { return pair.source().volume() * pair.target().volume(); }

// Throws an error that names what the caller can change, unless the parts are accurate enough.
void require_accuracy(const BodyPair& pair, const PotentialSettings& settings, const Parts& parts) {
  if (!std::isfinite(magnitude(parts.sum().value))) {
    fail(Status::overflow,
         "the terms of the result overflow at these arguments; they must be within ±1e4932");
  }
  const Extended tolerance = tolerance_of(pair, settings);
  const Extended scale = parts.scale();
  const Extended truncation = settings.near_field && settings.order ? 0 : parts.truncation;
  const Extended error = parts.near.error + parts.far.error + truncation;
  if (error <= tolerance * scale) {
    return;
  }
  const std::string shortfall = "the error may be " + to_text(static_cast<double>(error / scale)) +
                                " against a tolerance of " + to_text(static_cast<double>(tolerance));
  if (needs_series(pair) && parts.near.error > std::max(parts.far.error, truncation)) {
    if (pair.known_order() == pair.highest_order() && pair.known_order() < Body::highest_moment) {
      fail(Status::accuracy, "moments up to order ", pair.known_order(),
           " are too few for bodies so close: ", shortfall);
    }
    fail(Status::too_close, "the bodies are too close for the series that these shapes need: ", shortfall);
  }
  if (settings.near_field && 2 * truncation > error) {
    fail(Status::accuracy, "the near field of ", *settings.near_field, " is too small: ", shortfall);
  }
  fail(Status::accuracy, "the terms cancel for nu = ", exponent_text(pair.nu()), ": ", shortfall);
}

}  // namespace

Estimate potential(const Lattice& lattice, const BodyPair& pair, const PotentialSettings& settings,
                   const Vector& point, const std::function<void()>& checkpoint) {
  const Parts parts = parts_of(lattice, pair, settings, point, checkpoint);
  require_accuracy(pair, settings, parts);
  return volumes_of(pair) * parts.sum();
}

RoundedPotential rounded_potential(const Lattice& lattice, const BodyPair& pair,
                                   const PotentialSettings& settings, const Vector& point,
                                   const std::function<void()>& checkpoint) {
  const Parts parts = parts_of(lattice, pair, settings, point, checkpoint);
  if (parts.vanishes) {
    return {};
  }
  require_accuracy(pair, settings, parts);
  const Extended scale = volumes_of(pair) * parts.scale();
  const Estimate u = volumes_of(pair) * parts.sum();
  // A value within its error of zero may be zero, which does not underflow.
  if (magnitude(u.value) > u.error || !std::isnormal(scale)) {
    require_no_underflow(scale, tolerance_of(pair, settings));
  }
  const std::complex<double> value{to_double("the result", u.value.real()),
                                   to_double("the result", u.value.imag())};
  const Extended error =
      u.error + unit_roundoff<double> * magnitude(u.value) + std::numeric_limits<double>::denorm_min();
  return {value, error <= std::numeric_limits<double>::max() ? static_cast<double>(error)
                                                             : std::numeric_limits<double>::infinity()};
}

}  // namespace zetamag
