#include "lattice/epstein.hpp"

#include <vector>

#include "lattice/enumeration.hpp"
#include "lattice/set_zeta.hpp"
#include "lattice/splitting.hpp"
#include "special/incomplete_bessel.hpp"
#include "special/incomplete_gamma.hpp"

namespace zetamag {
namespace {

struct Total {
  ExtendedComplex sum;
  Extended magnitude = 0;
};

struct Estimate {
  ExtendedComplex value;
  Extended error = 0;
  Extended scale = 0;
};

/// Σ term(|p − centre|²) exp(−2πi p·wave) over the points p of a ball, with lengths multiplied by `unit`.
template <class Scalar, class Term>
Total modulated_sum(const Basis& basis, const Vector& centre, Extended radius_square, const Vector& wave,
                    Extended unit, const Term& term) {
  using Real = RealOf<Scalar>;
  Vector turns{};
  for (int i = 0; i < basis.n; ++i) {
    turns[i] = -dot(basis.vectors[i], wave, basis.n);
  }
  // A row is summed in pieces, whose phases come from this table and whose rounding errors cannot build up.
  constexpr int piece = 16;
  std::array<std::complex<Real>, piece> phases;
  int phases_known = 0;
  const auto step_square = static_cast<Real>(basis.squares[0] * unit * unit);
  Total total;
  BallRows(basis, centre, radius_square).for_each([&](const Row& row) {
    const auto gap_square = static_cast<Real>(row.gap_square * unit * unit);
    const auto middle = static_cast<Real>(row.middle);
    Extended row_turns = 0;
    for (int i = 1; i < basis.n; ++i) {
      row_turns += static_cast<Extended>(row.steps[i]) * turns[i];
    }
    for (std::int64_t first = row.first; first <= row.last; first += piece) {
      const int count = static_cast<int>(std::min<std::int64_t>(piece, row.last - first + 1));
      for (; phases_known < count; ++phases_known) {
        phases[phases_known] = unit_phase<Real>(phases_known * turns[0]);
      }
      std::complex<Real> sum = 0;
      Real size = 0;
      for (int j = 0; j < count; ++j) {
        const Real along = static_cast<Real>(first + j) - middle;
        const Scalar value = term(gap_square + along * along * step_square);
        sum += phases[j] * value;
        size += magnitude(value);
      }
      total.sum += sum * unit_phase<Real>(row_turns + static_cast<Extended>(first) * turns[0]);
      total.magnitude += size;
    }
  });
  return total;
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
            static_cast<Real>(shape.height * splitting_.scale * shape.height * splitting_.scale)) {}

  [[nodiscard]] Estimate run() const {
    if (wave_.on_lattice && !a_.is_pole() && s_.is_pole() && (shape_.height > 0 || s_.whole == 0)) {
      fail_at_pole(lattice_, shape_.nu);
    }
    // At ν = 0, −2, … the prefactor is 0, and only the poles of the lower functions are left.
    Total direct = a_.is_pole() ? Total{} : sum_over_points();
    Total dual = a_.is_pole() ? Total{} : sum_over_waves();
    if (shift_.on_lattice) {
      add(direct, -lower(a_, 0));
    }
    if (wave_.on_lattice) {
      add(dual, lower(s_, omega_ * height_argument_));
    }
    const Wide weight = splitting_.dual_weight<Wide>(lattice_);
    const ExtendedComplex phase = unit_phase<Real>(-dot(wave_.offset, shift_.offset, lattice_.rank()));
    const Wide prefactor = splitting_.prefactor<Wide>(nu_);
    const Extended dual_size = magnitude(weight) * dual.magnitude;
    const Extended dual_scale = shape_.nu.real() < lattice_.rank() ? magnitude(prefactor) * dual_size : 0;
    return {prefactor * (direct.sum + weight * phase * dual.sum),
            magnitude(prefactor) * rounding_error<Scalar>(shape_, 0, direct.magnitude + dual_size),
            dual_scale};
  }

 private:
  static void add(Total& total, Scalar term) {
    total.sum += Wide{term};
    total.magnitude += magnitude(term);
  }

  [[nodiscard]] Scalar lower(GammaOrder<Scalar> order, Scalar x) const {
    if (!a_.is_pole()) {
      return lower_gamma(order, x);
    }
    Scalar residue = 0;
    lower_gamma_residues<Scalar>(order, x, {&residue, 1});
    return residue;
  }

  [[nodiscard]] Total sum_over_points() const {
    const Real negligible = std::exp(static_cast<Real>(splitting_.log_negligible_direct));
    return modulated_sum<Scalar>(
        lattice_.reduced(), shift_.offset, splitting_.direct_radius_square, wave_.offset, splitting_.scale,
        [&](Real square) -> Scalar {
          const Real x = square + height_argument_;
          return x == 0 && shift_.on_lattice ? 0 : upper_gamma(a_, omega_ * x, negligible);
        });
  }

  [[nodiscard]] Total sum_over_waves() const {
    const Real negligible = std::exp(static_cast<Real>(splitting_.log_negligible_dual));
    const Scalar turn_back = reciprocal(omega_);
    Vector centre{};
    add_multiple(centre, -1, wave_.offset, lattice_.rank());
    return modulated_sum<Scalar>(lattice_.dual(), centre, splitting_.dual_radius_square, shift_.offset,
                                 extended_pi / splitting_.scale, [&](Real x) -> Scalar {
                                   if (x == 0 && wave_.on_lattice) {
                                     return 0;
                                   }
                                   if (height_argument_ == 0) {
                                     return upper_gamma(-s_, turn_back * x, negligible);
                                   }
                                   return splitting_.is_negligible_wave(x, height_argument_)
                                              ? 0
                                              : incomplete_bessel(s_, turn_back * x,
                                                                  omega_ * height_argument_);
                                 });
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
};

Extended nearest_other_square(const Basis& basis, const Location& location) {
  return nearest_square(basis, location.offset, [&](const Coordinates& steps) {
    return !location.on_lattice || is_not_origin(steps);
  });
}

ExtendedComplex reduced_epstein_zeta(const Lattice& lattice, std::complex<double> nu, const Location& shift,
                                     const Location& wave) {
  const Extended height_square = lattice.height_square(shift.offset);
  if (lattice.rank() == 0) {
    return shift.on_lattice ? 0 : std::pow(ExtendedComplex{height_square}, ExtendedComplex{nu} / -2.0L);
  }
  const SumShape shape{nu,
                       0,
                       1,
                       std::sqrt(nearest_other_square(lattice.reduced(), shift) + height_square),
                       std::sqrt(height_square),
                       std::sqrt(nearest_other_square(lattice.dual(), wave))};
  if (may_suit_double(lattice, shape)) {
    const Estimate quick = EpsteinSum<double>(lattice, shape, shift, wave, nu.real()).run();
    if (is_good_in_double(quick.value, quick.error, quick.scale) ||
        is_good_in_double(quick.value, quick.error, nearest_term_size(lattice, shape, 0))) {
      return quick.value;
    }
  }
  const Estimate result = nu.imag() == 0 ? EpsteinSum<Extended>(lattice, shape, shift, wave, nu.real()).run()
                                         : EpsteinSum<ExtendedComplex>(lattice, shape, shift, wave, nu).run();
  require_accuracy(nu, 0, result.value, result.error,
                   std::max(result.scale, nearest_term_size(lattice, shape, 0)));
  return result.value;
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
  constexpr std::string_view name = "the Epstein zeta function";
  return {to_double(name, value.real()), to_double(name, value.imag())};
}

}  // namespace zetamag
