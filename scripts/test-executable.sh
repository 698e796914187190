#!/bin/sh
# usage: test-executable.sh QUICKJS-PREFIX
# Builds the executable from the release tarball with no Node on PATH, and runs against it the tests of behaviour
# that `npm test` does not. A few then run again under AddressSanitizer and UndefinedBehaviorSanitizer.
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
for tool in cc as ld make sh sed cat tr rm mv mkdir rmdir install find sort uniq xargs cksum cp; do ln -s "$(command -v "$tool")" "$top/tools"; done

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
  EXECUTABLE_PREFIX=$prefix npx tap -j "$(node -p 'os.availableParallelism()')" "$@"
}

# shellcheck disable=SC2046 # a list of plain names
run plain -O2 $(find test/autotools/autotools.test.js test/cache test/config/descriptors.test.js test/config/script.test.js test/formats/odd-names.test.js test/formats/input-files.test.js test/gnu \
  test/modes test/packages/make-project.test.js test/plan test/platforms/mach-o.test.js test/reuse test/system test/tools test/wrappers \
  -name '*.test.js' | grep -vxFf test/native.txt)
run sanitized '-g -O1 -DPLAIN_MALLOC -fsanitize=address,undefined -fno-sanitize-recover=all' test/modes/every-mode.test.js \
  test/formats/odd-names.test.js test/modes/install/install.test.js test/plan/held-output.test.js test/reuse/guards.test.js
