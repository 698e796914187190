#!/bin/sh
# usage: conda-tools.sh DIR
# Installs from conda-forge the tools that Debian lacks. With CONDA_TOOLS=DIR, the tests use them.
set -eu
top=$1

# usage: provide FOLDER PACKAGE...
provide() {
  folder=$top/$1
  shift
  [ -d "$folder/bin" ] || micromamba create --quiet --yes --prefix "$folder" --override-channels -c conda-forge "$@"
}

# One release that is too old, the oldest that is supported, and later ones up to the newest.
for version in 18 20.17.0 22 24; do provide "node/$version" "nodejs=$version"; done
provide node/newest nodejs
for version in 4.4 5.1; do provide "bash/$version" "bash=$version"; done
provide quickjs quickjs
provide make make=4.4
provide zig zig
provide powershell powershell
provide libtool libtool=2.5.4
provide apple ld64_osx-64 cctools_osx-64

# Windows' own programs, for Wine. They have no bin of their own to look for.
[ -d "$top/windows/node/Library" ] || provide windows/node --platform win-64 nodejs=22 m2-bash
[ -d "$top/windows/gcc/Library" ] || provide windows/gcc --platform win-64 m2w64-gcc m2w64-make
