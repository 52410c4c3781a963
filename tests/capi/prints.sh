#!/bin/sh
# Usage: prints.sh FILE COMMAND...   Passes if the command succeeds and prints that file. Its status 77 is passed on.
expected=$1
shift
output=$("$@") || {
  status=$?
  echo "$output"
  exit $status
}
printf '%s\n' "$output" | diff -u "$expected" -
