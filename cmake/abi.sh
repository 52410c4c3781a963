#!/usr/bin/env bash
# Compares a library with the baseline of the released interface. Any change other than an addition fails.
# Usage: abi.sh check|renew LIBRARY
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
baseline=$root/cmake/zetamag.abi
library=$2
current=$(mktemp)
trap 'rm -f "$current"' EXIT

# The handles are opaque, so their members are left out. The interface is the same on every 64-bit processor.
abidw --headers-dir "$root/include" --drop-private-types --exported-interfaces-only --drop-undefined-syms \
  --no-architecture --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed --short-locs \
  --type-id-style hash --out-file "$current" "$library"
if (($(grep -c '<function-decl' "$current") < $(grep -c '<elf-symbol ' "$current"))); then
  echo "abi.sh: $library lacks debug information, so its types cannot be compared" >&2
  exit 1
fi

compare() { abidiff --no-default-suppression --no-added-syms "$baseline" "$current"; }
declarations() { /usr/bin/python3 -B "$root/capi/generator/released.py" "$@"; }

case $1 in
  check)
    declarations --check
    compare
    # The comparison must be able to fail: here on a library whose 64-bit integers have become 32 bits wide.
    sed -i "s/name='long int' size-in-bits='64'/name='int' size-in-bits='32'/" "$current"
    if report=$(compare) || [[ $report != *zetamag_demag_kernel* ]]; then
      echo "abi.sh: abidiff overlooks a changed type" >&2
      exit 1
    fi
    echo "The released interface is intact."
    ;;
  renew)
    cat "$current" >"$baseline"
    declarations >"$root/cmake/zetamag.declarations"
    ;;
  *) exit 2 ;;
esac
