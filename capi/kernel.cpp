#include "kernel/demag.hpp"
#include "mesh.hpp"
#include "options.hpp"

using namespace zetamag;
using namespace zetamag::capi;

namespace {

template <class T>
int32_t fill_demag_kernel(const int64_t* cells, const double* cell_size, const int32_t* periodic,
                          int32_t form, const zetamag_options* options, T* kernel, int64_t length) {
  return guarded([&] {
    const zetamag_options& chosen = or_defaults(options);
    const Mesh mesh = read_mesh(cells, cell_size, periodic);
    demag_kernel(mesh, read_form(form), chosen.kernel, chosen.execution,
                 read_output(kernel, length, chosen.kernel.layout));
  });
}

}  // namespace

int32_t zetamag_demag_shape(const int64_t cells[3], const int32_t periodic[3], int32_t form,
                            const zetamag_options* options, int64_t shape[3]) {
  return guarded([&] {
    write_shape(demag_box(read_grid(cells, periodic), read_form(form), or_defaults(options).kernel), shape);
  });
}

int32_t zetamag_demag_kernel(const int64_t cells[3], const double cell_size[3], const int32_t periodic[3],
                             int32_t form, const zetamag_options* options, double* kernel, int64_t length) {
  return fill_demag_kernel(cells, cell_size, periodic, form, options, kernel, length);
}

int32_t zetamag_demag_kernel_float(const int64_t cells[3], const double cell_size[3],
                                   const int32_t periodic[3], int32_t form, const zetamag_options* options,
                                   float* kernel, int64_t length) {
  return fill_demag_kernel(cells, cell_size, periodic, form, options, kernel, length);
}
