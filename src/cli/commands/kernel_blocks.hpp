#pragma once

#include <functional>
#include <span>

#include "cli/commands/library.hpp"

namespace zetamag::cli {

/// A run of cells that follow one another when x is fastest.
struct Block {
  Counts start;
  Counts extent;
};

/// Cuts an array into blocks of at most `most_cells` each, and visits them in order.
void for_each_block(const Counts& shape, std::int64_t most_cells,
                    const std::function<void(const Block&)>& visit);

/// Computes a kernel in blocks of bounded size, so that its whole need not fit in memory.
class KernelStream {
 public:
  /// `options` choose the layout and `components` components; they report to `progress`.
  KernelStream(const Mesh& mesh, std::int32_t form, std::int64_t components, const Options& options);

  [[nodiscard]] const Counts& shape() const { return shape_; }

  /// Calls `take(first, values)` in order, with the index of a block's first cell and all its components.
  void run(ProgressBar& progress,
           const std::function<void(std::int64_t, std::span<const double>)>& take) const;

 private:
  Mesh mesh_;
  std::int32_t form_;
  std::int64_t components_;
  const Options& options_;
  Counts shape_{};
};

}  // namespace zetamag::cli
