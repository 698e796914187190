#!/bin/sh
# usage: test.sh native|rest
# `native` is `npm test`: the files of test/native.txt, under Node and then against the executable, if one can be built.
# `rest` is `npm run test:all`: every other file. With CONDA_TOOLS (see conda-tools.sh), the executable gets those too.
# shellcheck disable=SC2046,SC2086 # lists of plain names
set -eu
cd "$(dirname "$0")/.."
native=$(grep -v '^#' test/native.txt)
# By itself, tap leaves one core idle.
cores=$(node -p 'os.availableParallelism()')

case $1 in
native)
  scripts/set-up.sh test
  npx tap -j "$cores" $native
  node scripts/executable.js
  [ ! -f build/bin/tlibtool ] || EXECUTABLE_PREFIX=$PWD/build npx tap -j "$cores" $(echo "$native" | grep -v /main/)
  ;;
rest)
  scripts/set-up.sh test all
  npx tap -j "$cores" $(find test -name '*.test.js' | grep -vxFf test/native.txt | sort)
  [ -z "${CONDA_TOOLS-}" ] || scripts/test-executable.sh "$CONDA_TOOLS/quickjs"
  ;;
esac
