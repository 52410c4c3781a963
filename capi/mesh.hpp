#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "boundary.hpp"
#include "kernel/mesh/mesh.hpp"
#include "kernel/output/layout.hpp"
#include "kernel/output/writer.hpp"

namespace zetamag::capi {

template <class T>
std::array<T, 3> read_triple(std::string_view name, const T* values) {
  return {non_null(name, values)[0], values[1], values[2]};
}

inline Grid read_grid(const std::int64_t* cells, const std::int32_t* periodic) {
  const Index3 counts = read_triple("cells", cells);
  const auto flags = read_triple("periodic", periodic);
  return {counts, {flags[0] != 0, flags[1] != 0, flags[2] != 0}};
}

inline Mesh read_mesh(const std::int64_t* cells, const double* cell_size, const std::int32_t* periodic) {
  return {read_grid(cells, periodic), read_triple("cell_size", cell_size)};
}

/// A mesh in x and y, as one open cell along z.
inline Grid read_plane(const std::int64_t* cells, const std::int32_t* periodic) {
  return {{non_null("cells", cells)[0], cells[1], 1},
          {non_null("periodic", periodic)[0] != 0, periodic[1] != 0, false}};
}

inline Mesh read_plane(const std::int64_t* cells, const double* cell_size, const std::int32_t* periodic) {
  return {read_plane(cells, periodic), {non_null("cell_size", cell_size)[0], cell_size[1], cell_size[0]}};
}

inline Form read_form(std::int32_t form) {
  if (form < ZETAMAG_FORM_WRAPPED || form > ZETAMAG_FORM_SPECTRUM_OCTANT) {
    fail(Status::invalid_argument, "form is ", form, "; it must be from 0 to 3");
  }
  return static_cast<Form>(form);
}

/// An empty block needs no array.
template <class T>
Output read_output(T* kernel, std::int64_t length, const Layout& layout) {
  if (length < 0) {
    fail(Status::wrong_length, "length is ", length, "; it must be the number of elements of kernel");
  }
  const bool empty = layout.block && std::any_of(layout.block->begin(), layout.block->end(),
                                                 [](const Range& range) { return range.empty(); });
  return empty ? std::span<T>() : std::span(non_null("kernel", kernel), length);
}

inline void write_shape(const Box& box, std::int64_t* shape) {
  std::transform(box.begin(), box.end(), non_null("shape", shape),
                 [](const Range& range) { return range.size(); });
}

}  // namespace zetamag::capi
