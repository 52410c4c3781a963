#pragma once

#include <vector>

#include "support/estimate.hpp"

namespace zetamag {

/// A solution of the hypergeometric equation with parameters (a, b; c) on one side of its singular point z =
/// 1: F(a, b; c; z) below it, and z^-a F(a, a - c + 1; a - b + 1; 1/z) above. Arguments are given as e = z
/// - 1.
///
/// It approaches z = 1 by Taylor steps, which need no special cases where c - a - b is an integer. GSL's
/// function has neither these complex parameters nor the precision.
class Hypergeometric {
 public:
  enum class Side { below, above };

  /// `step` is the length of a Taylor step, as a part of the distance to the nearest singular point.
  Hypergeometric(ExtendedComplex a, ExtendedComplex b, ExtendedComplex c, Side side, Extended step);

  /// For e ≠ 0 on this side.
  Estimate at(Extended e);

  /// The value at z = 1, continued in the parameters.
  [[nodiscard]] Estimate at_one() const;

  /// The integral of y^q f(1 + e y) over 0 < y < 1, as a finite part, for q = first, first + 1, …
  /// |e| may be at most 1/2.
  std::vector<Estimate> moments(Extended e, Extended first, int count);

 private:
  /// A value, and its derivative by e.
  struct Jet {
    Estimate function;  ///< Its error is counted in roundings.
    ExtendedComplex slope;
  };

  /// A Taylor series in (e - centre) / length, for arguments from 0 to 1.
  struct Piece {
    Extended centre = 0;
    Extended length = 0;
    std::vector<ExtendedComplex> terms;
  };

  static Jet evaluate(const std::vector<ExtendedComplex>& terms, Extended x);
  Jet jet(Extended e);
  [[nodiscard]] Jet from_series(Extended e) const;
  static Jet from_piece(const Piece& piece, Extended e);
  void add_piece(Extended centre, const Jet& start);
  [[nodiscard]] Extended relative_error() const;

  ExtendedComplex a_, b_, c_;
  Side side_;
  Extended step_;
  std::vector<ExtendedComplex> series_;
  std::vector<Piece> pieces_;
  Extended cancellation_ = 1;  // the worst so far
};

}  // namespace zetamag
