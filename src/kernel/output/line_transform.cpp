#include "kernel/output/line_transform.hpp"

#include <algorithm>

namespace zetamag {

LineTransform::LineTransform(std::int64_t half, std::int64_t padded, int workers)
    : half_(half), filled_(half), padded_(padded) {
  Scratch scratch;
  allocate(scratch);
  // An estimated plan takes no time to make, and is the same each time.
  plan_ = FftwPlan(padded, [&] {
    return fftw_plan_dft_r2c_1d(static_cast<int>(padded), scratch.wrapped_.data(),
                                as_complex(scratch.spectrum_.data()), FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
  });
  require_room_for_fftw(padded, workers);
}

LineTransform::LineTransform(const Axis& axis, std::int64_t padded, int workers)
    : LineTransform(axis.offsets().size(), padded, workers) {
  if (padded > axis.cells) {
    filled_ = axis.cells;
  }
}

void LineTransform::allocate(Scratch& scratch) const {
  if (scratch.spectrum_.data() == nullptr) {
    scratch.wrapped_ = AlignedArray(padded_);
    scratch.spectrum_ = AlignedArray(padded_ + 2);
  }
}

const double* LineTransform::operator()(const double* even, const double* odd, Scratch& scratch) const {
  allocate(scratch);
  double* wrapped = scratch.wrapped_.data();
  const auto wrap = [&](const auto& even_at, const auto& odd_at) {
    for (std::int64_t i = 1; i < half_; ++i) {
      wrapped[padded_ - i] = even_at(i) - odd_at(i);
    }
    for (std::int64_t i = 0; i < half_; ++i) {
      wrapped[i] = even_at(i) + odd_at(i);
    }
  };
  const auto even_at = [even](std::int64_t i) { return even[i]; };
  const auto odd_at = [odd](std::int64_t i) { return odd[i]; };
  const auto zero = [](std::int64_t) { return 0.0; };
  if (even != nullptr && odd != nullptr) {
    wrap(even_at, odd_at);
  } else if (even != nullptr) {
    wrap(even_at, zero);
  } else if (odd != nullptr) {
    wrap(zero, odd_at);
  }
  for (std::int64_t i = half_; i < filled_; ++i) {  // These offsets equal those one period away.
    wrapped[i] = wrapped[padded_ + i - filled_];
    wrapped[padded_ - i] = wrapped[filled_ - i];
  }
  std::fill_n(wrapped + filled_, Range{filled_, padded_ - filled_ + 1}.size(), 0.0);
  fftw_execute_dft_r2c(plan_.get(), wrapped, as_complex(scratch.spectrum_.data()));
  return scratch.spectrum_.data();
}

void LineTransform::extract(const double* pairs, bool odd, Range frequencies, double* to) {
  const double* from = pairs + 2 * frequencies.begin + (odd ? 1 : 0);
  for (std::int64_t i = 0; i < frequencies.size(); ++i) {
    to[i] = from[2 * i];
  }
}

}  // namespace zetamag
