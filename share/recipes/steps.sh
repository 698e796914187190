# shellcheck shell=sh disable=SC2034,SC2154,SC2317
# How any recipe runs its steps. src/recipes/print.ts prints the calls.

# $1 is the plan's one temporary file.
tlt_begin() {
  tlt_scratch=$1 tlt_making='' tlt_running=''
  trap 'tlt_stop HUP' HUP
  trap 'tlt_stop INT' INT
  trap 'tlt_stop QUIT' QUIT
  trap 'tlt_stop TERM' TERM
}

# Runs a tool, with what $1 says of its output going to the temporary file. In the background, because sh takes no
# signal while a foreground command runs.
tlt_start() {
  tlt_kept=$1 tlt_running=yes
  shift
  case $tlt_kept in
  all) { "$@" <&9 9<&- >"$tlt_scratch" 2>&1 & } 9<&0 ;;
  errors) { "$@" <&9 9<&- 2>"$tlt_scratch" & } 9<&0 ;;
  none) { "$@" <&9 9<&- & } 9<&0 ;;
  esac || tlt_fail "cannot start '$1'"
  wait $! 2>/dev/null
  tlt_status=$? tlt_running=''
  [ "$tlt_status" = 0 ]
}

tlt_compile() {
  tlt_start "$@" && return
  [ "$1" = none ] || cat "$tlt_scratch" >&2
  [ "$tlt_status" -le 128 ] || [ "$tlt_status" -gt 159 ] || tlt_fail "'$2' was killed by SIG$(kill -l "$tlt_status")"
  tlt_fail
}

# $1 is a sed script that puts the user's names into the messages. If the link fails, Node says why.
tlt_link() {
  tlt_renaming=$1
  shift
  if tlt_start errors "$@"; then
    [ ! -s "$tlt_scratch" ] || LC_ALL=C sed "$tlt_renaming" "$tlt_scratch" >&2
    return 0
  fi
  tlt_failure=$tlt_status
  trap - HUP INT QUIT TERM
  return 1
}

# Ends the call by writing the text $2 as the file $1, which $3 makes executable.
tlt_finish() {
  tlt_making=''
  # Truncating a file, even an empty one, makes ext4 write it out at once.
  [ ! -s "$tlt_scratch" ] || : >"$tlt_scratch"
  { printf %s "$2" >>"$tlt_scratch"; } 2>/dev/null || return
  # The work is done, so a signal could now only strand the temporary file.
  trap '' HUP INT QUIT TERM
  [ -z "${3-}" ] || chmod +x "$tlt_scratch" || return
  exec mv -f "$tlt_scratch" "$1"
}

tlt_fail() {
  rm -f "$tlt_making" "$tlt_scratch" 2>/dev/null
  [ $# = 0 ] || printf '%s: error: %s\n' "$tlt_name" "$1" >&2
  exit 1
}

tlt_stop() {
  trap '' HUP INT QUIT TERM
  [ -z "$tlt_running" ] || /bin/sh "$tlt_stop_tree" $!
  wait 2>/dev/null
  rm -f "$tlt_making" "$tlt_scratch" 2>/dev/null
  trap - "$1"
  kill -s "$1" $$
  exit 1
}
