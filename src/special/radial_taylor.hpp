#pragma once

#include <span>
#include <vector>

#include "series/multi_index.hpp"
#include "special/gamma.hpp"
#include "support/estimate.hpp"

namespace zetamag {

/// From t F' + a F = −source · e^−t, the Taylor coefficients of F(ω|x + h|²) with |α| = m obey
/// F_α = source · E_α / |x|² − once · Σ x_i F_(α − e_i) − twice · Σ F_(α − 2e_i), where E has those of e^−t /
/// ω.
template <class Scalar>
struct RecurrenceFactors {
  Scalar once;
  Scalar twice;
};

template <class Scalar>
RecurrenceFactors<Scalar> recurrence_factors(GammaOrder<Scalar> a, int m, RealOf<Scalar> square) {
  using Real = RealOf<Scalar>;
  const Real inverse = 1 / (static_cast<Real>(m) * square);
  return {(a + (m - 1)).value() * (2 * inverse),
          (Real{2} * a.fraction + static_cast<Real>(2 * a.whole + m - 2)) * inverse};
}

/// The Taylor coefficients in h of F(ω |x + h|²), for the functions F of this folder. ω has modulus 1.
/// Each call replaces the coefficients, and their magnitudes: the sums of the moduli of their terms.
template <class Scalar>
class RadialTaylor {
 public:
  using Real = RealOf<Scalar>;
  using Position = std::span<const Real>;

  RadialTaylor(const MultiIndexSet& indices, Scalar omega);

  /// F(t) = t^−a at x ≠ 0, for ω = 1. Coefficients above `order` are left as they were.
  void power(GammaOrder<Scalar> a, Position x, int order = max_series_order);
  /// F(t) = Γ(a, t) / t^a at x ≠ 0.
  void upper_gamma(GammaOrder<Scalar> a, Position x);
  /// F(t) = γ(a, t) / t^a. Coefficients for which lower_gamma_has_pole() have no meaning.
  void lower_gamma(GammaOrder<Scalar> a, Position x);
  /// The residue of that function in a.
  void lower_gamma_residue(GammaOrder<Scalar> a, Position x);
  /// F(t) = K_s(first, t) for first ≠ 0.
  void incomplete_bessel(GammaOrder<Scalar> s, Scalar first, Position x);

  [[nodiscard]] Scalar coefficient(int index) const { return coefficients_[index]; }
  [[nodiscard]] Real magnitude(int index) const { return magnitudes_[index]; }

 private:
  [[nodiscard]] bool recurrence_is_better(GammaOrder<Scalar> a, Real square) const;
  [[nodiscard]] std::span<Scalar> ladder(int order) { return std::span(ladder_).first(order + 1); }
  void tabulate_hermite(Position x, int order);
  void expand_ladder(Position x, int order);
  void tabulate_gaussian(Position x, Scalar amplitude);
  template <int source>
  void recur(GammaOrder<Scalar> a, Position x, int first_order, int last_order);

  const MultiIndexSet& indices_;
  Scalar omega_;
  std::vector<Scalar> coefficients_;  // Ends in a 0, for the multi-indices outside the set.
  std::vector<Real> magnitudes_;
  std::vector<Scalar> ladder_;  // (−d/dt)^j F
  std::vector<Real> hermite_;
  std::vector<WithError<Scalar>> partial_ladders_;  // The errors count roundings.
  std::vector<Scalar> gaussians_;
  std::vector<RecurrenceFactors<Scalar>> factors_;
};

}  // namespace zetamag
