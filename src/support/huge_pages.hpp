#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <memory>

#include "support/aligned_array.hpp"

namespace zetamag {

/// An array that the system is asked to back with huge pages. Faults on small ones can take longer than the
/// first use of the array, and strided passes over them miss the TLB.
inline AlignedArray array_on_huge_pages(std::int64_t size) {
  AlignedArray array(size);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = 2 << 20;
  void* start = array.data();
  std::size_t bytes = size * sizeof(double);
  if (std::align(huge_page, huge_page, start, bytes) != nullptr) {
    madvise(start, bytes - bytes % huge_page, MADV_HUGEPAGE);  // A refusal only costs time.
  }
#endif
  return array;
}

}  // namespace zetamag
