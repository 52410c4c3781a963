#include "kernel/interaction.hpp"

#include "kernel/layers.hpp"
#include "mesh.hpp"
#include "options.hpp"

using namespace zetamag;
using namespace zetamag::capi;

namespace {

const Layout& plain_layout(const zetamag_options* options) {
  const KernelSettings& settings = or_defaults(options).kernel;
  require_plain_images(settings.images);
  return settings.layout;
}

void write_shape(const Box& box, bool complex, int64_t* shape) {
  capi::write_shape(box, shape);
  shape[3] = complex ? 2 : 1;
}

Layer read_layer(std::string_view name, const double* layer) { return {non_null(name, layer)[0], layer[1]}; }

template <class T>
int32_t fill_interaction_kernel(const int64_t* cells, const double* spacing, const int32_t* periodic,
                                const double* source_size, const double* target_size, const double* shift,
                                double nu, const int32_t* m, int32_t form, const zetamag_options* options,
                                T* kernel, int64_t length) {
  return guarded([&] {
    const Mesh mesh{read_grid(cells, periodic), read_triple("spacing", spacing)};
    const PotentialSettings& sum = or_defaults(options).potential;
    const Interaction interaction{read_triple("source_size", source_size),
                                  read_triple("target_size", target_size),
                                  read_triple("shift", shift),
                                  nu,
                                  read_triple("m", m),
                                  sum.exclude_self,
                                  sum.finite_part};
    const Layout& layout = plain_layout(options);
    interaction_kernel(mesh, interaction, read_form(form), layout, or_defaults(options).execution,
                       read_output(kernel, length, layout));
  });
}

template <class T>
int32_t fill_layer_kernel(const int64_t* cells, const double* cell_size, const int32_t* periodic,
                          const double* source, const double* target, int32_t form,
                          const zetamag_options* options, T* kernel, int64_t length) {
  return guarded([&] {
    const Mesh plane = read_plane(cells, cell_size, periodic);
    const Layout& layout = plain_layout(options);
    layer_kernel(plane, read_layer("source", source), read_layer("target", target), read_form(form), layout,
                 or_defaults(options).execution, read_output(kernel, length, layout));
  });
}

}  // namespace

int32_t zetamag_options_set_exclude_self(zetamag_options* options, int32_t exclude_self) {
  return guarded([&] { non_null("options", options)->potential.exclude_self = exclude_self != 0; });
}

int32_t zetamag_options_set_finite_part(zetamag_options* options, int32_t finite_part) {
  return guarded([&] { non_null("options", options)->potential.finite_part = finite_part != 0; });
}

int32_t zetamag_interaction_shape(const int64_t cells[3], const int32_t periodic[3], const double shift[3],
                                  const int32_t m[3], int32_t form, const zetamag_options* options,
                                  int64_t shape[4]) {
  return guarded([&] {
    const auto [box, entries] =
        interaction_shape(read_grid(cells, periodic), read_triple("shift", shift), read_triple("m", m),
                          read_form(form), plain_layout(options));
    write_shape(box, entries == Spectrum::complex, shape);
  });
}

int32_t zetamag_interaction_kernel(const int64_t cells[3], const double spacing[3], const int32_t periodic[3],
                                   const double source_size[3], const double target_size[3],
                                   const double shift[3], double nu, const int32_t m[3], int32_t form,
                                   const zetamag_options* options, double* kernel, int64_t length) {
  return fill_interaction_kernel(cells, spacing, periodic, source_size, target_size, shift, nu, m, form,
                                 options, kernel, length);
}

int32_t zetamag_interaction_kernel_float(const int64_t cells[3], const double spacing[3],
                                         const int32_t periodic[3], const double source_size[3],
                                         const double target_size[3], const double shift[3], double nu,
                                         const int32_t m[3], int32_t form, const zetamag_options* options,
                                         float* kernel, int64_t length) {
  return fill_interaction_kernel(cells, spacing, periodic, source_size, target_size, shift, nu, m, form,
                                 options, kernel, length);
}

int32_t zetamag_layer_shape(const int64_t cells[2], const int32_t periodic[2], int32_t form,
                            const zetamag_options* options, int64_t shape[4]) {
  return guarded([&] {
    const Form chosen = read_form(form);
    write_shape(stored_box(read_plane(cells, periodic), chosen, plain_layout(options)), is_spectrum(chosen),
                shape);
  });
}

int32_t zetamag_layer_kernel(const int64_t cells[2], const double cell_size[2], const int32_t periodic[2],
                             const double source[2], const double target[2], int32_t form,
                             const zetamag_options* options, double* kernel, int64_t length) {
  return fill_layer_kernel(cells, cell_size, periodic, source, target, form, options, kernel, length);
}

int32_t zetamag_layer_kernel_float(const int64_t cells[2], const double cell_size[2],
                                   const int32_t periodic[2], const double source[2], const double target[2],
                                   int32_t form, const zetamag_options* options, float* kernel,
                                   int64_t length) {
  return fill_layer_kernel(cells, cell_size, periodic, source, target, form, options, kernel, length);
}
