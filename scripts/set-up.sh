#!/bin/sh
# usage: set-up.sh [test|all|lint|bench]...
# Builds tlibtool, and installs the Debian packages for each purpose. Where it may not, it names them and fails.
set -eu
cd "$(dirname "$0")/.."

if [ -d node_modules/tap ]; then node scripts/build.js; else npm ci; fi

missing=''
for purpose do
  packages=$(sed -n "s/^$purpose //p" scripts/debian-packages.txt)
  if ! command -v dpkg-query >/dev/null; then
    printf 'This is not Debian, so install the equivalents of these yourself:\n%s\n' "$packages" >&2
    continue
  fi
  for package in $packages; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
  done
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" = 0 ]; then
  as_root='env'
elif sudo -n true 2>/dev/null; then
  as_root='sudo'
else
  printf 'Some Debian packages are missing. Install them, then try again:\n  sudo apt-get install%s\n' "$missing" >&2
  exit 1
fi
echo "Installing$missing" >&2
$as_root apt-get update -qq
# shellcheck disable=SC2086 # a list of words
$as_root DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $missing >/dev/null
