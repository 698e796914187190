# shellcheck shell=bash
# usage: bash --posix resume-windows.bash COMMAND...
# Starts a command for Node, under MSYS2, Git Bash and Cygwin, as the shell that called us would have. The variables get
# back the values that share/start-windows.bash copied, and then this shell converts whatever a native program needs.
for tlt_copy in ${!TLIBTOOL_SHELL_*}; do
  tlt_name=${tlt_copy#TLIBTOOL_SHELL_}
  # One that is not set was not exported.
  [[ -z ${!tlt_name+set} ]] || printf -v "$tlt_name" %s "${!tlt_copy}"
  unset "$tlt_copy"
done
exec "$@"
