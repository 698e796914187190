# shellcheck shell=sh disable=SC2034
# Sourced inside a libtool script, with the script's arguments: tlibtool takes the script's place if they ask for work.
# The script itself answers questions about itself, such as --version. tlibtool sets TLIBTOOL_BYPASS to run it for real.
tlt_asks_for_work() {
  # The lines that 0.3.0 printed lead here from each function of the script, with that function's arguments.
  case ${1-} in -* | compile | link | install | execute | finish | clean | uninstall | [clieuf]) ;; *) return 1 ;; esac
  tlt_is_value=yes
  for tlt_word do
    case $tlt_word in
    --version | --help* | -h | '-?' | --usage | --config | --features) debug_cmd=: && return 1 ;;
    --mode | --tag | --warnings | -W | -dlopen | --dlopen) tlt_is_value=yes && continue ;;
    -*) ;;
    *) [ -n "$tlt_is_value" ] || return 0 ;;
    esac
    tlt_is_value=''
  done
  return 1
}

if [ -z "${TLIBTOOL_BYPASS-}" ] && [ -x "$TLIBTOOL_HOME/bin/tlibtool" ] && tlt_asks_for_work "$@"; then
  # Node's launcher runs under the script's own bash, since dash would keep exported functions from the tools.
  # shellcheck disable=SC3028
  tlt_word=${BASH_VERSION:+$BASH}
  [ -f "$TLIBTOOL_HOME/share/start-node.sh" ] || tlt_word=''
  # shellcheck disable=SC2154
  exec ${tlt_word:+"$tlt_word"} "$TLIBTOOL_HOME/bin/tlibtool" --script="${progpath:-$0}" --handed-over "$@"
fi
