#pragma once

#include <span>

#include "cli/text/text.hpp"

// Means of vectors, whose three components stand together.

namespace zetamag::cli {

Vector mean_of(std::span<const double> values);

/// The cells of a mesh in which M is not zero.
class Body {
 public:
  explicit Body(std::span<const double> magnetization);

  [[nodiscard]] std::int64_t cells() const { return cells_; }
  /// Whether there are both magnetic and empty cells.
  [[nodiscard]] bool is_in_larger_box() const { return cells_ > 0 && cells_ < std::ssize(magnetic_); }

  /// The mean over the body, which must have cells.
  [[nodiscard]] Vector mean(std::span<const double> values) const;

  /// The demagnetization factor along M, if M is the same in all of the body. `field` is H on the mesh.
  [[nodiscard]] std::optional<double> factor(std::span<const double> field) const;

 private:
  std::vector<bool> magnetic_;
  std::int64_t cells_ = 0;
  std::optional<Vector> uniform_magnetization_;
};

}  // namespace zetamag::cli
