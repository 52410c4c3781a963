#include "special/hypergeometric.hpp"

#include <algorithm>

#include "special/gamma.hpp"

namespace zetamag {
namespace {

// The defining series is used up to this argument, where it gains a bit a term.
constexpr Extended series_limit = 0.5L;

// For |e| ≤ 1/2, errors in the recurrence for the moments shrink by 2^-64 in this many terms.
constexpr int run_in = 64;

}  // namespace

Hypergeometric::Jet Hypergeometric::evaluate(const std::vector<ExtendedComplex>& terms, Extended x) {
  Jet jet;
  for (std::size_t k = terms.size(); k-- > 0;) {
    jet = {{jet.function.value * x + terms[k], jet.function.error * std::abs(x) + magnitude(terms[k])},
           jet.slope * x + jet.function.value};
  }
  return jet;
}

Hypergeometric::Hypergeometric(ExtendedComplex a, ExtendedComplex b, ExtendedComplex c, Side side,
                               Extended step)
    : a_(a), b_(b), c_(c), side_(side), step_(step), series_{1} {
  const ExtendedComplex second = side == Side::below ? b : a - c + 1.0L;
  const ExtendedComplex third = side == Side::below ? c : a - b + 1.0L;
  // Terms that are small because a parameter is near a negative integer can still grow, until past it.
  const Extended unsettled = magnitude(a) + magnitude(second);
  // Errors in the slope feed the singular solution, so a nearly constant function is summed against its
  // slope.
  const Extended negligible = extended_epsilon / 64 * std::min(1.0L, magnitude(a * second / third));
  Extended term = 1;
  for (int k = 0; term > negligible || (term > 0 && k < unsettled); ++k) {
    const auto n = static_cast<Extended>(k);
    series_.push_back(series_.back() * (a + n) * (second + n) * reciprocal((third + n) * (n + 1)));
    term = magnitude(series_.back()) * std::pow(series_limit, k + 1);
  }
}

Hypergeometric::Jet Hypergeometric::from_series(Extended e) const {
  const Extended z = 1 + e;
  if (side_ == Side::below) {
    return evaluate(series_, z);
  }
  const Jet sum = evaluate(series_, 1 / z);
  const ExtendedComplex power = power_of(z, -a_);
  return {power * sum.function, -power * (a_ * sum.function.value + sum.slope / z) / z};
}

Hypergeometric::Jet Hypergeometric::from_piece(const Piece& piece, Extended e) {
  const Jet sum = evaluate(piece.terms, (e - piece.centre) / piece.length);
  return {sum.function, sum.slope / piece.length};
}

void Hypergeometric::add_piece(Extended centre, const Jet& start) {
  const Extended h = (centre - step_ * centre) - centre;
  Piece piece{centre, h, {start.function.value, start.slope * h}};
  const Extended size = magnitude(piece.terms[0]) + magnitude(piece.terms[1]);
  cancellation_ = std::max(cancellation_, start.function.error / size);
  const Extended z = 1 + centre;
  const ExtendedComplex drift = (a_ + b_ + 1.0L - c_) + (a_ + b_ + 1.0L) * centre;
  const Extended variation = magnitude(piece.terms[1]) + magnitude(a_ * b_ * start.function.value) * h * h;
  const Extended negligible = extended_epsilon / 64 * std::min(size, variation);
  for (int k = 0; magnitude(piece.terms[k]) + magnitude(piece.terms[k + 1]) > negligible; ++k) {
    const auto n = static_cast<Extended>(k);
    const ExtendedComplex from_last = (n * (z + centre) + drift) * (n + 1) * piece.terms[k + 1];
    const ExtendedComplex from_previous = (a_ + n) * (b_ + n) * h * piece.terms[k];
    piece.terms.push_back(-(from_last + from_previous) * (h / (z * centre * (n + 1) * (n + 2))));
  }
  pieces_.push_back(std::move(piece));
}

Hypergeometric::Jet Hypergeometric::jet(Extended e) {
  const Extended edge = side_ == Side::below ? series_limit - 1 : 1 / series_limit - 1;
  if (std::abs(e) >= std::abs(edge)) {
    return from_series(e);
  }
  if (pieces_.empty()) {
    add_piece(edge, from_series(edge));
  }
  const auto ends_before = [&](const Piece& piece) {
    return std::abs(piece.centre + piece.length) > std::abs(e);
  };
  while (ends_before(pieces_.back())) {
    const Extended end = pieces_.back().centre + pieces_.back().length;
    add_piece(end, from_piece(pieces_.back(), end));
  }
  Jet result = from_piece(*std::ranges::partition_point(pieces_, ends_before), e);
  // Rounding adds some of the singular solution, even to a function that has none.
  const Extended singular_power = std::min(0.0L, (c_ - a_ - b_).real());
  result.function.error += magnitude(pieces_.front().terms[1]) * std::pow(e / edge, singular_power);
  return result;
}

Extended Hypergeometric::relative_error() const {
  const Extended roundings = 16 + 4 * magnitude(a_) + std::sqrt(static_cast<Extended>(pieces_.size()));
  return roundings * cancellation_ * extended_epsilon;
}

Estimate Hypergeometric::at(Extended e) {
  const Jet result = jet(e);
  return {result.function.value, relative_error() * result.function.error};
}

Estimate Hypergeometric::at_one() const {
  const ExtendedComplex third = side_ == Side::below ? c_ : a_ - b_ + 1.0L;
  const ExtendedComplex second = side_ == Side::below ? b_ : a_ - c_ + 1.0L;
  const ExtendedComplex gauss = reciprocal_gamma(third - a_) * reciprocal_gamma(third - second) /
                                (reciprocal_gamma(third) * reciprocal_gamma(c_ - a_ - b_));
  return {gauss, 4 * relative_error() * magnitude(gauss)};
}

// With θ = e d/de the equation reads θ (θ - γ) f + e (θ + a) (θ + b) f = 0. Integrated by parts against y^q
// it links neighbouring moments, whatever the singularity at y = 0.
std::vector<Estimate> Hypergeometric::moments(Extended e, Extended first, int count) {
  const Jet end = jet(e);
  const ExtendedComplex gamma = c_ - a_ - b_;
  const ExtendedComplex theta = e * end.slope;
  std::vector<Estimate> result(count);
  Estimate moment;
  for (int k = count + run_in + static_cast<int>(magnitude(gamma)); k >= 0; --k) {
    const Extended n = first + k + 1;
    const ExtendedComplex from_value = e * (a_ + b_ - n - 1.0L) - gamma - n;
    Estimate sum = e * (a_ - n - 1.0L) * (b_ - n - 1.0L) * moment;
    sum += {(1 + e) * theta + from_value * end.function.value,
            relative_error() * (magnitude(theta) + magnitude(from_value) * end.function.error)};
    moment = -reciprocal(n * (n + gamma)) * sum;
    if (k < count) {
      result[k] = moment;
    }
  }
  return result;
}

}  // namespace zetamag
