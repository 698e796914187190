# shellcheck shell=sh
# From 2.4.3 on, GNU libtool runs $debug_cmd as each of its functions starts, under whichever sh. That leads here, in a
# script that has libtool's settings. The first function whose arguments start as a call's do has been given the call.
case ${1-} in
-* | compile | link | install | execute | finish | clean | uninstall | c | l | i | e | f | u)
  # shellcheck disable=SC2154
  [ ! -x "$TLIBTOOL_HOME/bin/tlibtool" ] || exec "$TLIBTOOL_HOME/bin/tlibtool" --script="${progpath:-$0}" "$@"
  ;;
esac
