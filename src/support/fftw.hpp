#pragma once

#include <fftw3.h>

#include <cstdint>
#include <functional>
#include <memory>

namespace zetamag {

/// Owns an FFTW plan. FFTW's planner is global and the host may use it too, so plans are made and destroyed
/// here alone, under a lock. Executing one is safe from any number of threads.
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

/// FFTW aborts when it cannot allocate. This throws instead, unless there is room for what `copies` plans or
/// running transforms of this length may take.
void require_room_for_fftw(std::int64_t length, int copies = 1);

/// Doubles in pairs, as FFTW's manual allows.
inline fftw_complex* as_complex(double* pairs) { return reinterpret_cast<fftw_complex*>(pairs); }

}  // namespace zetamag
