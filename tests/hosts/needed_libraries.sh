#!/bin/sh
# Fails if loading the library loads one of those that the pattern names.
# Usage: needed_libraries.sh PATTERN
set -eu
libraries=$(ldd "$ZETAMAG_LIBRARY")
echo "$libraries"
echo "$libraries" | grep -q libgsl
! echo "$libraries" | grep -Eq "$1"
