#!/bin/sh
# Builds, runs and installs fixtures/hello in a scratch directory.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
PATH=$root/bin:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -R "$root/fixtures/hello" "$scratch/build"
cd "$scratch/build"

run() {
  printf '\n$ %s\n' "$*"
  "$@"
}
run make -s prefix="$scratch/prefix"
run ./hello
run tlibtool --inspect hello
run make -s prefix="$scratch/prefix" install
run find "$scratch/prefix" ! -type d
run "$scratch/prefix/bin/hello"
