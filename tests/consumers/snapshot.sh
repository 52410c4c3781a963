#!/usr/bin/env bash
# Makes a git repository of the product's files as they are now, whether committed or not.
# Usage: snapshot.sh SOURCE REPOSITORY
set -euo pipefail
unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE
git init -q -b main "$2"
cp -r "$1"/{.gitignore,CMakeLists.txt,LICENSE,README.md,pyproject.toml,capi,cmake,include,src} "$2"
git -C "$2" add .
git -C "$2" -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -q -m Snapshot
