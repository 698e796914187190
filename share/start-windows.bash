# shellcheck shell=bash disable=SC3003,SC3010,SC3053,SC3060,SC3009,SC3024,SC3030,SC3054
# The end of bin/tlibtool under MSYS2, Git Bash and Cygwin. A fork is slow there, so this has none. Node gets the words
# as they were typed, with the table of mounts by which to read them.
IFS='' read -r -d '' tlt_mounts </proc/mounts

# Node cannot find start.cjs by the table of mounts, so its Windows path is worked out here.
case $tlt_root in /* | ?:*) ;; *) tlt_root=$PWD/$tlt_root ;; esac
tlt_start=$tlt_root tlt_longest=-1 tlt_rest=$tlt_mounts
while [[ $tlt_rest == *$'\n'* ]]; do
  tlt_word=${tlt_rest%%$'\n'*} tlt_rest=${tlt_rest#*$'\n'}
  # Four more fields follow the two paths, in which older releases do not escape a blank.
  tlt_word=${tlt_word% * * * *}
  tlt_native=${tlt_word%% /*} tlt_word=/${tlt_word#* /} && tlt_word=${tlt_word%/}
  tlt_word=${tlt_word//\\040/ }
  if [[ $tlt_root/ == "$tlt_word"/* && ${#tlt_word} -gt $tlt_longest ]]; then
    tlt_start=${tlt_native//\\040/ }${tlt_root#"$tlt_word"} tlt_longest=${#tlt_word}
  fi
done

# A Windows command line holds at most 32,767 characters, so a long one goes through a file.
tlt_listed='' tlt_word="$*"
if [ ${#tlt_word} -gt 20000 ]; then
  tlt_listed=/tmp/tlibtool-$$-$RANDOM
  [ ! -w "${TMPDIR-}" ] || tlt_listed=$TMPDIR/${tlt_listed##*/}
  printf '%s\0' "$@" >"$tlt_listed" || exit
  set --
fi

command -v node >/dev/null || tlt_give_up "cannot find 'node'; install Node.js 20.17 or later, and put it on PATH"

# On the way into Node, the shell rewrites each value that looks like a path. share/resume-windows.bash needs them as they are.
for tlt_letter in {A..Z} {a..z} _; do
  eval "tlt_rest=\${!$tlt_letter*}"
  for tlt_word in $tlt_rest; do
    case $tlt_word in tlt_* | BASH | BASH_[!E]* | BASH_EXE* | PWD | DIRSTACK | _) continue ;; esac
    [[ ${!tlt_word-} != */* ]] || tlt_copies+=("TLIBTOOL_SHELL_$tlt_word=${!tlt_word}")
  done
done
export "${tlt_copies[@]}"
for tlt_word in MSYS2_ARG_CONV_EXCL MSYS2_ENV_CONV_EXCL NODE_OPTIONS; do export "TLIBTOOL_HIDDEN_$tlt_word=${!tlt_word-}"; done
export MSYS2_ENV_CONV_EXCL="TLIBTOOL_SHELL_;TLIBTOOL_HIDDEN_${MSYS2_ENV_CONV_EXCL:+;$MSYS2_ENV_CONV_EXCL}"
[[ $TLIBTOOL_HIDDEN_MSYS2_ENV_CONV_EXCL != '*' ]] || MSYS2_ENV_CONV_EXCL='*'
MSYS2_ARG_CONV_EXCL='*' NODE_OPTIONS='' exec node -- "$tlt_start/dist/start.cjs" "shell=$BASH" "mounts=$tlt_mounts" "listed=$tlt_listed" -- "$@"
