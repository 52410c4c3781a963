#!/usr/bin/env bash
# Starts the MPI example on this machine alone, and checks that so many ranks took part.
# usage: run_on_ranks.sh MPIRUN EXAMPLE LIBRARY RANKS [ARGS]
set -euo pipefail
mpirun=$1 example=$2 library=$3 ranks=$4
shift 4

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp "$example" "$library" "$folder"
cd "$folder"

# Open MPI is not meant to run as root, and another user may be unable to read the build tree: hence the copies.
user=()
if ((EUID == 0)); then
  chown -R nobody .
  user=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups)
fi

# Open MPI leaks by design, and hwloc would look for X displays.
HOME=$folder TMPDIR=$folder LD_LIBRARY_PATH=$folder${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH} OMP_NUM_THREADS=1 \
  ASAN_OPTIONS=detect_leaks=0 HWLOC_COMPONENTS=-gl \
  "${user[@]}" "$mpirun" -n "$ranks" --oversubscribe --bind-to none \
  --mca plm isolated --mca oob_tcp_if_include lo --mca pml ob1 --mca btl self,vader --mca osc sm \
  --mca btl_vader_single_copy_mechanism none --mca mpi_yield_when_idle 1 \
  "./$(basename "$example")" "$@" | grep "^$ranks ranks differ"
