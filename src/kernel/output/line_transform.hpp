#pragma once

#include <cstdint>

#include "kernel/mesh/axis.hpp"
#include "kernel/mesh/tile.hpp"
#include "support/aligned_array.hpp"
#include "support/fftw.hpp"

namespace zetamag {

/// The discrete Fourier transform along one axis of lines that are even or odd.
class LineTransform {
 public:
  /// One thread's work arrays.
  class Scratch {
    friend class LineTransform;
    AlignedArray wrapped_;
    AlignedArray spectrum_;
  };

  /// For lines with `half` values at the offsets from 0 upward, and up to `workers` threads.
  LineTransform(std::int64_t half, std::int64_t padded, int workers);

  /// For lines with the values at a mirrored axis's offsets. A periodic axis may be padded.
  LineTransform(const Axis& axis, std::int64_t padded, int workers);

  /// Transforms an even and an odd line at once; one of them may be null. Returns the frequencies from 0 to
  /// P/2 in pairs: the even line's transform, and the odd line's divided by i.
  const double* operator()(const double* even, const double* odd, Scratch& scratch) const;

  /// Copies these frequencies of the even or the odd line out of such pairs.
  static void extract(const double* pairs, bool odd, Range frequencies, double* to);

 private:
  void allocate(Scratch& scratch) const;

  std::int64_t half_;
  std::int64_t filled_;  ///< The offsets before the padding: as many as given, or a whole period.
  std::int64_t padded_;
  FftwPlan plan_;
};

}  // namespace zetamag
