# shellcheck shell=sh disable=SC2030,SC2031
# dash drops each variable whose name is no identifier, such as app.log.level or one of bash's exported functions.
# The kernel still has the environment that this shell was started with, and env can put them back.

# As exec, but the program gets that whole environment.
tlt_exec() {
  if [ -n "${BASH_VERSION-}" ] || [ ! -r /proc/$$/environ ]; then exec "$@"; fi
  LC_ALL=C grep -qazv '^[A-Za-z_][A-Za-z0-9_]*=' /proc/$$/environ 2>/dev/null
  case $? in 1 | 127) exec "$@" ;; esac
  # env would take a program with = in its name for one more variable.
  case $1 in *=*) set -- nice -n 0 "$@" ;; esac
  # With NULs and line breaks swapped, each variable is one line to quote.
  eval "exec env -- $({ export LC_ALL=C
    tr '\n\000' '\000\n' </proc/$$/environ | sed "/^[A-Za-z_][A-Za-z0-9_]*=/d; /^[^=][^=]*=/!d; s/'/'\\\\''/g; s/^/'/; s/\$/'/" |
      tr '\n\000' ' \n'; } 2>/dev/null) \"\$@\""
}
