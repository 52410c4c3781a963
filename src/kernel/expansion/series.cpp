#include "kernel/expansion/series.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "kernel/mesh/partition.hpp"
#include "lattice/set_zeta.hpp"
#include "special/radial_taylor.hpp"
#include "support/error.hpp"
#include "support/made_once.hpp"

namespace zetamag {
namespace {

// Against the dipole term: what a series may leave out, and how far its zeta function may be off.
constexpr double truncation = 5e-16;
constexpr double largest_zeta_error = 3e-15;

// The tensor is a second derivative.
constexpr int least_order = 2;
// The zeta function's cost rises with this order, and that of the direct sum falls. Their total is least
// here.
constexpr int highest_zeta_order = 18;

// At this many spacings from a row or plane of images, its ripple of exp(−2π · 7.5) = 3e-21 is lost.
constexpr double smooth_distance = 7.5;

// Some milliseconds of work.
constexpr std::int64_t images_per_piece = 1 << 14;

/// By order, the largest ratio of a radius to an image's distance for which that order is enough.
const std::array<double, max_order + 1>& ratio_limits() {
  static constinit MadeOnce<std::array<double, max_order + 1>> limits;
  return limits.get([] {
    std::array<double, max_order + 1> ratios{};
    for (int order = least_order; order <= max_order; ++order) {
      // The first term left out is at most (order + 1) order ratio^(order − 1) dipole terms at the centre.
      // The later ones and the far side of the patch add the factor (1 + ratio)³/(1 − ratio) ≤ 4.
      ratios[order] = std::pow(truncation / (4.0 * (order + 1) * order), 1.0 / (order - 1));
    }
    return ratios;
  });
}

int order_for(double ratio) {
  const auto& limits = ratio_limits();
  return static_cast<int>(std::lower_bound(limits.begin() + least_order, limits.end() - 1, ratio) -
                          limits.begin());
}

MultiIndexSet up_to(const MultiIndexSet& indices, int order) {
  return {std::array{std::min(indices.highest(0), order), std::min(indices.highest(1), order), 1}, order};
}

/// The numbers in `indices` of the multi-indices of up_to(indices, order), which keeps their order.
std::vector<int> places_up_to(const MultiIndexSet& indices, int order) {
  std::vector<int> places;
  for (int index = 0; index < indices.size(); ++index) {
    if (indices.degree(index) <= order) {
      places.push_back(index);
    }
  }
  return places;
}

/// Adds up the series of single images, each to the order that its distance calls for.
class DirectSum {
 public:
  DirectSum(const MultiIndexSet& indices, double radius)
      : indices_(indices), inverse_radius_(1.0L / radius), tiers_(indices.order() / tier_step + 2) {}

  void add(const Vector& offset) {
    std::array<double, 3> x{};
    std::transform(offset.begin(), offset.begin() + 3, x.begin(),
                   [&](Extended entry) { return static_cast<double>(entry * inverse_radius_); });
    const int order = order_for(1 / std::sqrt(x[0] * x[0] + x[1] * x[1] + x[2] * x[2]));
    const int number = (std::min(order, indices_.order()) + tier_step - 1) / tier_step;
    if (!tiers_[number]) {
      tiers_[number] =
          std::make_unique<Tier>(up_to(indices_, std::min(number * tier_step, indices_.order())));
    }
    Tier& tier = *tiers_[number];
    tier.taylor.power(GammaOrder<double>::half_of(1), x);
    for (int index = 0; index < tier.indices.size(); ++index) {
      tier.sums[index] += tier.taylor.coefficient(index);
    }
  }

  /// The coefficients from this order on, times the weight.
  [[nodiscard]] std::vector<Extended> coefficients(int first_order, Extended weight) const {
    std::vector<Extended> sums(indices_.size());
    for (const auto& tier : tiers_) {
      const std::vector<int> places =
          tier ? places_up_to(indices_, tier->indices.order()) : std::vector<int>();
      for (int index = 0; index < std::ssize(places); ++index) {
        if (tier->indices.degree(index) >= first_order) {
          sums[places[index]] += weight * tier->sums[index];
        }
      }
    }
    return sums;
  }

 private:
  static constexpr int tier_step = 4;

  struct Tier {
    explicit Tier(MultiIndexSet set) : indices(std::move(set)), taylor(indices, 1), sums(indices.size()) {}

    MultiIndexSet indices;
    RadialTaylor<double> taylor;
    std::vector<Extended> sums;
  };

  const MultiIndexSet& indices_;
  Extended inverse_radius_;
  std::vector<std::unique_ptr<Tier>> tiers_;
};

/// Stretches the reduced vectors that are shorter than `length` to that length, and counts them.
int stretch_short_vectors(const Basis& basis, double length, std::vector<double>& vectors) {
  int stretched = 0;
  for (int i = 0; i < basis.n; ++i) {
    const Extended stretch = std::max(1.0L, length / std::sqrt(dot(basis.vectors[i], basis.vectors[i], 3)));
    stretched += stretch > 1 ? 1 : 0;
    for (int axis = 0; axis < basis.n; ++axis) {
      vectors.push_back(static_cast<double>(stretch * basis.vectors[i][axis]));
    }
  }
  return stretched;
}

}  // namespace

FarSeries::FarSeries(const ImageSet& images, const Patch& patch, const PointSet& near)
    : images_(images),
      patch_(patch),
      near_(near),
      distance_(std::max(patch.near_radius, images.distance(patch.centre, near))),
      block_(partition_by_volume(images.block(), images_per_piece)) {
  if (std::isinf(distance_)) {
    return;
  }
  const int order = order_for(patch.radius / distance_);
  if (images.part() != ImagePart::within) {
    std::vector<double> vectors;
    const double smooth = near.points().empty() ? (distance_ - patch.radius) / smooth_distance : 0;
    const int smooth_directions = stretch_short_vectors(images.lattice().reduced(), smooth, vectors);
    if (smooth_directions > 0) {
      thinned_.emplace(3, images.lattice().rank(), vectors);
    }
    lattice_order_ = smooth_directions > 1 ? least_order : order;  // Smooth planes have a uniform field.
  }
  choose_orders(images.part() == ImagePart::all ? lattice_order_ : order);
  parts_.resize((lattice_order_ > 0 ? 2 : 0) + block_.size());
}

void FarSeries::choose_orders(int order) {
  for (int axis = 0; axis < 3; ++axis) {
    highest_[axis] = std::min(order, order_for(patch_.half_widths[axis] / (distance_ - patch_.radius)));
  }
  indices_.emplace(
      std::array{std::min(order, highest_[0] + highest_[2]), std::min(order, highest_[1] + highest_[2]), 1},
      order);
}

void FarSeries::compute(std::int64_t part) {
  if (part < block_.size()) {
    parts_[part] = piece_of_block(part);
  } else {
    parts_[part] = part == block_.size() ? low_orders() : high_orders();
  }
}

std::vector<Extended> FarSeries::low_orders() const {
  const MultiIndexSet low = up_to(*indices_, std::min(lattice_order_, highest_zeta_order));
  const ZetaDerivatives<Extended> zeta =
      set_zeta_derivatives(lattice(), 1.0L, low, near_, patch_.centre, Precision::extended);
  std::vector<Extended> powers{lattice().volume() / images_.lattice().volume() * patch_.radius};
  while (std::ssize(powers) <= low.order()) {
    powers.push_back(powers.back() * patch_.radius);
  }
  std::vector<Extended> coefficients(indices_->size());
  const std::vector<int> places = places_up_to(*indices_, low.order());
  Extended error = 0;
  for (int index = 0; index < low.size(); ++index) {
    // The lower orders are not needed, and the value itself is infinite on a line of images.
    if (const int order = low.degree(index); order >= least_order) {
      const Extended factor = powers[order] / low.factorial(index);
      coefficients[places[index]] = factor * zeta.values[index];
      error = std::max(error, order * order * factor * zeta.errors[index]);
    }
  }
  error /= std::pow(patch_.radius, 3.0L) * images_.dipole_terms(distance_ + patch_.radius);
  if (!(error <= largest_zeta_error)) {
    fail(Status::accuracy, "the zeta function of the far images cancels to an error of ",
         static_cast<double>(error), " times their dipole term; at most ", largest_zeta_error, " is allowed");
  }
  return coefficients;
}

std::vector<Extended> FarSeries::high_orders() const {
  DirectSum sum(*indices_, patch_.radius);
  if (lattice_order_ > highest_zeta_order) {
    lattice().for_each_within(patch_.centre, patch_.radius / ratio_limits()[highest_zeta_order],
                              [&](const Coordinates& image, const Vector& offset) {
                                if (!near_.contains(image)) {
                                  sum.add(offset);
                                }
                              });
  }
  return sum.coefficients(highest_zeta_order + 1, lattice().volume() / images_.lattice().volume());
}

std::vector<Extended> FarSeries::piece_of_block(std::int64_t piece) const {
  DirectSum sum(*indices_, patch_.radius);
  for_each_index(block_[piece], [&](const Index3& index) {
    if (const Coordinates image = to_coordinates(index); !near_.contains(image)) {
      sum.add(images_.lattice().offset_from(patch_.centre, image));
    }
  });
  return sum.coefficients(least_order, images_.part() == ImagePart::within ? 1 : -1);
}

double FarSeries::size() const {
  // A uniform field is rounded once, like any result.
  return indices_ && indices_->order() > least_order ? static_cast<double>(images_.dipole_terms(distance_))
                                                     : 0;
}

HarmonicSeries FarSeries::sum() const {
  HarmonicSeries series{highest_, *indices_, std::vector<Extended>(indices_->size())};
  for (const std::vector<Extended>& part : parts_) {
    std::transform(part.begin(), part.end(), series.coefficients.begin(), series.coefficients.begin(),
                   std::plus{});
  }
  if (lattice_order_ > 0 && lattice().rank() == 3) {
    // The continuation leaves out the wave k = 0, as a uniform background would.
    series.laplacian =
        static_cast<double>(4 * extended_pi * std::pow(patch_.radius, 3.0L) / images_.lattice().volume());
  }
  return series;
}

}  // namespace zetamag
