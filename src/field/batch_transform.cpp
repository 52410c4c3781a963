#include "field/batch_transform.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <utility>

namespace zetamag::field {
namespace {

/// Eight lines make transposed accesses two cache lines wide.
constexpr std::int64_t most_lines = 8;

std::int64_t batch_size(std::int64_t pitch, std::int64_t lines) {
  // A batch of 512 kB still fits a level-2 cache.
  constexpr std::int64_t most_entries = 1 << 15;
  const std::int64_t most = std::clamp<std::int64_t>(most_entries / pitch, 1, most_lines);
  return groups(lines, groups(lines, most));
}

/// Estimated plans are within 30 % of measured ones on contiguous lines, cost no time, and give the same bits
/// in every run.
FftwPlan plan_lines(std::int64_t length, std::int64_t batch, std::int64_t pitch, int sign, Complex* from,
                    Complex* to) {
  return {length, [&] {
            const fftw_iodim64 line{length, 1, 1};
            const fftw_iodim64 lines{batch, pitch, pitch};
            return fftw_plan_guru64_dft(1, &line, 1, &lines, as_complex(parts(from)), as_complex(parts(to)),
                                        sign, FFTW_ESTIMATE | FFTW_DESTROY_INPUT);
          }};
}

void execute(const FftwPlan& plan, Complex* from, Complex* to) {
  fftw_execute_dft(plan.get(), as_complex(parts(from)), as_complex(parts(to)));
}

void add_to_each(Complex* line, std::int64_t length, Complex term) {
  std::for_each_n(line, length, [term](Complex& value) { value += term; });
}

template <bool Conjugate>
void modulate(const Complex* from, const std::vector<Complex>& factors, Complex* to) {
  for (std::size_t j = 0; j < factors.size(); ++j) {
    to[j] = times(from[j], Conjugate ? std::conj(factors[j]) : factors[j]);
  }
}

}  // namespace

std::int64_t fast_length(std::int64_t least) {
  // Measured: these multiples of powers of two cost the same per point, and many multiples of 3 twice that.
  std::int64_t best = std::numeric_limits<std::int64_t>::max();
  for (std::int64_t length : {1, 5, 7, 25}) {
    while (length < least) {
      length *= 2;
    }
    best = std::min(best, length);
  }
  return best;
}

std::int64_t planned_length(std::int64_t length) {
  // FFTW has fixed code for these primes. For larger ones it may allocate in every transform, so Bluestein's
  // method is applied here, in the caller's arrays.
  std::int64_t rest = length;
  for (const std::int64_t prime : {2, 3, 5, 7, 11, 13}) {
    while (rest % prime == 0) {
      rest /= prime;
    }
  }
  return rest == 1 ? length : fast_length(2 * length - 1);
}

BatchTransform::BatchTransform(std::int64_t length, std::int64_t lines)
    : length_(length),
      planned_length_(planned_length(length)),
      pitch_(row_pitch(planned_length_)),
      batch_(batch_size(pitch_, lines)) {
  const ComplexArray from(size());
  const ComplexArray to(size());
  forward_ = plan_lines(planned_length_, batch_, pitch_, FFTW_FORWARD, from.data(), to.data());
  backward_ = plan_lines(planned_length_, batch_, pitch_, FFTW_BACKWARD, from.data(), to.data());
  if (planned_length_ != length_) {
    chirp_ = make_chirp(length_, planned_length_);
  }
}

std::int64_t BatchTransform::bytes() const {
  return static_cast<std::int64_t>((chirp_.phases.size() + chirp_.filter.size()) * sizeof(Complex));
}

void BatchTransform::pad(Complex* batch, std::int64_t lines, std::int64_t entries) const {
  for (std::int64_t line = 0; line < batch_; ++line) {
    double* start = parts(batch + line * pitch_);
    std::fill(start + (line < lines ? 2 * entries : 0), start + 2 * planned_length_, 0.0);
  }
}

template <bool Backward>
void BatchTransform::convolve_with_chirp(Complex* from, Complex* to) const {
  const auto modulate_lines = [&](const Complex* source, const std::vector<Complex>& factors,
                                  Complex* target) {
    for (std::int64_t start = 0; start < size(); start += pitch_) {
      modulate<Backward>(source + start, factors, target + start);
    }
  };
  modulate_lines(from, chirp_.phases, from);
  pad(from, batch_, length_);
  execute(forward_, from, to);
  modulate_lines(to, chirp_.filter, to);
  execute(backward_, to, from);
  modulate_lines(from, chirp_.phases, to);
}

// A line's mean bypasses the chirp, which would spread its rounding error over all frequencies. Magnets are
// often close to uniform.
void BatchTransform::forward(Complex* from, Complex* to) const {
  if (planned_length_ == length_) {
    execute(forward_, from, to);
    return;
  }
  std::array<Complex, most_lines> means;
  for (std::int64_t line = 0; line < batch_; ++line) {
    Complex* values = from + line * pitch_;
    means[line] = std::reduce(values, values + length_) / static_cast<double>(length_);
    add_to_each(values, length_, -means[line]);
  }
  convolve_with_chirp<false>(from, to);
  for (std::int64_t line = 0; line < batch_; ++line) {
    to[line * pitch_] += means[line] * static_cast<double>(length_);
  }
}

void BatchTransform::backward(Complex* from, Complex* to) const {
  if (planned_length_ == length_) {
    execute(backward_, from, to);
    return;
  }
  std::array<Complex, most_lines> means;
  for (std::int64_t line = 0; line < batch_; ++line) {
    means[line] = std::exchange(from[line * pitch_], 0);
  }
  convolve_with_chirp<true>(from, to);
  for (std::int64_t line = 0; line < batch_; ++line) {
    add_to_each(to + line * pitch_, length_, means[line]);
  }
}

}  // namespace zetamag::field
