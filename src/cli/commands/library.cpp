#include "cli/commands/library.hpp"

namespace zetamag::cli {

void check(std::int32_t status) {
  if (status != ZETAMAG_OK) {
    fail(zetamag_last_error());
  }
}

Options::Options(std::int32_t threads, ProgressBar* progress) {
  zetamag_options* options = nullptr;
  check(zetamag_options_create(&options));
  handle_.reset(options);
  check(zetamag_options_set_threads(options, threads));
  if (progress != nullptr) {
    const auto advance = [](double fraction, void* bar) -> std::int32_t {
      static_cast<ProgressBar*>(bar)->advance(fraction);
      return 0;
    };
    check(zetamag_options_set_progress(options, advance, progress));
  }
}

std::string axes_text(const Axes& axes) {
  std::string letters;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    letters.append(axes[axis], axis_names[axis]);
  }
  return letters.empty() ? "none" : letters;
}

void report_mesh(const Mesh& mesh, Report& report) {
  report.add("cells", mesh.cells);
  report.add("cell_size", mesh.cell_size);
  report.add("periodic", axes_text(mesh.periodic));
}

}  // namespace zetamag::cli
