#include "kernel/expansion/plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/error.hpp"

namespace zetamag {
namespace {

// Measured times, in units of one near image at one offset.
constexpr double polynomial_cost = 2e4;  // For a patch, before any image is added.
constexpr double image_cost = 100;       // For each image that is expanded on its own.
// The images that are expanded on their own lie within this many near radii.
constexpr double expanded_radii = 4.4;

// A near field that only grazes the images is dropped for two more orders, so that dense ones can be thinned.
constexpr double grazing = 0.95;

// Up to here a patch stays whole unless its offsets are many.
constexpr double few_near_images = 32;
// Long cells take the closed forms for most near images, so halving them pays from here on.
constexpr double most_near_long_cells = 12;
// Either is about a minute's work.
constexpr double most_near_images = 3e4;
constexpr std::int64_t most_boxes = 1 << 16;

/// The edges to halve: the longest, if they are long against both the shortest edge and the shortest period.
std::array<bool, 3> long_edges(const Vector3& edges, double spacing) {
  const auto [shortest, longest] = std::minmax({edges[0], edges[1], edges[2]});
  const double limit = std::max({2 * shortest, spacing / 2, longest / 2});
  return {edges[0] > limit, edges[1] > limit, edges[2] > limit};
}

bool touch(const Box& a, const Box& b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](Range x, Range y) { return x.begin <= y.end && y.begin <= x.end; });
}

/// Neighbours share half cells, so they are refined together.
void add_to_clusters(const Box& box, std::vector<ExpansionPlan::Refinement>& clusters) {
  ExpansionPlan::Refinement joined{box, {box}};
  for (auto other = clusters.begin(); other != clusters.end();) {
    if (!touch(other->hull, joined.hull)) {
      ++other;
      continue;
    }
    std::transform(joined.hull.begin(), joined.hull.end(), other->hull.begin(), joined.hull.begin(), hull);
    joined.parts.insert(joined.parts.end(), other->parts.begin(), other->parts.end());
    clusters.erase(other);
    other = clusters.begin();
  }
  clusters.push_back(std::move(joined));
}

class Planner {
 public:
  Planner(const ImageSet& images, const Vector3& edges) : images_(images), edges_(edges) {
    plan_.halved = long_edges(edges, static_cast<double>(images.lattice().spacing()));
  }

  ExpansionPlan run(const Box& offsets) {
    cover(offsets);
    return std::move(plan_);
  }

 private:
  /// Adds the cheapest patches that it finds for the box, and returns their cost.
  double cover(const Box& box) {
    Patch patch(box, edges_);
    if (images_.distance(patch.centre) > grazing * patch.near_radius) {
      patch.near_radius = 0;
    }
    const double near = images_.near_count(patch.centre, patch.near_radius);
    const int axis = axis_to_split(box);
    require_feasible_patch(axis < 0 && !can_halve() ? near : 0);
    if (can_halve() && near > most_near_long_cells) {
      if (axis >= 0) {
        return cover_halves(box, axis);
      }
      add_to_clusters(box, plan_.refinements);
      return 0;
    }
    const double near_cost = near * static_cast<double>(volume(box));
    const double far_cost = near == 0 ? polynomial_cost : expansion_cost(patch);
    if (axis >= 0 && (near > few_near_images || near_cost > far_cost)) {
      const auto before = std::ssize(plan_.patches);
      const double halves = cover_halves(box, axis);
      if (halves < near_cost + far_cost || near > most_near_images || has_refinement_in(box)) {
        return halves;
      }
      plan_.patches.erase(plan_.patches.begin() + before, plan_.patches.end());
    }
    plan_.patches.push_back(patch);
    return near_cost + far_cost;
  }

  double cover_halves(const Box& box, int axis) {
    Box lower = box;
    Box upper = box;
    lower[axis].end = upper[axis].begin = box[axis].begin + box[axis].size() / 2;
    const double lower_cost = cover(lower);
    return lower_cost + cover(upper);
  }

  /// The longest axis, or −1 if the box is so small against one cell that no part has a much smaller radius.
  [[nodiscard]] int axis_to_split(const Box& box) const {
    int longest = -1;
    double length = *std::max_element(edges_.begin(), edges_.end()) / 2;
    for (int axis = 2; axis >= 0; --axis) {
      if (const double span = static_cast<double>(box[axis].size() - 1) * edges_[axis]; span > length) {
        longest = axis;
        length = span;
      }
    }
    return longest;
  }

  [[nodiscard]] double expansion_cost(const Patch& patch) const {
    const double lattice =
        images_.part() == ImagePart::within
            ? 0
            : images_.lattice().reduced().count_estimate(expanded_radii * patch.near_radius);
    return polynomial_cost + image_cost * (lattice + static_cast<double>(volume(images_.block())));
  }

  [[nodiscard]] bool can_halve() const { return plan_.halved != std::array<bool, 3>{}; }

  [[nodiscard]] bool has_refinement_in(const Box& box) const {
    return std::any_of(plan_.refinements.begin(), plan_.refinements.end(),
                       [&](const ExpansionPlan::Refinement& cluster) { return touch(cluster.hull, box); });
  }

  void require_feasible_patch(double near) {
    if (near > most_near_images) {
      fail(Status::too_much_work, "a cell has about ", std::round(near), " near images; at most ",
           most_near_images, " are allowed. The lattice is too fine for cell_size");
    }
    if (++boxes_ > most_boxes) {
      fail(Status::too_much_work, "the mesh overlaps so many of its images that it needs more than ",
           most_boxes, " expansions. The lattice is too fine for cells");
    }
  }

  const ImageSet& images_;
  Vector3 edges_;
  ExpansionPlan plan_;
  std::int64_t boxes_ = 0;
};

}  // namespace

Patch::Patch(const Box& box, const Vector3& edges) : offsets(box) {
  for (int axis = 0; axis < 3; ++axis) {
    centre[axis] = static_cast<Extended>(box[axis].begin + box[axis].end - 1) / 2 * edges[axis];
    half_widths[axis] = static_cast<double>(box[axis].size() + 1) / 2 * edges[axis];
  }
  radius = std::hypot(half_widths[0], half_widths[1], half_widths[2]);
  near_radius = radius / largest_radius_ratio;
}

ExpansionPlan plan_expansion(const ImageSet& images, const Vector3& edges, const Box& offsets) {
  const bool is_alone =
      images.lattice().rank() == 0 || (images.part() == ImagePart::within && volume(images.block()) == 1);
  if (!is_alone) {
    return Planner(images, edges).run(offsets);
  }
  // A polynomial costs as much at each offset as the one term does.
  Patch whole(offsets, edges);
  whole.near_radius = std::numeric_limits<double>::infinity();
  return {{whole}, {}, {}};
}

}  // namespace zetamag
