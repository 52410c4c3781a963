// U = Σ_near S + D_Ω Z_far. The zeta function's cost and its cancellation both grow with the set that it
// leaves out, so it leaves out only a core, and D_Ω |x|^-ν is subtracted from each other near summand
// instead.
#include "potential/potential.hpp"

#include <algorithm>

#include "body/summand.hpp"
#include "lattice/set_zeta.hpp"
#include "potential/near_field.hpp"

namespace zetamag {
namespace {

// What full precision promises, against the value or the nearest terms.
constexpr Extended promised_error = 2e-14L;
constexpr Extended promised_error_if_hard = 1e-13L;  // for complex ν, or |m| above the next
constexpr int highest_easy_derivative = 4;

// Offsets are known to this part of the coordinates that they came from: a few roundings of a double.
constexpr Extended coordinate_rounding = 0x1p-51L;

// Rounding estimates are summed as if all had one sign, so they may be this much above the truncation's
// share.
constexpr Extended rounding_allowance = 256;

// The parts of U over the product of the volumes.
struct Parts {
  Estimate near;
  Estimate far;
  Extended truncation = 0;
  Extended scale = 0;  // of the nearest terms
};

Estimate summand_at(const BodyPair& pair, const Vector& point, const Vector& offset) {
  const Extended slack = coordinate_rounding * (length_of(point) + length_of(offset));
  return summand(pair, std::span(offset).first(pair.m().size()), slack);
}

// What a summand has beyond the order of the expansion.
Estimate remainder_at(const BodyPair& pair, const NearField& near, const Vector& point,
                      const Vector& offset) {
  const auto x = std::span(offset).first(pair.m().size());
  const auto series = [&] { return summand_series(pair, x, near.order() + 1, near.truncation_share()); };
  if (needs_series(pair)) {
    return series();
  }
  // The difference is cheaper than the rest of the series, but cancels where the summands grow with distance.
  Estimate difference = summand_at(pair, point, offset);
  difference += -1.0L * pair.shape(near.order()).on_power_law(pair.nu(), x, 0, near.order());
  if (difference.error <= rounding_allowance * near.truncation_share()) {
    return difference;
  }
  return std::ranges::min(difference, series(), {}, &Estimate::error);
}

template <class Scalar>
void add_zeta_term(const Lattice& lattice, Scalar nu, const ShapeOperator& shape, const PointSet& core,
                   const Vector& point, Parts& parts) {
  const auto zeta = set_zeta_derivatives(lattice, nu, shape.indices(), core, point, Precision::extended);
  for (const ShapeOperator::Term& term : shape.terms()) {
    if (zeta.is_pole(term.index)) {
      fail_at_pole(lattice, nu);
    }
    const Extended weight = term.coefficient * integer_power(shape.unit(), term.order);
    parts.far += weight * Estimate{zeta.values[term.index], zeta.errors[term.index]};
  }
}

Parts one_summand(const BodyPair& pair, const Vector& point) {
  const Extended nearest = std::max(length_of(point), pair.contact());
  return {summand_at(pair, point, point), {}, 0, nearest > 0 ? pair.derivative_bound(nearest) : 0};
}

Parts expansion(const Lattice& lattice, const BodyPair& pair, const PotentialSettings& settings,
                const Vector& point, const std::function<void()>& checkpoint) {
  const NearField near(lattice, pair, settings, point);
  const ShapeOperator& shape = pair.shape(near.order());
  Parts parts{{}, {}, near.truncation(), near.scale()};
  std::vector<Coordinates> core;
  Estimate beyond_core;
  near.for_each([&](const Coordinates& z, const Vector& offset) {
    if (checkpoint) {
      checkpoint();
    }
    const Extended distance = length_of(offset);
    if (distance > near.core_radius()) {
      beyond_core += remainder_at(pair, near, point, offset);
      return;
    }
    const Estimate term = summand_at(pair, point, offset);
    if (pair.decay() > 0 || distance <= near.nearest()) {
      parts.scale = std::max(parts.scale, std::abs(term.value));
    }
    core.push_back(z);
    parts.near += term;
  });
  parts.near += beyond_core;
  const PointSet excluded(std::move(core));
  if (pair.nu().imag() == 0) {
    add_zeta_term(lattice, pair.nu().real(), shape, excluded, point, parts);
  } else {
    add_zeta_term(lattice, pair.nu(), shape, excluded, point, parts);
  }
  return parts;
}

// Throws an error that names what the caller can change, unless the parts are accurate enough.
void require_accuracy(const BodyPair& pair, const PotentialSettings& settings, const Parts& parts) {
  const bool hard = pair.nu().imag() != 0 || pair.derivative_order() > highest_easy_derivative;
  const Extended tolerance =
      std::max<Extended>(settings.tolerance, hard ? promised_error_if_hard : promised_error);
  const Extended scale = std::max(parts.scale, std::abs(parts.near.value + parts.far.value));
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
  const Parts parts =
      lattice.rank() == 0 ? one_summand(pair, point) : expansion(lattice, pair, settings, point, checkpoint);
  require_accuracy(pair, settings, parts);
  Estimate sum = parts.near;
  sum += parts.far;
  sum.error += parts.truncation;
  return pair.source().volume() * pair.target().volume() * sum;
}

}  // namespace zetamag
