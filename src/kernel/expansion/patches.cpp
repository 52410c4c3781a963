#include "kernel/expansion/patches.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>
#include <mutex>
#include <numeric>
#include <optional>

#include "body/cell_tensor.hpp"
#include "kernel/expansion/polynomial.hpp"
#include "kernel/expansion/series.hpp"
#include "kernel/mesh/partition.hpp"

namespace zetamag {
namespace {

// A polynomial takes up to 0.6 MB.
constexpr std::int64_t patches_at_once = 64;
// Small enough to spread the few slow closed forms over the threads.
constexpr std::int64_t near_terms_per_task = 1024;

/// An image's place as whole cells plus a rest, so that cells which touch do so exactly.
class ImagePlace {
 public:
  ImagePlace(const Lattice& lattice, const Coordinates& image, const Vector3& edges) : edges_(edges) {
    const Vector origin = lattice.offset_from({}, image);
    for (int axis = 0; axis < 3; ++axis) {
      const Extended cells = std::rint(origin[axis] / edges[axis]);
      const Extended rest = origin[axis] - cells * edges[axis];
      cells_[axis] = static_cast<double>(cells);
      rest_[axis] = std::abs(rest) <= 4 * unit_roundoff<double> * std::abs(origin[axis])
                        ? 0
                        : static_cast<double>(rest);
    }
  }

  [[nodiscard]] Triple separation(const Index3& offset) const {
    Triple separation{};
    for (int axis = 0; axis < 3; ++axis) {
      separation[axis] = (static_cast<double>(offset[axis]) + cells_[axis]) * edges_[axis] + rest_[axis];
    }
    return separation;
  }

 private:
  Vector3 edges_;
  Vector3 cells_{};
  Vector3 rest_{};
};

/// The first thread that needs the tensor builds it, while others work on the far images.
class SharedTensor {
 public:
  explicit SharedTensor(const Vector3& edges) : edges_(edges) {}

  const CellTensor& get() {
    const std::scoped_lock lock(mutex_);
    return tensor_ ? *tensor_ : tensor_.emplace(edges_);
  }

 private:
  Vector3 edges_;
  std::mutex mutex_;
  std::optional<CellTensor> tensor_;
};

/// One patch's part of a tile. Its steps must run in the order in which they stand here.
class PatchSum {
 public:
  PatchSum(const ImageSet& images, const Vector3& edges, const Patch& patch, const Tile& tile)
      : patch_(patch),
        edges_(edges),
        tile_(tile),
        near_(images.near(patch.centre, patch.near_radius)),
        far_(images, patch, near_) {
    for (const Coordinates& image : near_.points()) {
      if (images.is_selected(image)) {
        places_.emplace_back(images.lattice(), image, edges);
      }
    }
  }

  [[nodiscard]] FarSeries& far() { return far_; }
  [[nodiscard]] bool has_near_images() const { return !places_.empty(); }

  [[nodiscard]] Partition near_pieces() const {
    std::array order{0, 1, 2};
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return tile_.stride[a] < tile_.stride[b]; });
    return partition_by_volume(tile_.box, near_terms_per_task / (std::ssize(places_) + 1) + 1, order);
  }

  void set_near_sum(const Box& piece, SharedTensor& shared, std::span<const int> components) const {
    const CellTensor* tensor = places_.empty() ? nullptr : &shared.get();
    const bool wants_size = components.back() == size_of_terms_component;
    const double far_size = wants_size ? dipole_factor(edges_) * far_.size() : 0;
    for_each_index(piece, [&](const Index3& offset) {
      std::array<Extended, 7> sum{};
      double squares = far_size * far_size;  // The terms are rounded independently.
      for (const ImagePlace& place : places_) {
        const CellTensor::Components term = (*tensor)(place.separation(offset));
        std::transform(term.begin(), term.end(), sum.begin(), sum.begin(), std::plus{});
        squares = wants_size ? std::inner_product(term.begin(), term.end(), term.begin(), squares) : 0;
      }
      sum[size_of_terms_component] = std::sqrt(squares);
      for (int slot = 0; slot < std::ssize(components); ++slot) {
        tile_.at(offset, slot) = static_cast<double>(sum[components[slot]]);
      }
    });
  }

  void make_polynomial() {
    if (far_.parts() > 0) {
      polynomial_.emplace(far_.sum(), patch_, edges_);
    }
  }

  [[nodiscard]] Partition polynomial_pieces() const {
    return polynomial_ ? polynomial_->pieces(tile_.box) : partition_by_volume({}, 1);
  }

  void add_polynomial(const Box& piece, std::span<const int> components) const {
    if (polynomial_) {
      polynomial_->add_to(
          tile_.part(piece),
          components.first(components.size() - (components.back() == size_of_terms_component ? 1 : 0)));
    }
  }

 private:
  const Patch& patch_;
  Vector3 edges_;
  Tile tile_;
  PointSet near_;
  FarSeries far_;
  std::vector<ImagePlace> places_;
  std::optional<CellPolynomial> polynomial_;
};

/// Loops of different kinds that run as one, so that no thread waits between them.
class Loops {
 public:
  void add(std::int64_t count, std::function<void(std::int64_t)> body) {
    starts_.push_back(starts_.back() + count);
    bodies_.push_back(std::move(body));
  }

  void run(const Execution& execution) const {
    parallel_for(starts_.back(), execution, [&](std::int64_t task, int) {
      const auto loop = std::upper_bound(starts_.begin(), starts_.end(), task) - starts_.begin() - 1;
      bodies_[loop](task - starts_[loop]);
    });
  }

 private:
  std::vector<std::int64_t> starts_{0};
  std::vector<std::function<void(std::int64_t)>> bodies_;
};

void run_sums(std::deque<PatchSum>& sums, SharedTensor& tensor, std::span<const int> components,
              const Execution& execution) {
  constexpr double share_of_sums = 0.8;  // Of the time, typically.
  Loops first;
  const bool has_near = std::any_of(sums.begin(), sums.end(), std::mem_fn(&PatchSum::has_near_images));
  first.add(has_near ? 1 : 0, [&](std::int64_t) { tensor.get(); });
  for (PatchSum& sum : sums) {
    first.add(sum.far().parts(), [&](std::int64_t part) { sum.far().compute(part); });
  }
  // The short tasks come last, so that the threads finish together.
  for (const PatchSum& sum : sums) {
    first.add(sum.near_pieces().size(), [&, pieces = sum.near_pieces()](std::int64_t piece) {
      sum.set_near_sum(pieces[piece], tensor, components);
    });
  }
  constexpr double least_seconds = 200e-6;  // What the lattice sums of one patch take.
  first.run(execution.stage(0, share_of_sums).lasting(least_seconds));
  parallel_for(std::ssize(sums), execution.silent(), [&](std::int64_t i, int) { sums[i].make_polynomial(); });
  Loops last;
  for (const PatchSum& sum : sums) {
    last.add(sum.polynomial_pieces().size(), [&, pieces = sum.polynomial_pieces()](std::int64_t piece) {
      sum.add_polynomial(pieces[piece], components);
    });
  }
  last.run(execution.stage(share_of_sums, 1));
}

}  // namespace

void fill_patches(const ImageSet& images, const Vector3& edges, std::span<const Patch> patches,
                  const Tile& tile, std::span<const int> components, const Execution& execution) {
  std::vector<const Patch*> met;
  for (const Patch& patch : patches) {
    if (volume(intersection(patch.offsets, tile.box)) > 0) {
      met.push_back(&patch);
    }
  }
  SharedTensor tensor(edges);
  const Range all{0, std::ssize(met)};
  const std::int64_t batches = all.pieces(patches_at_once);
  for (std::int64_t number = 0; number < batches; ++number) {
    const Range batch = all.piece(number, patches_at_once);
    std::deque<PatchSum> sums;
    for (const Patch* patch : std::span(met).subspan(batch.begin, batch.size())) {
      sums.emplace_back(images, edges, *patch, tile.part(intersection(patch->offsets, tile.box)));
    }
    run_sums(sums, tensor, components, execution.stage_of(number, batches));
  }
}

}  // namespace zetamag
