/* muMAG standard problem 4, field 1: a permalloy platelet of 500 x 125 x 3 nm reverses from its S state.
 * Prints the time in seconds and the mean of mx, my and mz for every picosecond.
 *
 * usage: example_standard_problem_4 [CELLS_ACROSS [PICOSECONDS]] */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <zetamag.h>

static const double mu0 = 1.25663706212e-6;
static const double gyromagnetic_ratio = 2.211e5; /* m/(A s) */
static const double saturation = 8e5;             /* A/m */
static const double stiffness = 1.3e-11;          /* J/m */

typedef double Vector[3];

typedef struct {
  int64_t nx, ny, count;
  double edge, damping;
  Vector applied; /* Like every field here, in units of the saturation. */
  zetamag_field* demag;
  Vector *m, *trial, *slope, *next;
} Platelet;

static void check(int32_t status) {
  if (status != ZETAMAG_OK) {
    fprintf(stderr, "%s\n", zetamag_last_error());
    exit(EXIT_FAILURE);
  }
}

static void cross(const Vector a, const Vector b, Vector product) {
  for (int c = 0; c < 3; ++c) {
    product[c] = a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3];
  }
}

static double length(const Vector v) { return sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]); }

static double exchange_strength(const Platelet* p) {
  return 2 * stiffness / (mu0 * saturation * saturation * p->edge * p->edge);
}

/* The Landau-Lifshitz-Gilbert equation: sets p->slope to dm/dt. */
static void find_slope(Platelet* p, Vector* m) {
  check(zetamag_field_apply(p->demag, m[0], p->slope[0], 3 * p->count));
  const double exchange = exchange_strength(p);
  const double rate = gyromagnetic_ratio * saturation / (1 + p->damping * p->damping);
  for (int64_t i = 0; i < p->count; ++i) {
    const int64_t x = i % p->nx;
    const double *left = m[x > 0 ? i - 1 : i], *right = m[x + 1 < p->nx ? i + 1 : i];
    const double *front = m[i >= p->nx ? i - p->nx : i], *back = m[i + p->nx < p->count ? i + p->nx : i];
    Vector h, precession, relaxation;
    for (int c = 0; c < 3; ++c) {
      h[c] =
          p->slope[i][c] + p->applied[c] + exchange * (left[c] + right[c] + front[c] + back[c] - 4 * m[i][c]);
    }
    cross(m[i], h, precession);
    cross(m[i], precession, relaxation);
    for (int c = 0; c < 3; ++c) {
      p->slope[i][c] = -rate * (precession[c] + p->damping * relaxation[c]);
    }
  }
}

/* The classical Runge-Kutta step. Returns the largest |dm/dt|. */
static double step(Platelet* p, double dt) {
  static const double weight[4] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}, advance[4] = {0.5, 0.5, 1, 0};
  for (int stage = 0; stage < 4; ++stage) {
    find_slope(p, stage == 0 ? p->m : p->trial);
    for (int64_t i = 0; i < p->count; ++i) {
      for (int c = 0; c < 3; ++c) {
        p->next[i][c] = (stage == 0 ? p->m : p->next)[i][c] + weight[stage] * dt * p->slope[i][c];
        p->trial[i][c] = p->m[i][c] + advance[stage] * dt * p->slope[i][c];
      }
    }
  }
  double fastest = 0;
  for (int64_t i = 0; i < p->count; ++i) {
    for (int c = 0; c < 3; ++c) {
      p->m[i][c] = p->next[i][c] / length(p->next[i]);
    }
    fastest = fmax(fastest, length(p->slope[i]));
  }
  return fastest;
}

/* Runge-Kutta is stable while a step turns the shortest spin wave by less than 2.6 radians. */
static double longest_step(const Platelet* p) {
  return 2 / (gyromagnetic_ratio * saturation * (8 * exchange_strength(p) + 1));
}

static void relax_into_s_state(Platelet* p) {
  const Vector start = {0.96, 0.28, 0};
  for (int64_t i = 0; i < 3 * p->count; ++i) {
    p->m[i / 3][i % 3] = start[i % 3];
  }
  p->damping = 0.5;
  const double at_rest = 1e6; /* 1/s: a thousandth of a radian in a nanosecond */
  while (step(p, longest_step(p)) > at_rest) {
  }
}

static void reverse(Platelet* p, long picoseconds) {
  p->damping = 0.02;
  p->applied[0] = -24.6e-3 / (mu0 * saturation);
  p->applied[1] = 4.3e-3 / (mu0 * saturation);
  const int steps = (int)ceil(1e-12 / longest_step(p));
  for (long time = 1; time <= picoseconds; ++time) {
    for (int i = 0; i < steps; ++i) {
      step(p, 1e-12 / steps);
    }
    Vector mean = {0, 0, 0};
    for (int64_t i = 0; i < 3 * p->count; ++i) {
      mean[i % 3] += p->m[i / 3][i % 3] / (double)p->count;
    }
    printf("%lde-12 %.6f %.6f %.6f\n", time, mean[0], mean[1], mean[2]);
  }
}

int main(int argc, char** argv) {
  const long across = argc > 1 ? strtol(argv[1], NULL, 10) : 32;
  const long picoseconds = argc > 2 ? strtol(argv[2], NULL, 10) : 1000;
  if (argc > 3 || across < 1 || across > 1000 || picoseconds < 1) {
    fprintf(stderr, "usage: %s [CELLS_ACROSS from 1 to 1000 [PICOSECONDS from 1]]\n", argv[0]);
    return EXIT_FAILURE;
  }
  Platelet p = {
      .nx = 4 * across, .ny = across, .count = 4 * across * across, .edge = 125e-9 / (double)across};

  zetamag_options* options = NULL;
  check(zetamag_options_create(&options));
  check(zetamag_options_set_interleaved(options, 1));
  const int64_t cells[3] = {p.nx, p.ny, 1};
  const double cell_size[3] = {p.edge, p.edge, 3e-9};
  const int32_t periodic[3] = {0, 0, 0};
  check(zetamag_field_create(cells, cell_size, periodic, options, &p.demag));
  zetamag_options_destroy(options);

  p.m = calloc(4 * p.count, sizeof(Vector));
  if (p.m == NULL) {
    perror("calloc");
    return EXIT_FAILURE;
  }
  p.trial = p.m + p.count;
  p.slope = p.trial + p.count;
  p.next = p.slope + p.count;
  relax_into_s_state(&p);
  reverse(&p, picoseconds);
  free(p.m);
  zetamag_field_destroy(p.demag);
  return EXIT_SUCCESS;
}
