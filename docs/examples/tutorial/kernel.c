#include <stdio.h>
#include <zetamag.h>

int main(void) {
  const int64_t cells[3] = {2, 2, 1};
  const double cell_size[3] = {1e-9, 1e-9, 1e-9};
  const int32_t periodic[3] = {1, 1, 0};
  double n[6][4];
  if (zetamag_demag_kernel(cells, cell_size, periodic, ZETAMAG_FORM_WRAPPED, NULL, n[0], 24) != ZETAMAG_OK) {
    fprintf(stderr, "%s\n", zetamag_last_error());
    return 1;
  }
  printf("%.14f\n", n[ZETAMAG_ZZ][0]);
}
