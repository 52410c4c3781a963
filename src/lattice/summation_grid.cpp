#include "lattice/summation_grid.hpp"

#include <algorithm>

#include "lattice/phases.hpp"

namespace zetamag {

void SummationGrid::thin_out(Extended clearance, const Vector& wave, Extended cycles) {
  const int n = basis_->n;
  Matrix rows{};
  bool vanishes = false;
  for (int i = 0; i < n; ++i) {
    const Vector& step = basis_->vectors[i];
    const Extended step_square = dot(step, step, n);
    const Extended row_distance_square = std::max(0.0L, clearance * clearance - step_square / 4);
    // Both in turns for each step. The coarser rule's aliases must miss the band round the wave.
    const Extended bandwidth = cycles * std::sqrt(step_square / row_distance_square);
    const Extended frequency = std::abs(less_whole_turns(dot(step, wave, n)));
    const Extended stride = std::max(1.0L, std::floor(1 / (bandwidth + frequency)));
    add_multiple(rows[i], stride, step, n);
    weight_ *= stride;
    vanishes = vanishes || frequency > bandwidth;
  }
  if (vanishes) {
    radius_square_ = -1;
  }
  if (vanishes || weight_ > 1) {
    thinned_ = std::make_unique<const Basis>(n, rows);
    basis_ = thinned_.get();
  }
}

}  // namespace zetamag
