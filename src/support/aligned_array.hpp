#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>

namespace zetamag {

/// Uninitialized doubles on a cache line's boundary, which suits both Highway and FFTW.
class AlignedArray {
 public:
  AlignedArray() = default;
  explicit AlignedArray(std::int64_t size);

  [[nodiscard]] double* data() const { return data_.get(); }

 private:
  static constexpr std::align_val_t alignment{64};
  struct Free {
    void operator()(double* data) const { ::operator delete[](data, alignment); }
  };
  std::unique_ptr<double, Free> data_;
};

}  // namespace zetamag
