# shellcheck shell=sh disable=SC2034,SC2154
# The body of a wrapper script. src/wrappers/script.ts puts a program's facts in place of these first lines, and fills
# in the names that start with TLT_.

# GNU libtool sources a wrapper to learn about it, with one of these two variables set.
if [ -n "${libtool_install_magic-}" ]; then
  generated_by_libtool_version=TLT_GNU_VERSION notinst_deplibs=' ' relink_command=''
  [ -n "${tlt_installer-}" ] || return 0
  # The program has a run path into the build tree. GNU libtool installs what this command makes, and not the program.
  tlt_wrapper=$wrapper tlt_fast_install=${tlt_fast_install-$fast_install} fast_install=no
  # shellcheck disable=SC2016
  relink_command='fast_install=$tlt_fast_install && "$tlt_installer" --quiet --mode=install cp "$tlt_wrapper" "@OUTPUT@"'
  return
fi
tlt_self=$0
[ -z "${libtool_execute_magic-}" ] || tlt_self=${file-$0}

case $tlt_self in /*) ;; *) tlt_self=$PWD/${tlt_self#./} ;; esac
while [ -h "$tlt_self" ]; do
  tlt_target=$(readlink "$tlt_self") || exit 1
  case $tlt_target in /*) tlt_self=$tlt_target ;; *) tlt_self=${tlt_self%/*}/$tlt_target ;; esac
done
tlt_here=${tlt_self%/*}
tlt_program=$tlt_here/$tlt_program
TLT_VARIABLE=TLT_DIRECTORIES${TLT_VARIABLE:+":$TLT_VARIABLE"}
export TLT_VARIABLE

if [ -n "${libtool_execute_magic-}" ]; then
  progdir=${tlt_program%/*} program=${tlt_program##*/}
  return
fi

case " $*" in *" --lt-"*)
  tlt_debug=''
  for tlt_word do
    shift
    case $tlt_word in
    --lt-debug) tlt_debug=yes ;;
    --lt-dump-script) exec cat "$tlt_self" ;;
    --lt-*)
      printf "%s: unknown option '%s'; the wrapper takes --lt-debug and --lt-dump-script\n" "$0" "$tlt_word" >&2
      exit 1 ;;
    *) set -- "$@" "$tlt_word" ;;
    esac
  done
  if [ -n "$tlt_debug" ]; then
    printf '%s: %s\n' "$0" 'tlibtool wrapper' "$0" "TLT_VARIABLE=${TLT_VARIABLE-}" "$0" "program: $tlt_program" >&2
    for tlt_word do printf '%s: argument: %s\n' "$0" "$tlt_word" >&2; done
  fi
esac

if [ ! -f "$tlt_program" ]; then
  printf "%s: the real program '%s' is missing; run make clean, then run make again\n" "$0" "$tlt_program" >&2
  exit 1
fi
exec "$tlt_program" "$@"
