#!/bin/sh
# Runs $JULIA, or the julia on the PATH. Without one the status is 77, which ctest reports as skipped.
julia=${JULIA:-julia}
if [ -z "${JULIA:-}" ] && ! command -v julia >/dev/null; then
  echo "skipped: there is no julia on the PATH, and JULIA is not set"
  exit 77
fi
# The tests run side by side and are short, so compiled modules and optimization would gain nothing.
JULIA_NUM_THREADS=2 exec "$julia" --startup-file=no --compiled-modules=no -O0 "$@"
