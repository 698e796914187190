#!/bin/sh
# usage: other-nodes.sh DIR
# Installs the Node releases that CI runs tlibtool under, from conda-forge, as DIR/VERSION/bin/node: one that is too
# old, the oldest that is supported, and later ones up to the newest.
set -eu
for version in 18 20.17.0 22 24 newest; do
  case $version in newest) package=nodejs ;; *) package=nodejs=$version ;; esac
  [ -x "$1/$version/bin/node" ] || micromamba create --quiet --yes --prefix "$1/$version" --override-channels -c conda-forge "$package"
done
