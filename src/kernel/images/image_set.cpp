#include "kernel/images/image_set.hpp"

#include <cmath>

#include "lattice/enumeration.hpp"

namespace zetamag {

ImageSet::ImageSet(Lattice lattice, const ImageSelection& selection)
    : lattice_(std::move(lattice)), part_(selection.part) {
  if (lattice_.rank() == 0 && part_ == ImagePart::all) {
    part_ = ImagePart::within;  // The mesh alone is a finite sum.
  }
  for (int axis = 0; axis < 3 && part_ != ImagePart::all; ++axis) {
    const std::int64_t reach = axis < lattice_.rank() ? selection.reach[axis] : 0;
    block_[axis] = {-reach, reach + 1};
  }
}

bool ImageSet::is_selected(const Coordinates& image) const {
  return contains(block_, {image[0], image[1], image[2]}) == (part_ == ImagePart::within);
}

PointSet ImageSet::near(const Vector& point, double radius) const {
  std::vector<Coordinates> images;
  const bool finite_sum = part_ == ImagePart::within;
  if (std::isinf(radius) ||
      (finite_sum && static_cast<double>(volume(block_)) < lattice_count(point, radius))) {
    for_each_index(block_, [&](const Index3& image) {
      const Vector offset = lattice_.offset_from(point, to_coordinates(image));
      if (std::sqrt(dot(offset, offset, 3)) <= radius) {
        images.push_back(to_coordinates(image));
      }
    });
  } else {
    lattice_.for_each_within(point, radius, [&](const Coordinates& image, const Vector& /*offset*/) {
      if (!finite_sum || is_selected(image)) {
        images.push_back(image);
      }
    });
  }
  return PointSet(std::move(images));
}

double ImageSet::near_count(const Vector& point, double radius) const {
  const double count = lattice_count(point, radius);
  return part_ == ImagePart::within ? std::min(count, static_cast<double>(volume(block_))) : count;
}

double ImageSet::lattice_count(const Vector& point, double radius) const {
  const double nearest = distance(point);
  if (nearest > radius) {
    return 0;
  }
  constexpr double most_counted = 1e4;  // Counting takes a step for each row of points.
  const Basis& basis = lattice_.reduced();
  const double estimate = basis.count_estimate(std::sqrt((radius - nearest) * (radius + nearest)));
  if (estimate > most_counted) {
    return estimate;
  }
  const Vector offset = lattice_.locate(point).offset;
  std::int64_t count = 0;
  BallRows(basis, offset, radius * radius - lattice_.height_square(offset)).for_each([&](const Row& row) {
    count += row.last - row.first + 1;
  });
  return static_cast<double>(count);
}

double ImageSet::distance(const Vector& point, const PointSet& without) const {
  const Location location = lattice_.locate(point);
  const Extended in_plane = nearest_square(
      lattice_.reduced(), location.offset,
      [&](const Coordinates& steps) { return !without.contains(lattice_.stepped(location.anchor, steps)); });
  return static_cast<double>(std::sqrt(in_plane + lattice_.height_square(location.offset)));
}

Extended ImageSet::dipole_terms(Extended distance) const {
  Extended size = 1 / (distance * distance * distance);
  for (int i = 0; i < lattice_.rank(); ++i) {
    size *= std::max(1.0L, distance * lattice_.reduced().inverse_lengths[i]);
  }
  return size;
}

}  // namespace zetamag
