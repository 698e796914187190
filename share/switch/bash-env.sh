# shellcheck shell=sh
# bash reads this before any script, as BASH_ENV. If that script is a libtool script, tlibtool takes its place.
tlt_is_libtool_script() {
  case $0 in *tlibtool) return 1 ;; *libtool) ;; *) return 1 ;; esac
  [ -f "$0" ] && [ -r "$0" ] || return
  while IFS='' read -r tlt_line; do
    case $tlt_line in '# ### BEGIN LIBTOOL CONFIG') return 0 ;; esac
  done <"$0"
  return 1
}

# The user's own comes first, since it may set what the tools need. bash would expand its name too.
if [ -n "${TLIBTOOL_OWN_BASH_ENV-}" ]; then
  eval "tlt_line=\"$TLIBTOOL_OWN_BASH_ENV\""
  # shellcheck disable=SC1090
  [ ! -e "$tlt_line" ] || . "$tlt_line"
fi
if [ -x "${TLIBTOOL_HOME-}/bin/tlibtool" ] && tlt_is_libtool_script; then
  exec "$TLIBTOOL_HOME/bin/tlibtool" --script="$0" "$@"
fi
unset -f tlt_is_libtool_script
unset tlt_line
