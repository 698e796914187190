#!/bin/sh
# `npm start`: builds the fastest form of tlibtool that can be had here, and runs its self-test.
set -eu
cd "$(dirname "$0")/.."
scripts/set-up.sh
node scripts/executable.js
tool=build/bin/tlibtool
[ -f $tool ] || tool=bin/tlibtool
$tool --self-test
echo "To try it, run $PWD/$tool"
