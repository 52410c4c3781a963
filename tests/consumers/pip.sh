#!/usr/bin/env bash
# Installs the Python package into a fresh environment outside the source tree, and tests it there with PyPI's NumPy.
# Usage: pip.sh PYTHON ROUTE   Run it at the top of the source tree.
set -euo pipefail
python=$1 route=$2 source=$PWD
unset ZETAMAG_LIBRARY LD_LIBRARY_PATH PYTHONPATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
"$python" -m venv environment
PATH=$work/environment/bin:$PATH

# Prints the files that a process has loaded once it has computed on several threads.
loaded_files() {
  OPENBLAS_NUM_THREADS=1 python - <<'CODE'
import os, zetamag
zetamag.demag_kernel((512, 512, 1), (1, 1, 1), "xy", form="spectrum", threads=3)
assert len(os.listdir("/proc/self/task")) == 3, "the library started no threads"
print(open("/proc/self/maps").read())
CODE
}

case $route in
  wheel)
    pip install --quiet "$source"/build-wheel/dist/*.whl
    brought=(libzetamag libgsl libgomp)
    ;;
  git)
    "$source/tests/consumers/snapshot.sh" "$source" repository
    pip install --quiet "git+file://$work/repository"
    brought=(libzetamag)
    ;;
  *)
    echo "pip.sh: there is no route $route" >&2
    exit 2
    ;;
esac

loaded_files >loaded
for library in "${brought[@]}"; do
  grep -q "$work/environment/.*/$library" loaded || { echo "$library does not come from the package" >&2 && exit 1; }
done
[[ $(environment/bin/zetamag --version) == *"$(python -c 'import zetamag; print(zetamag.__version__)')" ]]
zetamag kernel --cells 2,2,1 --cell-size 1nm,1nm,1nm --periodic xy -o kernel.npy
python -c 'import numpy; assert abs(numpy.load("kernel.npy").max() - 0.42220496345400017) < 1e-15'
python -B -W error -m unittest discover "$source/capi/python/tests"
echo "pip.sh: the route $route works"
