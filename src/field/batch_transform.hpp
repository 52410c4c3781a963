#pragma once

#include <cstdint>

#include "field/chirp.hpp"
#include "field/complex.hpp"
#include "support/fftw.hpp"

namespace zetamag::field {

/// The shortest length from `least` upward that FFTW is fast at.
std::int64_t fast_length(std::int64_t least);

/// The length of the FFTW plans behind a BatchTransform: its own, or over twice that if it has a large
/// factor.
std::int64_t planned_length(std::int64_t length);

/// Unnormalized complex transforms of a batch of lines that fits the cache. Threads may share one.
class BatchTransform {
 public:
  /// `lines` is how many there are in all; the batch is sized to divide them evenly.
  BatchTransform(std::int64_t length, std::int64_t lines);

  [[nodiscard]] std::int64_t length() const { return length_; }
  [[nodiscard]] std::int64_t pitch() const { return pitch_; }
  [[nodiscard]] std::int64_t batch() const { return batch_; }

  /// The complex numbers in each of the two arrays of a call.
  [[nodiscard]] std::int64_t size() const { return pitch_ * batch_; }
  [[nodiscard]] std::int64_t bytes() const;

  /// Zeroes all but the first `entries` of the first `lines`.
  void pad(Complex* batch, std::int64_t lines, std::int64_t entries) const;

  /// The arrays are aligned to a cache line and apart. `from` is destroyed.
  void forward(Complex* from, Complex* to) const;
  void backward(Complex* from, Complex* to) const;

 private:
  template <bool Backward>
  void convolve_with_chirp(Complex* from, Complex* to) const;

  std::int64_t length_;
  std::int64_t planned_length_;
  std::int64_t pitch_;
  std::int64_t batch_;
  FftwPlan forward_;
  FftwPlan backward_;
  Chirp chirp_;  ///< Empty if FFTW takes the length as it is.
};

}  // namespace zetamag::field
