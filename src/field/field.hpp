#pragma once

// The field H = −N ∗ M of a magnetization, by fast Fourier transforms. Start at Field, below.
//
//   axes             which axis of the mesh is transformed first, in the middle and last, and its padding
//   rows, row_pairs  the caller's arrays as rows along the first axis; two real rows make one complex line
//   batch_transform  FFTW on a few lines at once; chirp serves lengths with a large prime factor
//   coupling         what multiplies a transformed plane by the kernel's spectrum, with tensor_line:
//                    mesh_coupling for a uniform mesh, layer_coupling where z is not transformed
//   stack, stray     its two uses: layers of unequal thickness, and points on planes above a mesh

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
  /// M lies on the source's axes and H on the target's. They have the same padding, and the source stands in
  /// the middle of a longer first or middle axis. The layout gives the axis order and the interleaving.
  Field(const TransformAxes& source, const TransformAxes& target, std::unique_ptr<Coupling> coupling,
        const Layout& layout, const Execution& execution);

  [[nodiscard]] std::int64_t cells() const { return source_.axes.cells(); }
  [[nodiscard]] std::int64_t targets() const { return target_.axes.cells(); }
  [[nodiscard]] std::int64_t bytes() const;

  /// Keeps a copy of a factor on M for each cell, or drops it if there are none.
  void set_saturation(std::span<const double> saturation);

  /// The arrays have three entries for each cell and for each target. They may overlap.
  void apply(const double* magnetization, double* h);

  /// Returns −½ Σ V M·H, and stores H unless `h` is null. The targets must be the cells.
  double energy(const double* magnetization, double* h);

 private:
  /// What belongs to M alone, or to H alone.
  struct Side {
    Side(const TransformAxes& own_axes, const Layout& layout);

    TransformAxes axes;
    Rows rows;
    std::int64_t component_pitch;  ///< The rows, rounded up to pairs.
  };

  [[nodiscard]] std::int64_t margin(TransformAxis TransformAxes::*axis) const;
  [[nodiscard]] std::int64_t most_rows() const;
  [[nodiscard]] std::int64_t most_middle_lines() const;
  [[nodiscard]] std::int64_t middle_scratch() const;
  [[nodiscard]] Magnetization with_saturation(const double* magnetization) const;
  [[nodiscard]] std::int64_t row_tasks(const Side& side) const;
  [[nodiscard]] RowBatch row_batch(const Side& side, std::int64_t task, Complex* lines) const;
  [[nodiscard]] Complex* spectra_of(const Side& side, const RowBatch& batch) const;
  [[nodiscard]] Complex* scratch(int worker) const { return scratch_.data() + worker * scratch_pitch_; }

  void transform_rows(const Magnetization& magnetization);
  void convolve_planes();
  void convolve_plane(std::int64_t frequency, Complex* scratch) const;
  [[nodiscard]] Plane stored_plane(const Side& side, std::int64_t frequency) const;
  [[nodiscard]] Plane transformed_plane(const Side& side, Complex* scratch) const;
  void transform_lines(const Plane& stored, Complex* scratch) const;
  void restore_lines(const Plane& stored, Complex* scratch) const;
  [[nodiscard]] RowBatch restore_rows(std::int64_t task, Complex* scratch) const;
  [[nodiscard]] long double weighted_product(const RowBatch& m, const RowBatch& h) const;

  Side source_;
  Side target_;
  Execution execution_;
  std::unique_ptr<Coupling> coupling_;
  BatchTransform first_;
  BatchTransform middle_;
  std::int64_t plane_pitch_;
  std::int64_t scratch_pitch_;
  ComplexArray spectra_;  ///< Of M's rows, and later of H's: by frequency, then component, then row.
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
