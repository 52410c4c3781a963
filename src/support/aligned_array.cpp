#include "support/aligned_array.hpp"

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace zetamag {
namespace {

/// The first touch of a large array costs more than the work on it, unless it has huge pages. Advice may
/// fail.
void ask_for_huge_pages([[maybe_unused]] double* data, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE)
  constexpr std::size_t huge_page = 2 << 20;
  void* start = data;
  if (std::align(huge_page, huge_page, start, bytes) != nullptr) {
    madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace

AlignedArray::AlignedArray(std::int64_t size) : data_(new (alignment) double[size]) {
  ask_for_huge_pages(data_.get(), size * sizeof(double));
}

}  // namespace zetamag
