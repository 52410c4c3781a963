#include <stdio.h>
#include <stdlib.h>
#include <zetamag.h>

enum { NX = 64, NY = 32, CELLS = NX * NY };
static const int64_t cells[3] = {NX, NY, 1};
static const double cell_size[3] = {2e-9, 2e-9, 1e-9};
static const int32_t periodic[3] = {1, 1, 0};

static void check(int32_t status) {
  if (status != ZETAMAG_OK) {
    fprintf(stderr, "zetamag: %s\n", zetamag_last_error());
    exit(EXIT_FAILURE);
  }
}

static void spectrum(void) {
  zetamag_options* options = NULL;
  check(zetamag_options_create(&options));
  check(zetamag_options_set_factor(options, -1));

  int64_t shape[3];
  check(zetamag_demag_shape(cells, periodic, ZETAMAG_FORM_SPECTRUM, options, shape));
  const int64_t entries = shape[0] * shape[1] * shape[2];
  double* n = malloc(6 * (size_t)entries * sizeof *n);
  check(zetamag_demag_kernel(cells, cell_size, periodic, ZETAMAG_FORM_SPECTRUM, options, n, 6 * entries));
  printf("-N_zz at k = 0: %.12f\n", n[ZETAMAG_ZZ * entries]);

  free(n);
  zetamag_options_destroy(options);
}

static void film_field(void) {
  static double m[3][CELLS], h[3][CELLS];
  for (int i = 0; i < CELLS; ++i) {
    m[2][i] = 8e5;
  }
  zetamag_field* field = NULL;
  check(zetamag_field_create(cells, cell_size, periodic, NULL, &field));
  check(zetamag_field_apply(field, m[0], h[0], 3 * (int64_t)CELLS));
  printf("H_z: %.6f A/m\n", h[2][0]);
  zetamag_field_destroy(field);
}

static void madelung(void) {
  const double vectors[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  const double r[3] = {0, 0, 0}, k[3] = {0.5, 0.5, 0.5};
  double value[2];
  zetamag_lattice* cubic = NULL;
  check(zetamag_lattice_create(3, 3, vectors, &cubic));
  check(zetamag_epstein_zeta(cubic, 1, r, k, value));
  printf("Madelung constant: %.12f\n", value[0]);
  zetamag_lattice_destroy(cubic);
}

static void refusal(void) {
  const int64_t no_cells[3] = {NX, 0, 1};
  int64_t shape[3];
  const int32_t status = zetamag_demag_shape(no_cells, periodic, ZETAMAG_FORM_WRAPPED, NULL, shape);
  printf("status %d: %s\n", status, zetamag_last_error());
}

int main(void) {
  spectrum();
  film_field();
  madelung();
  refusal();
}
