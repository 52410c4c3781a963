#pragma once

#include <memory>

#include "cli/commands/progress.hpp"
#include "cli/commands/report.hpp"
#include "cli/text/values.hpp"
#include "zetamag.h"

namespace zetamag::cli {

/// Fails with the library's message unless a call succeeded.
void check(std::int32_t status);

template <typename Object>
using Handle = std::unique_ptr<Object, void (*)(Object*)>;

/// Owns the library's options, and converts to them.
class Options {
 public:
  /// The calls report to `progress`, if there is one.
  explicit Options(std::int32_t threads, ProgressBar* progress = nullptr);
  operator zetamag_options*() const { return handle_.get(); }

 private:
  Handle<zetamag_options> handle_{nullptr, zetamag_options_destroy};
};

/// xx, yy, zz, xy, xz, yz.
using Tensor = std::array<double, 6>;

inline Vector diagonal(const Tensor& tensor) {
  return {tensor[ZETAMAG_XX], tensor[ZETAMAG_YY], tensor[ZETAMAG_ZZ]};
}

struct Mesh {
  Counts cells;
  Vector cell_size;
  Axes periodic;
};

/// Letters such as "xy", or "none".
std::string axes_text(const Axes& axes);

void report_mesh(const Mesh& mesh, Report& report);

}  // namespace zetamag::cli
