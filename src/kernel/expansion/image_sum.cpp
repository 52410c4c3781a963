#include "kernel/expansion/image_sum.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/expansion/patches.hpp"
#include "kernel/mesh/partition.hpp"
#include "kernel/mesh/tensor.hpp"
#include "kernel/output/samples.hpp"
#include "support/error.hpp"

namespace zetamag {
namespace {

// Either is a minute or two of work.
constexpr double most_patches = 1 << 16;
constexpr double most_zeta_terms = 2e7;

// Twice the worst that was measured against the separable method where the terms cancel.
constexpr double error_per_size = 2e-16;

void require_feasible_count(const ImageSet& images, std::int64_t patches) {
  const Lattice& lattice = images.lattice();
  constexpr Extended cutoff = 3.6L;  // exp(−π cutoff²) is a double's rounding.
  // A zeta function has at least this many terms, which are many if the periods differ widely.
  const double terms = images.part() == ImagePart::within
                           ? 1
                           : lattice.reduced().count_estimate(cutoff * lattice.balanced_width());
  const double allowed = std::floor(std::min(most_patches, most_zeta_terms / terms));
  if (static_cast<double>(patches) > allowed) {
    fail(Status::too_much_work, "cells and cell_size need ", patches,
         " or more expansions; with these periods at most ", allowed,
         " are allowed. The cells are too long, or the periods differ too widely");
  }
}

Box box_of(const Index3& offset) {
  return {{{offset[0], offset[0] + 1}, {offset[1], offset[1] + 1}, {offset[2], offset[2] + 1}}};
}

/// The offsets between half cells that make up these between whole ones.
Box offsets_of_halves(Box box, const std::array<bool, 3>& halved) {
  for (int axis = 0; axis < 3; ++axis) {
    box[axis] = halved[axis] ? Range{2 * box[axis].begin - 1, 2 * box[axis].end} : box[axis];
  }
  return box;
}

}  // namespace

ImageSum::ImageSum(const ImageSet& images, const Vector3& edges, const Box& offsets, const Symmetry& mirrored)
    : images_(images),
      edges_(edges),
      mirrored_(mirrored),
      plan_(plan_expansion(images, edges, offsets)),
      patch_count_(std::ssize(plan_.patches)) {
  require_feasible_count(images, patch_count_);
  Vector3 half_edges = edges;
  for (int axis = 0; axis < 3; ++axis) {
    half_edges[axis] /= plan_.halved[axis] ? 2 : 1;
  }
  for (const ExpansionPlan::Refinement& refinement : plan_.refinements) {
    finer_.emplace_back(images, half_edges, distinct_halves(refinement.hull), mirrored);
    patch_count_ += finer_.back().patch_count_;
    require_feasible_count(images, patch_count_);
  }
}

void ImageSum::fill(const Tile& tile, std::span<const int> components, const Execution& execution) const {
  std::int64_t done = 0;
  const auto next_stage = [&](std::int64_t patches) {
    const auto total = static_cast<double>(patch_count_);
    done += patches;
    return execution.stage(static_cast<double>(done - patches) / total, static_cast<double>(done) / total);
  };
  for (std::size_t i = 0; i < finer_.size(); ++i) {
    fill_from_halves(i, tile, components, next_stage(finer_[i].patch_count_));
  }
  fill_patches(images_, edges_, plan_.patches, tile, components, next_stage(std::ssize(plan_.patches)));
}

Box ImageSum::distinct_halves(const Box& offsets) const {
  Box box = offsets_of_halves(offsets, plan_.halved);
  for (int axis = 0; axis < 3; ++axis) {
    box[axis].begin = mirrored_[axis] ? std::max<std::int64_t>(box[axis].begin, 0) : box[axis].begin;
  }
  return box;
}

/// Along a halved axis N(i) = N'(2i) + (N'(2i − 1) + N'(2i + 1))/2: a sum over the two halves of the source,
/// and a mean over those of the target.
double ImageSum::join_halves(const Tile& halves, const Index3& offset, int component) const {
  const Symmetry odd = component == size_of_terms_component ? Symmetry{} : odd_axes(tensor_orders[component]);
  Extended sum = 0;
  for_each_index(offsets_of_halves(box_of(offset), plan_.halved), [&](Index3 index) {
    double weight = 1;
    for (int axis = 0; axis < 3; ++axis) {
      weight /= plan_.halved[axis] && index[axis] % 2 != 0 ? 2 : 1;
      if (mirrored_[axis] && index[axis] < 0) {
        index[axis] = -index[axis];
        weight *= odd[axis] ? -1 : 1;
      }
    }
    sum += weight * halves.at(index, component);
  });
  return static_cast<double>(sum);
}

void ImageSum::fill_from_halves(std::size_t refinement, const Tile& tile, std::span<const int> components,
                                const Execution& execution) const {
  const Box wanted = intersection(plan_.refinements[refinement].hull, tile.box);
  if (volume(wanted) == 0) {
    return;
  }
  constexpr std::array all_components{0, 1, 2, 3, 4, 5, size_of_terms_component};
  const Samples halves(distinct_halves(wanted), all_components.size());
  finer_[refinement].fill(halves.tile(), all_components, execution);
  for (const Box& part : plan_.refinements[refinement].parts) {
    for_each_index(intersection(part, tile.box), [&](const Index3& offset) {
      std::array<double, all_components.size()> values{};
      for (const int component : all_components) {
        values[component] = join_halves(halves.tile(), offset, component);
      }
      if (components.back() != size_of_terms_component) {
        require_accuracy(offset, values);
      }
      for (int slot = 0; slot < std::ssize(components); ++slot) {
        tile.at(offset, slot) = values[components[slot]];
      }
    });
  }
}

/// Long cells side by side are nearly a sheet, whose field is nearly zero; that of their parts is not.
void ImageSum::require_accuracy(const Index3& offset, std::span<const double> values) const {
  const auto [shortest, longest] = std::minmax({edges_[0], edges_[1], edges_[2]});
  const double promised = longest > 10 * shortest ? 2e-14 : 1e-14;
  const double error = error_per_size * values[size_of_terms_component];
  const double distance = std::max(images_.distance(Patch(box_of(offset), edges_).centre),
                                   std::hypot(edges_[0], edges_[1], edges_[2]));
  auto scale = static_cast<double>(dipole_factor(edges_) * images_.dipole_terms(distance));
  for (const double value : values.first(size_of_terms_component)) {
    scale = std::max(scale, std::abs(value));
  }
  if (error > promised * scale) {
    fail(Status::accuracy, "cell_size has an aspect ratio of ", longest / shortest,
         "; with images this close together the expansion cancels to an error of ", error / scale,
         " of an entry, where ", promised, " is allowed. The separable method has no such limit");
  }
}

}  // namespace zetamag
