#include "potential/potential.hpp"

#include <algorithm>

#include "batch.hpp"
#include "body.hpp"
#include "lattice.hpp"
#include "options.hpp"

namespace zetamag::capi {
namespace {

// The range over which the summands have been tested.
constexpr double largest_exponent = 100;
constexpr int highest_derivative = 20;

// The integral for close cuboids has no digit left beyond this.
constexpr double largest_imaginary_part = 40;

std::optional<int> unless_automatic(std::string_view name, int value, int limit) {
  require_count(name, value, ZETAMAG_AUTOMATIC, limit);
  return value == ZETAMAG_AUTOMATIC ? std::nullopt : std::optional(value);
}

const Body& checked_body(std::string_view name, const zetamag_body* handle, int d) {
  const Body& body = non_null(name, handle)->body;
  if (body.dimension() != d) {
    fail(Status::dimension_mismatch, name, " has ", body.dimension(),
         " dimensions; it must have the lattice's ", d);
  }
  return body;
}

Extended checked_exponent(std::string_view name, double value, double limit = largest_exponent) {
  require_finite(name, value);
  if (std::abs(value) > limit) {
    fail(Status::past_limit, name, " is ", value, "; it must be from ", -limit, " to ", limit);
  }
  return value;
}

ExtendedComplex checked_exponent(const double* nu) {
  non_null("nu", nu);
  return {checked_exponent("nu[0]", nu[0]), checked_exponent("nu[1]", nu[1], largest_imaginary_part)};
}

std::span<const std::int32_t> checked_derivative(const std::int32_t* m, int d) {
  const std::span orders(non_null("m", m), d);
  require_count("the sum of m", checked_total_order("m", orders), 0, highest_derivative);
  return orders;
}

struct Call {
  const zetamag_lattice* lattice;
  const zetamag_body* source;
  const zetamag_body* target;
  ExtendedComplex nu;
  const std::int32_t* m;
  std::int64_t count;
  const double* points;
  const zetamag_options* options;

  /// Writes `parts` numbers for each point to `values`, and one to `errors` unless that is null.
  void write(int parts, double* values, double* errors) const {
    const Lattice& sites = *non_null("lattice", lattice)->lattice;
    const int d = sites.dimension();
    const BodyPair pair(checked_body("source", source, d), checked_body("target", target, d), nu,
                        checked_derivative(m, d));
    const auto entries = checked_points("points", count, d, points);
    if (count > 0) {
      non_null("values", values);
    }
    const zetamag_options& chosen = or_defaults(options);
    std::vector<double> estimates(count);
    Heartbeat heartbeat(chosen.execution.lasting(potential_seconds(sites, count)));
    const auto evaluate = [&](std::int64_t i, std::span<Extended> results) {
      const RoundedPotential u =
          rounded_potential(sites, pair, chosen.potential, to_vector(entries.subspan(i * d, d)),
                            [&] { heartbeat(static_cast<double>(i) / static_cast<double>(count)); });
      results.back() = u.value.imag();
      results.front() = u.value.real();
      estimates[i] = u.error;
    };
    std::ranges::copy(evaluate_batch("points", count, parts, 1, heartbeat.execution(), evaluate), values);
    if (errors != nullptr) {
      std::ranges::copy(estimates, errors);
    }
  }
};

}  // namespace
}  // namespace zetamag::capi

using namespace zetamag;
using namespace zetamag::capi;

int32_t zetamag_options_set_tolerance(zetamag_options* options, double tolerance) {
  constexpr double loosest = 0.1;
  return guarded([&] {
    require_finite("tolerance", tolerance);
    if (tolerance < 0 || tolerance > loosest) {
      fail(Status::invalid_argument, "tolerance is ", tolerance, "; it must be from 0 to ", loosest);
    }
    non_null("options", options)->potential.tolerance = tolerance;
  });
}

int32_t zetamag_options_set_near_field(zetamag_options* options, int32_t half_width) {
  constexpr int widest = 1000000;
  return guarded([&] {
    non_null("options", options)->potential.near_field = unless_automatic("half_width", half_width, widest);
  });
}

int32_t zetamag_options_set_expansion_order(zetamag_options* options, int32_t order) {
  return guarded(
      [&] { non_null("options", options)->potential.order = unless_automatic("order", order, max_order); });
}

int32_t zetamag_potential(const zetamag_lattice* lattice, const zetamag_body* source,
                          const zetamag_body* target, double nu, const int32_t* m, int64_t count,
                          const double* points, const zetamag_options* options, double* values) {
  return guarded([&] {
    Call{lattice, source, target, checked_exponent("nu", nu), m, count, points, options}.write(1, values,
                                                                                               nullptr);
  });
}

int32_t zetamag_potential_complex(const zetamag_lattice* lattice, const zetamag_body* source,
                                  const zetamag_body* target, const double nu[2], const int32_t* m,
                                  int64_t count, const double* points, const zetamag_options* options,
                                  double* values) {
  return guarded([&] {
    Call{lattice, source, target, checked_exponent(nu), m, count, points, options}.write(2, values, nullptr);
  });
}

int32_t zetamag_potential_with_error(const zetamag_lattice* lattice, const zetamag_body* source,
                                     const zetamag_body* target, double nu, const int32_t* m, int64_t count,
                                     const double* points, const zetamag_options* options, double* values,
                                     double* errors) {
  return guarded([&] {
    Call{lattice, source, target, checked_exponent("nu", nu), m, count, points, options}.write(
        1, values, count > 0 ? non_null("errors", errors) : nullptr);
  });
}

int32_t zetamag_potential_complex_with_error(const zetamag_lattice* lattice, const zetamag_body* source,
                                             const zetamag_body* target, const double nu[2], const int32_t* m,
                                             int64_t count, const double* points,
                                             const zetamag_options* options, double* values, double* errors) {
  return guarded([&] {
    Call{lattice, source, target, checked_exponent(nu), m, count, points, options}.write(
        2, values, count > 0 ? non_null("errors", errors) : nullptr);
  });
}
