#!/usr/bin/env bash
# Computes a kernel from a project outside the source tree, which gets the library by one route.
# Usage: consume.sh SOURCE BUILD WITH_FORTRAN PYTHON ROUTE
set -euo pipefail
source=$1 build=$2 with_fortran=$3 python=$4 route=$5
unset ZETAMAG_LIBRARY LD_LIBRARY_PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$source"/docs/examples/tutorial/kernel.* "$source/tests/consumers/project/CMakeLists.txt" .

gives_kernel() { "$source/tests/capi/prints.sh" kernel.txt "$@"; }

require() {
  local program
  for program; do
    command -v "$program" >/dev/null || { echo "skipped: $program is missing" && exit 77; }
  done
}

# The tree is moved after it is installed, which shows that it is relocatable.
install_in_prefix() {
  cmake --install "$build" --prefix "$work/elsewhere" >/dev/null
  mv elsewhere prefix
}

pack() { cpack --config "$build/CPackConfig.cmake" -G "$1" -B "$work/packages"; }

# shellcheck disable=SC2046  # pkg-config prints several words.
use_pkg_config() {
  PKG_CONFIG_PATH=$(dirname "$(find "$1" -name zetamag.pc)")
  export PKG_CONFIG_PATH
  local rpath
  rpath=-Wl,-rpath,$(pkg-config --variable=libdir zetamag)
  cc kernel.c $(pkg-config --cflags --libs zetamag) "$rpath" -o from_c
  gives_kernel ./from_c
  [[ $(readelf -d from_c) == *'[libzetamag.so.1]'* ]]
  ((with_fortran)) || return 0
  require gfortran
  gfortran kernel.f90 $(pkg-config --cflags --libs zetamag-fortran) "$rpath" -o from_module
  gives_kernel ./from_module
  gfortran "$(pkg-config --variable=fortran_source zetamag)" kernel.f90 $(pkg-config --libs zetamag) "$rpath" \
    -o from_source
  gives_kernel ./from_source
}

use_cmake() {
  cmake -S . -B build -DWITH_FORTRAN="$with_fortran" "$@"
  cmake --build build -j "$(nproc)"
  gives_kernel build/from_c
  ((!with_fortran)) || gives_kernel build/from_fortran
}

# The command, where it is built, must find the library beside it.
use_command() { [[ ! -e $build/bin/zetamag ]] || "$1/bin/zetamag" --version; }

case $route in
  pkg_config)
    install_in_prefix
    use_pkg_config "$work/prefix"
    use_command prefix
    ;;
  find_package)
    install_in_prefix
    use_cmake -DCMAKE_PREFIX_PATH="$work/prefix"
    ;;
  julia)
    install_in_prefix
    # Precompiled, as for a user.
    JULIA_DEPOT_PATH=$work/depot gives_kernel "$source/tests/capi/julia.sh" --compiled-modules=yes \
      --project=prefix/share/zetamag/julia kernel.jl
    ;;
  python)
    install_in_prefix
    PYTHONPATH=prefix/share/zetamag/python gives_kernel "$python" kernel.py
    ;;
  deb)
    require dpkg-deb dpkg-shlibdeps file
    pack DEB
    [[ $(dpkg-deb --field packages/*.deb Depends) == *libgsl* ]]
    [[ $(dpkg-deb --field packages/*.deb Depends) == *libgomp1* ]]
    dpkg-deb --extract packages/*.deb root
    use_pkg_config "$work/root/usr"
    use_command root/usr
    gives_kernel "$python" -c "import runpy, site; site.addsitedir('root/usr/lib/python3/dist-packages')
runpy.run_path('kernel.py')"
    ;;
  archive)
    pack TGZ
    mkdir prefix
    tar -xf packages/*.tar.gz -C prefix --strip-components=1
    use_cmake -DCMAKE_PREFIX_PATH="$work/prefix"
    ;;
  fetch_content)
    require git
    "$source/tests/consumers/snapshot.sh" "$source" repository
    use_cmake -DREPOSITORY="file://$work/repository"
    ;;
  *)
    echo "consume.sh: there is no route $route" >&2
    exit 2
    ;;
esac
