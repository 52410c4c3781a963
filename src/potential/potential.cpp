#include "potential/potential.hpp"

#include <algorithm>
#include <limits>

#include "body/continuation.hpp"
#include "body/smoothed_images.hpp"
#include "body/summand.hpp"
#include "lattice/set_zeta.hpp"
#include "lattice/symmetry.hpp"
#include "potential/ball_as_point.hpp"
#include "potential/parts.hpp"
#include "support/underflow.hpp"

namespace zetamag {
namespace {

// What full precision promises, against the value or the nearest terms.
constexpr Extended promised_error = 2e-14L;
constexpr Extended promised_error_if_hard = 1e-13L;  // for complex ν, or |m| above the next
constexpr int highest_easy_derivative = 4;

// Whether U^(m) is exactly zero, where summands might be far too large to show it.
bool vanishes_by_symmetry(const PotentialCase& problem) {
  const auto& [lattice, pair, settings, placement, checkpoint] = problem;
  for (int axis = 0; axis < pair.dimension() && !problem.omits_anchor(); ++axis) {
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

Extended tolerance_of(const BodyPair& pair, const PotentialSettings& settings) {
  const bool hard = pair.nu().imag() != 0 || pair.derivative_order() > highest_easy_derivative;
  return std::max<Extended>(settings.tolerance, hard ? promised_error_if_hard : promised_error);
}

Parts one_summand(const PotentialCase& problem) {
  // Two points in one place add nothing.
  if (problem.omits_anchor() || problem.nearest() == 0) {
    return {.near{}, .far{}, .vanishes = true};
  }
  return {.near = summand(problem.pair, problem.placement.offset_from({})),
          .far{},
          .point_terms = problem.pair.derivative_bound(problem.nearest())};
}

bool is_set_by_hand(const PotentialSettings& settings) { return settings.near_field || settings.order; }

bool is_within_contact(const PotentialCase& problem) {
  return !problem.omits_anchor() && problem.nearest() <= problem.pair.contact();
}

// The expansion can take seconds, so it is not tried where it must fail too. Its error is at least that of
// one summand, and close cylinders have no other summand than that of the Gaussians.
bool expansion_may_do_better(const PotentialCase& problem, const Parts& by_gaussians) {
  if (!is_within_contact(problem)) {
    return true;
  }
  if (!problem.pair.source().is_box() || !problem.pair.target().is_box()) {
    return false;
  }
  Parts generous = by_gaussians;
  generous.point_terms += by_gaussians.sum().error;
  generous.largest_summand = std::numeric_limits<Extended>::infinity();
  return !(one_summand(problem).near.error > tolerance_of(problem.pair, problem.settings) * generous.scale());
}

Parts by_best_method(const PotentialCase& problem) {
  const BodyPair& pair = problem.pair;
  const bool by_hand = is_set_by_hand(problem.settings);
  if (needs_series(pair) && !by_hand && !problem.omits_anchor()) {
    require_converging_series(pair, length_of(problem.placement.reduced_point()));
  }
  if (problem.lattice.rank() == 0) {
    return one_summand(problem);
  }
  if (pair.contact() > 0 && has_smoothed_form(pair) && !by_hand) {
    if (const std::optional<Parts> parts = by_gaussians(problem)) {
      const bool accurate = std::isfinite(parts->scale()) &&
                            parts->sum().error <= tolerance_of(pair, problem.settings) * parts->scale();
      if (parts->at_pole || accurate || !expansion_may_do_better(problem, *parts)) {
        return *parts;
      }
    }
  }
  return by_expansion(problem);
}

// The least of the case's lengths and of their reciprocals. Its power -ν changes fastest with ν.
Extended most_extreme_length(const PotentialCase& problem) {
  const Body& source = problem.pair.source();
  const Body& target = problem.pair.target();
  Extended least = 1;
  for (int axis = 0; axis < problem.lattice.dimension(); ++axis) {
    const Extended period =
        axis < problem.lattice.rank() ? std::sqrt(problem.lattice.reduced().squares[axis]) : 0;
    for (const Extended length : std::initializer_list<Extended>{
             period, std::abs(problem.placement.reduced_point()[axis]), source.edge(axis), target.edge(axis),
             source.radius(), target.radius(), problem.pair.contact()}) {
      least = length > 0 ? std::min({least, length, 1 / length}) : least;
    }
  }
  return least;
}

// The constant term of the Laurent series in ν, from values on a circle round the pole.
Parts finite_part(const PotentialCase& problem) {
  const BodyPair& pair = problem.pair;
  Parts parts{.near{}, .far{}, .point_terms = problem.point_terms()};
  const auto beside_pole = [&](ExtendedComplex nu) {
    const BodyPair moved(pair.source(), pair.target(), nu, pair.m());
    const Parts value =
        by_best_method({problem.lattice, moved, problem.settings, problem.placement, problem.checkpoint});
    parts.largest_summand = value.largest_summand;
    parts.truncation = std::max(parts.truncation, value.truncation);
    return value.near + value.far;
  };
  // A gap between bodies can be as small as a rounding of any length.
  const Extended radius = continuation_radius(extended_epsilon * most_extreme_length(problem));
  const Estimate regular = laurent_parts(beside_pole, pair.nu(), pair.nu().real(), radius).regular;
  parts.near = {regular.value.real(), regular.error};
  return parts;
}

Parts past_any_pole(const PotentialCase& problem) {
  const Parts parts = by_best_method(problem);
  if (parts.at_pole && !problem.settings.finite_part) {
    fail_at_pole(problem.lattice, problem.pair.nu());
  }
  return parts.at_pole ? finite_part(problem) : parts;
}

// A body and a point give the same mean, whichever of them is the source.
Parts with_ball_as_point(const PotentialCase& problem, const Body& other) {
  const Body centre = Body::point(other.dimension());
  const BodyPair pair(other, centre, problem.pair.nu(), problem.pair.m());
  Parts parts =
      past_any_pole({problem.lattice, pair, problem.settings, problem.placement, problem.checkpoint});
  parts.far += {background_in_ball(problem), 0};
  return parts;
}

Parts parts_of(const Lattice& lattice, const BodyPair& pair, const PotentialSettings& settings,
               const Vector& point, const std::function<void()>& checkpoint) {
  const Placement placement(lattice, point, pair.contact() == 0);
  const PotentialCase problem{lattice, pair, settings, placement, checkpoint};
  const Body* outside_ball = is_set_by_hand(settings) ? nullptr : body_outside_ball(problem);
  // The parts are computed even where they must cancel, because a pole is refused there too.
  const Parts parts =
      outside_ball != nullptr ? with_ball_as_point(problem, *outside_ball) : past_any_pole(problem);
  // A truncation that was fixed by hand need not be symmetric, and its error is what the caller asks for.
  const bool truncated = settings.near_field && settings.order;
  return !truncated && vanishes_by_symmetry(problem) ? Parts{.near{}, .far{}, .vanishes = true} : parts;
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
