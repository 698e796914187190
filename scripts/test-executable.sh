#!/bin/sh
# usage: test-executable.sh QUICKJS-PREFIX
# Builds the executable from the release tarball with no Node on PATH, and runs the tests of behaviour against it. A
# part of them then runs again under AddressSanitizer and UndefinedBehaviorSanitizer.
set -eu
engine=$1
cd "$(dirname "$0")/.."
top=$(mktemp -d)
trap 'rm -rf "$top"' EXIT
chmod 755 "$top"

node scripts/dist.js "$top"
tar -xf "$top"/tlibtool-*.tar.gz -C "$top"
source=$(echo "$top"/tlibtool-*/)
mkdir "$top/tools"
for tool in cc as ld make sh sed cat tr rm mv mkdir rmdir install find; do ln -s "$(command -v "$tool")" "$top/tools"; done

# usage: run NAME CFLAGS TEST...
run() {
  prefix=$top/$1 flags="-Wall -Wextra -Wno-unused-parameter -Werror $2"
  shift 2
  mkdir "$prefix.build"
  (cd "$prefix.build" && PATH=$top/tools "$source/configure" --prefix="$prefix" --with-quickjs="$engine" CFLAGS="$flags" &&
    PATH=$top/tools make -s install)
  # The tests have this first on their PATH.
  printf '#!/bin/sh\necho "Node was started" >&2\nexit 99\n' >"$prefix/bin/node"
  chmod +x "$prefix/bin/node"
  EXECUTABLE_PREFIX=$prefix npx tap "$@"
}

run plain -O2 test/autotools/autotools.test.js test/cli/cli.test.js test/gnu test/config/script.test.js \
  test/config/descriptors.test.js test/formats/odd-names.test.js test/formats/stored.test.js test/formats/input-files.test.js test/modes \
  test/options test/packages/make-project.test.js test/plan test/platforms/mach-o.test.js test/reuse test/cache/history.test.js \
  test/system/transparency.test.js test/system/quickjs test/tools test/wrappers
run sanitized '-g -O1 -DPLAIN_MALLOC -fsanitize=address,undefined -fno-sanitize-recover=all' test/modes/every-mode.test.js \
  test/formats/odd-names.test.js test/modes/install/install.test.js test/plan/held-output.test.js test/reuse/guards.test.js
