#pragma once

// The field H = −N ∗ M of a magnetization, by fast Fourier transforms. Start at Field, below.
//
//   axes             which axis of the mesh is transformed first, in the middle and last, and its padding
//   rows, row_pairs  the caller's arrays as rows along the first axis; two real rows make one complex line
//   batch_transform  FFTW on a few lines at once; chirp serves lengths with a large prime factor
//   coupling         what multiplies a transformed plane by the kernel's spectrum, with tensor_line:
//                    mesh_coupling for a uniform mesh, stack for layers of unequal thickness

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "field/axes.hpp"
#include "field/batch_transform.hpp"
#include "field/coupling.hpp"
#include "field/rows.hpp"
#include "kernel/demag.hpp"

namespace zetamag::field {

/// H = −N ∗ M by fast Fourier transforms, in three passes: the rows forward, then each plane there and back
/// while it is in the cache, then the rows back. Padding is added to a line just before its transform, so
/// none is stored and no line of zeros is transformed.
class Field {
 public:
  /// The layout gives the axis order and the interleaving of M and H.
  Field(const TransformAxes& axes, std::unique_ptr<Coupling> coupling, const Layout& layout,
        const Execution& execution);

  [[nodiscard]] std::int64_t cells() const { return axes_.cells(); }
  [[nodiscard]] std::int64_t bytes() const;

  /// Keeps a copy of a factor on M for each cell, or drops it if there are none.
  void set_saturation(std::span<const double> saturation);

  /// The arrays have three entries for each cell, and may be the same.
  void apply(const double* magnetization, double* h);

  /// Returns −½ Σ V M·H, and stores H unless `h` is null.
  double energy(const double* magnetization, double* h);

 private:
  [[nodiscard]] Magnetization with_saturation(const double* magnetization) const;
  [[nodiscard]] std::int64_t row_tasks() const;
  [[nodiscard]] RowBatch row_batch(std::int64_t task, Complex* lines) const;
  [[nodiscard]] Complex* spectra_of(const RowBatch& batch) const;
  [[nodiscard]] Complex* scratch(int worker) const { return scratch_.data() + worker * scratch_pitch_; }

  void transform_rows(const Magnetization& magnetization);
  void convolve_planes();
  void convolve_plane(std::int64_t frequency, Complex* scratch) const;
  [[nodiscard]] RowBatch restore_rows(std::int64_t task, Complex* scratch) const;
  [[nodiscard]] long double weighted_product(const RowBatch& m, const RowBatch& h) const;

  TransformAxes axes_;
  Execution execution_;
  std::unique_ptr<Coupling> coupling_;
  Rows rows_;
  BatchTransform first_;
  BatchTransform middle_;
  std::int64_t component_pitch_;  ///< The rows, rounded up to pairs.
  std::int64_t plane_pitch_;
  std::int64_t scratch_pitch_;
  ComplexArray spectra_;  ///< Of the rows: by frequency, then component, then row.
  ComplexArray scratch_;
  std::vector<double> saturation_;
  /// One for each task, so that their sum does not depend on the threads.
  std::vector<long double> energies_;
};

/// How many threads a field of this size is worth.
int field_workers(const TransformAxes& axes, const Execution& execution);

/// The demagnetizing field of a mesh.
Field mesh_field(const Mesh& mesh, const KernelSettings& settings, const Execution& execution);

}  // namespace zetamag::field
