/* One call of each family, for valgrind. It computes long double in 64 bits, so fewer digits are right. */
#include "host.h"

static int agree(double a, double b) { return fabs(a - b) < 1e-10; }

static void compute_kernels(void) {
  zetamag_options* options = with_threads(open_zetamag(), 2);
  compute_film(open_zetamag(), 256, options);
  REQUIRE(zetamag_options_set_method(options, ZETAMAG_METHOD_EXPANSION) == ZETAMAG_OK);
  compute_film(open_zetamag(), 4, options);
  zetamag_options_destroy(options);
}

static void compute_field(void) {
  enum { count = 17 * 4 }; /* The prime takes Bluestein's method. */
  double m[3][count] = {{0}};
  for (int i = 0; i < count; ++i) {
    m[2][i] = 1;
  }
  zetamag_field* field = NULL;
  REQUIRE(zetamag_field_create((int64_t[]){17, 4, 1}, cube, film, NULL, &field) == ZETAMAG_OK);
  REQUIRE(zetamag_field_apply(field, m[0], m[0], 3L * count) == ZETAMAG_OK && agree(m[2][5], -1));
  REQUIRE(zetamag_field_apply(field, m[0], m[0], 1) == ZETAMAG_ERROR_WRONG_LENGTH);
  zetamag_field_destroy(field);
}

static void compute_sums(void) {
  const double zero[3] = {0, 0, 0};
  double value[2];
  REQUIRE(zetamag_upper_crandall(2, 1, value) == ZETAMAG_OK && agree(value[0], exp(-M_PI) / M_PI));
  zetamag_lattice* lattice = NULL;
  REQUIRE(zetamag_lattice_create(1, 1, cube, &lattice) == ZETAMAG_OK);
  REQUIRE(zetamag_epstein_zeta(lattice, 2, zero, zero, value) == ZETAMAG_OK &&
          agree(value[0], M_PI * M_PI / 3));
  zetamag_lattice_destroy(lattice);
}

int main(void) {
  compute_kernels();
  compute_field();
  compute_sums();
  return EXIT_SUCCESS;
}
