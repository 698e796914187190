# shellcheck shell=bash source=share/switch/any-shell.sh
# bash reads this before any script, as BASH_ENV. If that script is a libtool script, tlibtool takes its place.
# Standard error is shut for each other line, so that `bash -x` traces none of them into someone else's output.
tlt_is_libtool_script() {
  unset -f tlt_is_libtool_script
  case $0 in *tlibtool) return 1 ;; *libtool) ;; *) return 1 ;; esac
  [ -f "$0" ] && [ -r "$0" ] || return
  local line
  while IFS='' read -r line; do
    case $line in '# ### BEGIN LIBTOOL CONFIG') return 0 ;; esac
  done <"$0"
  return 1
}

if { ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 502)) && tlt_is_libtool_script; } 2>/dev/null; then
  . "$TLIBTOOL_HOME/share/switch/any-shell.sh"
fi

# The lines that 0.3.0 printed move the user's own BASH_ENV here. bash would expand its name too.
if { [ -n "${TLIBTOOL_OWN_BASH_ENV-}" ]; } 2>/dev/null; then
  eval "[ ! -e \"$TLIBTOOL_OWN_BASH_ENV\" ] || . \"$TLIBTOOL_OWN_BASH_ENV\""
fi

# Before 5.2, bash has not yet put the script's name into $0. It has by the script's first command, where this trap fires.
{
  ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 502)) ||
    trap 'if { trap - DEBUG && tlt_is_libtool_script; } 2>/dev/null; then . "$TLIBTOOL_HOME/share/switch/any-shell.sh"; fi' DEBUG
} 2>/dev/null
