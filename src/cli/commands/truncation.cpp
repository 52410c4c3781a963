#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "cli/commands/common_flags.hpp"
#include "cli/commands/cuboid.hpp"
#include "cli/commands/kernel_blocks.hpp"
#include "cli/commands/mumax3_mesh.hpp"
#include "cli/commands/sample.hpp"

// With SetPBC count P on an axis of n cells, mumax3 couples each cell to those less than nP cells away.

namespace zetamag::cli {
namespace {

/// The rows of the table, as multiples of the present counts.
constexpr std::array<std::int64_t, 4> multiples{1, 2, 4, 8};

/// About two seconds of work for each offset.
constexpr double max_terms = 50'000;

double largest_difference(std::span<const double> first, std::span<const double> second) {
  double largest = 0;
  for (std::size_t i = 0; i < first.size(); ++i) {
    largest = std::max(largest, std::abs(first[i] - second[i]));
  }
  return largest;
}

Tensor exact_entry(const Mesh& mesh, const Counts& offset, const Options& options) {
  constexpr Counts one_entry{1, 1, 1};
  Tensor entry{};
  check(zetamag_options_set_block(options, offset.data(), one_entry.data()));
  check(zetamag_demag_kernel(mesh.cells.data(), mesh.cell_size.data(), mesh.periodic.data(),
                             ZETAMAG_FORM_OCTANT, options, entry.data(), std::ssize(entry)));
  return entry;
}

/// The mean field of a uniform state. It is the same all along a periodic axis, so one cell stands for that
/// axis, and an open axis is one long cell.
class UniformState {
 public:
  UniformState(const Mesh& mesh, const Options& options) : mesh_(mesh), target_(mesh.cell_size) {
    Vector period{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      period[axis] = static_cast<double>(mesh.cells[axis]) * mesh.cell_size[axis];
      target_[axis] = mesh.periodic[axis] != 0 ? mesh.cell_size[axis] : period[axis];
    }
    exact_ = diagonal(exact_entry({{1, 1, 1}, target_, mesh.periodic}, {}, options));
  }

  [[nodiscard]] const Vector& exact() const { return exact_; }

  /// The cells within reach fill a cuboid.
  [[nodiscard]] Vector truncated(const Counts& images) const {
    Vector source = target_;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (images[axis] > 0) {
        source[axis] *= 2 * static_cast<double>(images[axis]) * static_cast<double>(mesh_.cells[axis]) - 1;
      }
    }
    return mean_factors(source, target_);
  }

 private:
  Mesh mesh_;
  Vector target_;
  Vector exact_{};
};

/// The kernel between two cells that are half a period apart on some axes, and level on the others.
class FarCoupling {
 public:
  FarCoupling(const Mesh& mesh, const Counts& offset, const Options& options)
      : mesh_(mesh), options_(options), offset_(offset) {
    exact_ = exact_entry(mesh, offset_, options);
    // Symmetry can cancel the whole entry. The dipole term of one image then gives the scale.
    const double distance = std::hypot(position(0, 0), position(1, 0), position(2, 0));
    const Vector& size = mesh.cell_size;
    const double dipole =
        distance > 0 ? product(Vector{size[0] / distance, size[1] / distance, size[2] / distance}) : 0;
    scale_ = std::max(largest_difference(exact_, Tensor{}), std::min(dipole, 1.0) / (4 * std::numbers::pi));
  }

  /// Unknown if there are too many images to sum.
  [[nodiscard]] std::optional<double> relative_error(const Counts& images) const {
    const std::array<ImageRow, 3> rows{row(0, images[0]), row(1, images[1]), row(2, images[2])};
    if (product(Counts{rows[0].count, rows[1].count, rows[2].count}) > max_terms) {
      return std::nullopt;
    }
    return largest_difference(sum_over(rows), exact_) / scale_;
  }

 private:
  /// The images `first` to `first + count − 1` along an axis. If `mirrored`, each stands for its mirror image
  /// too.
  struct ImageRow {
    std::int64_t first;
    std::int64_t count;
    bool mirrored;
  };

  [[nodiscard]] ImageRow row(std::size_t axis, std::int64_t images) const {
    if (offset_[axis] == 0 || 2 * offset_[axis] == mesh_.cells[axis]) {
      return {0, std::max<std::int64_t>(images, 1), true};
    }
    return {-images, 2 * images, false};
  }

  [[nodiscard]] double position(std::size_t axis, std::int64_t image) const {
    return static_cast<double>(offset_[axis] + image * mesh_.cells[axis]) * mesh_.cell_size[axis];
  }

  [[nodiscard]] Tensor sum_over(const std::array<ImageRow, 3>& rows) const {
    std::vector<double> points;
    std::vector<double> weights;
    for_each_block({rows[0].count, rows[1].count, rows[2].count}, 1, [&](const Block& image) {
      weights.push_back(1);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        points.push_back(position(axis, rows[axis].first + image.start[axis]));
        weights.back() *= rows[axis].mirrored && points.back() != 0 ? 2 : 1;
      }
    });
    Tensor sum{};
    std::vector<double> terms(sum.size() * weights.size());
    const double* const cell = mesh_.cell_size.data();
    check(zetamag_cuboid_mean_tensor(cell, cell, std::ssize(weights), points.data(), options_, terms.data()));
    for (std::size_t i = 0; i < terms.size(); ++i) {
      sum[i % sum.size()] += weights[i / sum.size()] * terms[i];
    }
    // An image and its mirror image cancel in the components that are odd along that axis.
    sum[ZETAMAG_XY] = rows[0].mirrored || rows[1].mirrored ? 0 : sum[ZETAMAG_XY];
    sum[ZETAMAG_XZ] = rows[0].mirrored || rows[2].mirrored ? 0 : sum[ZETAMAG_XZ];
    sum[ZETAMAG_YZ] = rows[1].mirrored || rows[2].mirrored ? 0 : sum[ZETAMAG_YZ];
    return sum;
  }

  Mesh mesh_;
  const Options& options_;
  Counts offset_{};
  Tensor exact_{};
  double scale_ = 0;
};

/// All entries lack about the same amount, so the error is largest where the kernel is small: half a period
/// away. Every choice of axes is needed, since symmetry can hide the error at any one of these offsets.
std::vector<FarCoupling> far_couplings(const Mesh& mesh, const Options& options) {
  Counts half{};
  Counts choices{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    half[axis] = mesh.periodic[axis] != 0 ? mesh.cells[axis] / 2 : 0;
    choices[axis] = half[axis] > 0 ? 2 : 1;
  }
  std::vector<FarCoupling> couplings;
  for_each_block(choices, 1, [&](const Block& choice) {
    const Counts offset{choice.start[0] * half[0], choice.start[1] * half[1], choice.start[2] * half[2]};
    if (offset != Counts{} || half == Counts{}) {
      couplings.emplace_back(mesh, offset, options);
    }
  });
  return couplings;
}

Report::Value worst_error(const std::vector<FarCoupling>& couplings, const Counts& images) {
  double worst = 0;
  for (const FarCoupling& coupling : couplings) {
    const std::optional<double> error = coupling.relative_error(images);
    if (!error) {
      return std::monostate();
    }
    worst = std::max(worst, *error);
  }
  return worst;
}

Report truncation_of(const Mumax3Mesh& setup, std::int32_t threads) {
  Report report;
  report_mesh(setup.mesh, report);
  if (setup.mesh.periodic == Axes{}) {
    report.remark("No axis is periodic, so no images are cut off.");
    report.add_to_json("rows", std::vector<std::string>());
    return report;
  }
  ProgressBar progress("truncation");
  const Options options(threads, &progress);
  apply_sample(setup.sample, options, report);
  const UniformState uniform(setup.mesh, options);
  const std::vector<FarCoupling> couplings = far_couplings(setup.mesh, options);

  Report::Table table{{"pbc", "nxx", "nyy", "nzz", "field_error", "kernel_error"}, {}};
  for (const std::int64_t multiple : multiples) {
    progress.begin_step(static_cast<double>(multiple) / multiples.back());
    const Counts images{multiple * setup.images[0], multiple * setup.images[1], multiple * setup.images[2]};
    const Vector n = uniform.truncated(images);
    table.rows.push_back(
        {images, n[0], n[1], n[2], largest_difference(n, uniform.exact()), worst_error(couplings, images)});
  }
  const Vector& exact = uniform.exact();
  table.rows.push_back({std::string("exact"), exact[0], exact[1], exact[2], 0.0, 0.0});
  report.remark("");
  report.add("rows", std::move(table));
  return report;
}

Report run_truncation(const Arguments& arguments) {
  const std::vector<Mumax3Mesh> meshes = mumax3_meshes_of(arguments, MeshPurpose::table);
  if (std::all_of(meshes.begin(), meshes.end(),
                  [](const Mumax3Mesh& setup) { return setup.mesh.periodic == Axes{}; })) {
    fail("no axis is periodic, so no images are cut off; give --pbc, as in --pbc 10,10,0");
  }
  std::vector<Report> parts;
  parts.reserve(meshes.size());
  for (const Mumax3Mesh& setup : meshes) {
    parts.push_back(truncation_of(setup, threads_of(arguments)));
  }
  Report report = report_on_meshes(std::move(parts));
  report.remark("");
  report.remark("nxx, nyy, nzz: the demagnetization factors that a uniform state feels");
  report.remark("field error:   the largest error of that state's mean field, as a fraction of Ms");
  report.remark("kernel error:  the worst relative error of the coupling across half a period");
  return report;
}

}  // namespace

Command truncation_command() {
  return {"truncation",
          "Show how wrong a finite count of periodic images is",
          "The counts are those of mumax3's SetPBC. The error of mumax3's integration over a cell comes on "
          "top.\nEach mesh of a script gets a table.\n\n"
          "Examples:\n"
          "  zetamag truncation run.mx3\n"
          "  zetamag truncation --cells 256,256,1 --cell-size 2nm,2nm,1nm --pbc 10,10,0",
          {script_flag, cells_flag, cell_size_flag, pbc_flag},
          run_truncation};
}

}  // namespace zetamag::cli
