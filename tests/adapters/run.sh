#!/usr/bin/env bash
# Tests the adapters in the real hosts. `./dev hosts` calls it.
# Usage: run.sh [--measure] [magnumnp] [neuralmag] [ubermag]
#
# The hosts come from PyPI and take about 7 GB, so all checkouts share them in the user's cache folder.
# --measure prints the figures of the hosts' pages in the manual instead of testing.
# The runs through oommfc need ZETAMAG_OOMMF, the path of a built oommf.tcl, and are skipped without it.
set -euo pipefail
[[ -z ${ZETAMAG_OOMMF:-} ]] || ZETAMAG_OOMMF=$(realpath "$ZETAMAG_OOMMF")
cd "$(dirname "$(realpath "$0")")"
work=${XDG_CACHE_HOME:-$HOME/.cache}/zetamag/hosts
python=$work/venv/bin/python

# NeuralMag's extra [jax] would bring CUDA for JAX as well as for PyTorch.
declare -A packages=(
  [magnumnp]='magnumnp==2.2.0'
  [neuralmag]='neuralmag[torch]==1.0.0 jax diffrax optax'
  [ubermag]='oommfc==0.66.0 discretisedfield==0.92.0 ubermagtable==0.62.0'
)

action='test'
if [[ ${1:-} == --measure ]]; then
  action=measure
  shift
fi
hosts=("$@")
(($#)) || hosts=(ubermag magnumnp neuralmag)
for host in "${hosts[@]}"; do
  if [[ -z $host || -z ${packages[$host]:-} ]]; then
    echo "hosts: there is no host '$host'; choose from magnumnp, neuralmag and ubermag" >&2
    exit 2
  fi
done

PYTHONPATH=$(realpath ../../capi/python)
export PYTHONPATH PYTHONPYCACHEPREFIX=$work/bytecode
# pip compiles nothing, so that only the modules in use are compiled, and once.
unset PYTHONDONTWRITEBYTECODE
# PyTorch's compiler would take minutes for these small meshes.
export TORCHDYNAMO_DISABLE=${TORCHDYNAMO_DISABLE:-1}

# The first argument lists the packages, and the others go to pip.
install() {
  local wanted
  read -ra wanted <<<"$1"
  "$python" -m pip install --quiet --no-cache-dir --no-compile "${@:2}" "${wanted[@]}"
}

# Runs Python with other releases of some packages in front of those in the environment.
with_releases() {
  local folder=$work/releases/${1// /,}
  if [[ ! -d $folder ]]; then
    install "$1" --no-deps --upgrade --target "$folder.partial"
    mv "$folder.partial" "$folder"
  fi
  echo "with $1"
  PYTHONPATH=$folder:$PYTHONPATH "$python" "${@:2}"
}

test_magnumnp() {
  "$python" test_magnumnp.py
  with_releases magnumnp==2.1.0 test_magnumnp.py
  with_releases magnumnp==2.0.3 test_magnumnp.py
  with_releases magnumnp==1.1.6 unknown_version.py magnumnp 1.1.6
}

test_neuralmag() {
  local backend
  for backend in torch jax; do
    echo "with the backend $backend"
    export NM_BACKEND=$backend
    NM_DTYPE=float64 "$python" test_neuralmag.py
    NM_DTYPE=float32 "$python" test_neuralmag.py Precision
    # This release generates code for each new `pbc`, for up to a minute. So it gets only the main tests.
    NM_DTYPE=float64 with_releases neuralmag==0.9.4 test_neuralmag.py Precision Energy Cells.test_random_state \
      Nodes.test_relaxation_into_the_plane
  done
  with_releases neuralmag==0.9.3 unknown_version.py neuralmag 0.9.3
}

test_ubermag() {
  "$python" -m unittest test_ubermag test_oommfc
  with_releases 'oommfc==0.65.0 discretisedfield==0.91.0 micromagneticmodel==0.64.0' -m unittest test_ubermag test_oommfc
  with_releases oommfc==0.64.1 unknown_version.py oommfc 0.64.1
}

measure() {
  export OMP_NUM_THREADS=1
  [[ $1 != ubermag || -z ${ZETAMAG_OOMMF:-} ]] || "$python" measure.py oommfc
  "$python" measure.py "$1"
}

[[ -x $work/venv/bin/pip ]] || /usr/bin/python3 -m venv "$work/venv"
for host in "${hosts[@]}"; do
  echo "== $host"
  install "${packages[$host]}"
  if [[ $action == measure ]]; then
    measure "$host"
  else
    "test_$host"
  fi
done
