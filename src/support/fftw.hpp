#pragma once

#include <fftw3.h>

#include <complex>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>

namespace zetamag {

/// Owns an FFTW plan. FFTW's planner is not thread-safe, so plans are made and destroyed here alone, under a
/// lock. Executing one is safe from any number of threads. The FFTW is a hidden copy of our own, where the
/// system has one that can be linked so; see cmake/dependencies.cmake.
class FftwPlan {
 public:
  FftwPlan() = default;

  /// `make` calls one of FFTW's planners; `longest` is the longest one-dimensional transform in it.
  FftwPlan(std::int64_t longest, const std::function<fftw_plan()>& make);

  [[nodiscard]] fftw_plan get() const { return plan_.get(); }

 private:
  struct Destroy {
    void operator()(fftw_plan plan) const;
  };
  std::unique_ptr<fftw_plan_s, Destroy> plan_;
};

/// Replaces the values by their forward transform, in extended precision.
void transform_extended(std::span<std::complex<long double>> values);

/// FFTW aborts when it cannot allocate. This throws instead, unless there is room for what `copies` plans or
/// running transforms of this length may take.
void require_room_for_fftw(std::int64_t length, int copies = 1);

/// About how long transforms of so many points take at least, to decide on threads.
inline double transform_seconds(std::int64_t points) { return 4e-9 * static_cast<double>(points); }

/// Doubles in pairs, as FFTW's manual allows.
inline fftw_complex* as_complex(double* pairs) { return reinterpret_cast<fftw_complex*>(pairs); }

}  // namespace zetamag
