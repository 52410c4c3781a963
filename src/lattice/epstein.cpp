#include "lattice/epstein.hpp"

#include <utility>

#include "lattice/enumeration.hpp"
#include "lattice/phases.hpp"
#include "lattice/set_zeta.hpp"
#include "lattice/splitting.hpp"
#include "special/incomplete_bessel.hpp"
#include "special/incomplete_gamma.hpp"

namespace zetamag {
namespace {

/// Σ f(|p − centre|² unit²) exp(−2πi p·wave) over the points p of a grid, without the centre if it is
/// `skipped`. evaluate(arguments, count, values) gives f for a batch. The error counts roundings.
template <class Scalar, class Evaluate>
Estimate modulated_sum(const SummationGrid& grid, const Vector& centre, bool skipped, const Vector& wave,
                       Extended unit, const Evaluate& evaluate) {
  using Real = RealOf<Scalar>;
  const Basis& basis = grid.basis();
  Vector step_turns;
  for (int i = 0; i < basis.n; ++i) {
    step_turns[i] = -dot(basis.vectors[i], wave, basis.n);
  }
  Estimate total;
  Batch<Real> arguments;
  Batch<Real> turns;
  int count = 0;
  const auto flush = [&] {
    Batch<Scalar> values;
    evaluate(arguments, count, values);
    add_modulated(values, turns, std::exchange(count, 0), total);
  };
  const auto step_square = static_cast<Real>(basis.squares[0] * unit * unit);
  BallRows(basis, centre, grid.radius_square()).for_each([&](const Row& row) {
    const auto gap_square = static_cast<Real>(row.gap_square * unit * unit);
    const auto middle = static_cast<Real>(row.middle);
    Extended row_turns = 0;
    for (int i = 1; i < basis.n; ++i) {
      row_turns += static_cast<Extended>(row.steps[i]) * step_turns[i];
    }
    for (std::int64_t step = row.first; step <= row.last; ++step) {
      const Real along = static_cast<Real>(step) - middle;
      arguments[count] = gap_square + along * along * step_square;
      turns[count] =
          static_cast<Real>(less_whole_turns(row_turns + static_cast<Extended>(step) * step_turns[0]));
      if (!(skipped && arguments[count] == 0) && ++count == batch_capacity) {
        flush();
      }
    }
  });
  flush();
  return {total.value * grid.weight(), total.error * grid.weight()};
}

/// The upper gamma function at ω x, for a batch of x.
template <class Scalar>
void evaluate_upper(GammaOrder<Scalar> a, Scalar omega, const Batch<RealOf<Scalar>>& x, int count,
                    RealOf<Scalar> negligible, Batch<Scalar>& values) {
  if constexpr (std::is_same_v<Scalar, double>) {
    upper_gammas(a, x, count, negligible, values);
  } else {
    for (int i = 0; i < count; ++i) {
      values[i] = upper_gamma(a, omega * x[i], negligible);
    }
  }
}

/// The Crandall representation for a shift and a wave vector that have been moved near the origin.
template <class Scalar>
class EpsteinSum {
 public:
  using Real = RealOf<Scalar>;
  using Wide = WideOf<Scalar>;

  EpsteinSum(const Lattice& lattice, const SumShape& shape, const Location& shift, const Location& wave,
             Scalar nu)
      : lattice_(lattice),
        shape_(shape),
        shift_(shift),
        wave_(wave),
        nu_(nu),
        a_(GammaOrder<Scalar>::half_of(nu)),
        s_(GammaOrder<Scalar>::half_of(nu, -lattice.rank())),
        splitting_(lattice, shape, aim<Scalar>),
        omega_(splitting_.rotation<Scalar>()),
        height_argument_(
            static_cast<Real>(shape.height * splitting_.steepness * shape.height * splitting_.steepness)) {}

  [[nodiscard]] Estimate run() {
    if (wave_.on_lattice && !a_.is_pole() && s_.is_pole() && (shape_.height > 0 || s_.whole == 0)) {
      fail_at_pole(lattice_, shape_.nu);
    }
    // At ν = 0, −2, … the prefactor is 0, and only the poles of the lower functions are left.
    Estimate direct = a_.is_pole() ? Estimate{} : sum_over_points();
    Estimate dual = a_.is_pole() ? Estimate{} : sum_over_waves();
    if (shift_.on_lattice) {
      direct -= Estimate::term(Wide{lower(a_, 0)});
    }
    if (wave_.on_lattice) {
      dual += Estimate::term(Wide{lower(s_, omega_ * height_argument_)});
    }
    const Wide weight = splitting_.dual_weight<Wide>(lattice_);
    const ExtendedComplex phase = unit_phase<Real>(-dot(wave_.offset, shift_.offset, lattice_.rank()));
    const Wide prefactor = splitting_.prefactor<Scalar>(nu_);
    const Extended dual_terms = magnitude(weight) * dual.error;
    dual_size_ = magnitude(prefactor) * dual_terms;
    return {prefactor * (direct.value + weight * phase * dual.value),
            magnitude(prefactor) * rounding_error<Scalar>(shape_, 0, direct.error + dual_terms)};
  }

  /// The sum, unless it misses the promised accuracy.
  [[nodiscard]] ExtendedComplex checked_value() {
    const Estimate sum = run();
    const Extended nearest_size =
        nearest_term_size(lattice_, shape_, 0) * nearest_term_count(lattice_, shape_);
    require_accuracy(shape_.nu, 0, sum.value, sum.error,
                     std::max(nearest_size, shape_.nu.real() < lattice_.rank() ? dual_size_ : 0));
    return sum.value;
  }

 private:
  [[nodiscard]] Scalar lower(GammaOrder<Scalar> order, Scalar x) const {
    if (!a_.is_pole()) {
      return lower_gamma(order, x);
    }
    Scalar residue = 0;
    lower_gamma_residues<Scalar>(order, x, {&residue, 1});
    return residue;
  }

  [[nodiscard]] Estimate sum_over_points() const {
    const Real negligible = std::exp(splitting_.log_negligible_direct);
    const auto evaluate = [&](Batch<Real>& x, int count, Batch<Scalar>& values) {
      for (int i = 0; i < count; ++i) {
        x[i] += height_argument_;
      }
      evaluate_upper(a_, omega_, x, count, negligible, values);
    };
    return modulated_sum<Scalar>(splitting_.points, shift_.offset, shift_.on_lattice, wave_.offset,
                                 splitting_.steepness, evaluate);
  }

  [[nodiscard]] Estimate sum_over_waves() const {
    const Real negligible = std::exp(splitting_.log_negligible_dual);
    const Scalar turn_back = reciprocal(omega_);
    const auto evaluate = [&](const Batch<Real>& x, int count, Batch<Scalar>& values) {
      if (height_argument_ == 0) {
        evaluate_upper(-s_, turn_back, x, count, negligible, values);
        return;
      }
      for (int i = 0; i < count; ++i) {
        const bool counts = !splitting_.is_negligible_wave(x[i], height_argument_);
        values[i] = counts ? incomplete_bessel(s_, turn_back * x[i], omega_ * height_argument_) : 0;
      }
    };
    Vector centre{};
    add_multiple(centre, -1, wave_.offset, lattice_.rank());
    return modulated_sum<Scalar>(splitting_.waves, centre, wave_.on_lattice, shift_.offset,
                                 extended_pi / splitting_.steepness, evaluate);
  }

  const Lattice& lattice_;
  const SumShape& shape_;
  const Location& shift_;
  const Location& wave_;
  Scalar nu_;
  GammaOrder<Scalar> a_;  // ν/2
  GammaOrder<Scalar> s_;  // (ν − n)/2
  Splitting splitting_;
  Scalar omega_;
  Real height_argument_;
  Extended dual_size_ = 0;  // The sum of the moduli of the dual terms, after run().
};

Extended nearest_other_square(const Basis& basis, const Location& location) {
  return nearest_square(basis, location.offset, [&](const Coordinates& steps) {
    return !location.on_lattice || is_not_origin(steps);
  });
}

ExtendedComplex single_power(ExtendedComplex nu, Extended square) {
  const ExtendedComplex value = power_of(square, nu / -2.0L);
  require_accuracy(nu, 0, value, 0, 0);
  return value;
}

ExtendedComplex reduced_epstein_zeta(const Lattice& lattice, std::complex<double> nu, const Location& shift,
                                     const Location& wave) {
  const Extended height_square = lattice.height_square(shift.offset);
  if (lattice.rank() == 0) {
    return shift.on_lattice ? 0 : single_power(nu, height_square);
  }
  const Extended nearest = std::sqrt(nearest_other_square(lattice.reduced(), shift) + height_square);
  const SumShape shape{.nu = nu,
                       .nearest = nearest,
                       .height = std::sqrt(height_square),
                       .nearest_wave = std::sqrt(nearest_other_square(lattice.dual(), wave)),
                       .clearance = shift.on_lattice ? 0 : nearest,
                       .shift = &shift,
                       .wave = &wave};
  if (may_suit_double(lattice, shape)) {
    const Estimate quick = EpsteinSum<double>(lattice, shape, shift, wave, nu.real()).run();
    const bool underflows = magnitude(quick.value) < std::numeric_limits<double>::min();
    // The first test of the error spares most calls a power.
    if (!underflows && (is_good_in_double(quick.value, quick.error, 0) ||
                        is_good_in_double(quick.value, quick.error, nearest_term_size(lattice, shape, 0)))) {
      return quick.value;
    }
  }
  return nu.imag() == 0 ? EpsteinSum<Extended>(lattice, shape, shift, wave, nu.real()).checked_value()
                        : EpsteinSum<ExtendedComplex>(lattice, shape, shift, wave, nu).checked_value();
}

}  // namespace

std::complex<double> epstein_zeta(const Lattice& lattice, std::complex<double> nu, std::span<const double> r,
                                  std::span<const double> k) {
  require_exponent(nu);
  const Location shift = lattice.locate(to_vector(r));
  const Location wave = lattice.locate_wave(k);
  ExtendedComplex value = reduced_epstein_zeta(lattice, nu, shift, wave);
  if (!wave.on_lattice && is_not_origin(shift.anchor)) {
    value *= unit_phase<double>(-lattice.turns(k, shift.anchor));
  }
  constexpr std::string_view name = "the lattice sum";
  return {to_double(name, value.real()), to_double(name, value.imag())};
}

}  // namespace zetamag
