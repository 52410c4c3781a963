/* The kernel of a periodic film, and the demagnetization factors of Buchheit et al., arXiv:2509.26274. */
#define _POSIX_C_SOURCE 199309L /* clock_gettime */

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <zetamag.h>

static const int32_t periodic_xy[3] = {1, 1, 0};

static void check(int32_t status) {
  if (status != ZETAMAG_OK) {
    fprintf(stderr, "zetamag: %s\n", zetamag_last_error());
    exit(EXIT_FAILURE);
  }
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

/* Returns the wrapped kernel: xx, yy, zz, xy, xz, yz, with *entries numbers each. */
static double* film_kernel(int64_t side, const double cell_size[3], int64_t* entries) {
  const int64_t cells[3] = {side, side, 1};
  int64_t shape[3];
  check(zetamag_demag_shape(cells, periodic_xy, ZETAMAG_FORM_WRAPPED, NULL, shape));
  *entries = shape[0] * shape[1] * shape[2];

  double* kernel = malloc(6 * (size_t)*entries * sizeof *kernel);
  check(
      zetamag_demag_kernel(cells, cell_size, periodic_xy, ZETAMAG_FORM_WRAPPED, NULL, kernel, 6 * *entries));
  return kernel;
}

static void show_film(void) {
  const double cell_size[3] = {2e-9, 2e-9, 1e-9};
  int64_t entries = 0;
  const double start = milliseconds();
  double* kernel = film_kernel(256, cell_size, &entries);
  printf("256 x 256 x 1 film, periodic in x and y, all images summed: %.2f ms\n", milliseconds() - start);

  long double sums[3] = {0, 0, 0};
  for (int64_t i = 0; i < 3 * entries; ++i) {
    sums[i / entries] += kernel[i];
  }
  printf("sum rule (0, 0, 1): N_xx %.1Le, N_yy %.1Le, N_zz %.16Lf\n\n", sums[0], sums[1], sums[2]);
  free(kernel);
}

static void show_factors(void) {
  static const struct {
    int side;
    const char* published;
  } table[] = {{1, "1"},
               {2, "0.42220496345400017334"},
               {5, "0.33908248769098045966"},
               {10, "0.33405219171772493459"},
               {50, "0.33333908431532838944"},
               {100, "0.33333405220610433572"}};
  const double cube[3] = {1, 1, 1};
  printf("D_z of cubes on a square lattice, N edges apart\n%4s  %-19s  %s\n", "N", "zetamag", "paper");
  for (size_t row = 0; row < sizeof table / sizeof *table; ++row) {
    int64_t entries = 0;
    double* kernel = film_kernel(table[row].side, cube, &entries);
    printf("%4d  %.17f  %s\n", table[row].side, kernel[ZETAMAG_ZZ * entries], table[row].published);
    free(kernel);
  }
}

int main(void) {
  printf("zetamag %s\n\n", zetamag_version());
  show_film();
  show_factors();
  return EXIT_SUCCESS;
}
