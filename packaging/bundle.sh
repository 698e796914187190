#!/bin/sh
# usage: bundle.sh sums | bundle.sh make DIRECTORY
# The tarball has the TypeScript, and in bundle/ the JavaScript that was made of it, so that a build needs no esbuild.
# `make` puts that JavaScript into DIRECTORY. If a source has been patched, or ESBUILD is set, it makes it anew.
set -eu
srcdir=$(CDPATH='' cd "${0%/*}" && pwd)

sums() {
  (cd "$srcdir" && find src node_modules share/wrapper.sh -type f ! -path '*/c/*' | LC_ALL=C sort | xargs cksum)
}

[ "$1" = make ] || { sums && exit; }
rm -rf "$2"
mkdir "$2"
target=$(CDPATH='' cd "$2" && pwd)

if [ -z "${ESBUILD-}" ]; then
  changed=$(sums | cat - "$srcdir/bundle/sources.cksum" 2>/dev/null | LC_ALL=C sort | uniq -u | sed 's/.* //; q')
  if [ -z "$changed" ]; then
    cp "$srcdir"/bundle/*.js "$target"
    exit
  fi
  ESBUILD=esbuild
  command -v esbuild >/dev/null || {
    echo "bundle.sh: error: $changed is not what bundle/ was made from; install esbuild, or name it with ESBUILD=..." >&2
    exit 1
  }
fi

# Each dynamic import becomes a module of its own, which is read only if a call needs it. Only names are shortened.
# esbuild parts the files by which modules reach them. With --inject all reach what every call needs, so that is one part
# and not dozens. But whatever a CommonJS file reaches is wrapped in functions, so ini is made a part by itself.
cd "$srcdir"
"$ESBUILD" node_modules/ini/lib/ini.js --format=esm --tsconfig=package.json --log-level=warning --outfile="$target/part-ini.js"
"$ESBUILD" src/main/executable.ts --bundle --splitting --format=esm --target=es2022 --platform=neutral --conditions=quickjs \
  --main-fields=main --loader:.sh=text --minify-identifiers --entry-names=main --chunk-names='part-[hash]' \
  --inject:./src/cli/main.ts --external:ini --tsconfig=package.json --log-level=warning --outdir="$target"
# main.c says why import() has to go.
for module in "$target"/*.js; do
  sed 's|import("\./|importModule("./|g; s| from "ini";$| from "./part-ini.js";|' "$module" >"$module.part"
  mv -f "$module.part" "$module"
done
