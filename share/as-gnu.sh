#!/bin/sh
# One of our commands under GNU's name for it. Scripts match the first line of --version against that name.
[ "$*" = --version ] || exec "${0%/*}"/../../bin/COMMAND "$@"
tlt_version=$("${0%/*}"/../../bin/COMMAND --version) || exit
printf '%s %s\n' "${0##*/}" "${tlt_version#* }"
