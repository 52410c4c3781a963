/* A code with its own FFT convolution takes its kernel from zetamag, and checks the result. */
#include <fftw3.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <zetamag.h>

/* Periodic in x, with the code's own padding on y and z. */
enum { NX = 12, NY = 5, NZ = 3, PX = NX, PY = 9, PZ = 8, MODES = (PX / 2 + 1) * PY * PZ };
static const int64_t cells[3] = {NX, NY, NZ};
static const double cell_size[3] = {2e-9, 3e-9, 1e-9};
static const int32_t periodic[3] = {1, 0, 0};

static double kernel[6][MODES];
static double padded[3][PZ][PY][PX];
static fftw_complex m_k[3][MODES], h_k[3][MODES];

static void check(int32_t status) {
  if (status != ZETAMAG_OK) {
    fprintf(stderr, "zetamag: %s\n", zetamag_last_error());
    exit(EXIT_FAILURE);
  }
}

static void set_up_kernel(void) {
  const int64_t padding[3] = {PX, PY, PZ};
  zetamag_options* options = NULL;
  check(zetamag_options_create(&options));
  check(zetamag_options_set_padding(options, padding));
  check(zetamag_options_set_factor(options, -1.0 / (PX * PY * PZ)));
  check(zetamag_demag_kernel(cells, cell_size, periodic, ZETAMAG_FORM_SPECTRUM, options, kernel[0],
                             6 * (int64_t)MODES));
  zetamag_options_destroy(options);
}

static void multiply(void) {
  static const int component[3][3] = {{ZETAMAG_XX, ZETAMAG_XY, ZETAMAG_XZ},
                                      {ZETAMAG_XY, ZETAMAG_YY, ZETAMAG_YZ},
                                      {ZETAMAG_XZ, ZETAMAG_YZ, ZETAMAG_ZZ}};
  for (int a = 0; a < 3; ++a) {
    for (int k = 0; k < MODES; ++k) {
      h_k[a][k][0] = h_k[a][k][1] = 0;
      for (int b = 0; b < 3; ++b) {
        h_k[a][k][0] += kernel[component[a][b]][k] * m_k[b][k][0];
        h_k[a][k][1] += kernel[component[a][b]][k] * m_k[b][k][1];
      }
    }
  }
}

static void execute_once(fftw_plan plan) {
  fftw_execute(plan);
  fftw_destroy_plan(plan);
}

/* Turns M into H in `padded`. */
static void convolve(void) {
  for (int a = 0; a < 3; ++a) {
    execute_once(fftw_plan_dft_r2c_3d(PZ, PY, PX, padded[a][0][0], m_k[a], FFTW_ESTIMATE));
  }
  multiply();
  for (int a = 0; a < 3; ++a) {
    execute_once(fftw_plan_dft_c2r_3d(PZ, PY, PX, h_k[a], padded[a][0][0], FFTW_ESTIMATE));
  }
}

/* Where element i of an array of three components over the cells stands in `padded`. */
static double* in_padded(int i) {
  return &padded[i / (NX * NY * NZ)][i / (NX * NY) % NZ][i / NX % NY][i % NX];
}

int main(void) {
  enum { LENGTH = 3 * NX * NY * NZ };
  double m[LENGTH], h[LENGTH];
  for (int i = 0; i < LENGTH; ++i) {
    *in_padded(i) = m[i] = sin(i * i);
  }
  set_up_kernel();
  convolve();

  zetamag_field* field = NULL;
  check(zetamag_field_create(cells, cell_size, periodic, NULL, &field));
  check(zetamag_field_apply(field, m, h, LENGTH));
  zetamag_field_destroy(field);

  int differing = 0;
  for (int i = 0; i < LENGTH; ++i) {
    differing += fabs(*in_padded(i) - h[i]) < 1e-14 ? 0 : 1;
  }
  printf("%d of %d values differ by 1e-14 or more\n", differing, LENGTH);
}
