# shellcheck shell=sh disable=SC2034,SC2317,SC3067
# How a recipe tests its guards and runs its steps. src/main/node/recipe/ prints the calls, and each step does to the
# file system what src/plan/run.ts does.

tlt_line='
'

# Whether the directory $1 has just the $3 entries that $2 lists between slashes, among those whose names end in $4.
tlt_lists() {
  tlt_count=0
  for tlt_word in "$1"/*"$4" "$1"/.[!.]*"$4"; do
    case $2 in
    */"${tlt_word##*/}"/*) tlt_count=$((tlt_count + 1)) ;;
    *) [ ! -e "$tlt_word" ] && [ ! -h "$tlt_word" ] || return ;;
    esac
  done
  [ "$tlt_count" = "$3" ]
}

# Whether each path is absent, a regular file, or a link that mv would replace. Node deals with anything else.
tlt_replaceable() {
  for tlt_word do
    [ ! -e "$tlt_word" ] || [ -f "$tlt_word" ] || return
  done
}

# Opens a file with no name for tools' messages: 7 writes it and 8 reads it. A filter behind a compiler may write to it
# long after the call is over, so it serves for nothing else.
tlt_hold_messages() {
  tlt_messages=/tmp/tlibtool-$$
  [ ! -d "${TMPDIR-}" ] || [ ! -w "$TMPDIR" ] || tlt_messages=$TMPDIR/tlibtool-$$
  [ ! -e "$tlt_messages" ] && [ ! -h "$tlt_messages" ] || return
  # The line claims the file's first block, and fails if the disk is full.
  set -C
  if { echo >"$tlt_messages"; } 2>/dev/null; then tlt_status=0; else tlt_status=1; fi
  set +C
  [ "$tlt_status" = 0 ] || { rm -f "$tlt_messages" 2>/dev/null; return 1; }
  exec 7>>"$tlt_messages"
  exec 8<"$tlt_messages"
  read -r tlt_word <&8
  rm -f "$tlt_messages" 7>&- 8<&- &
}

tlt_begin() {
  tlt_making='' tlt_running=''
  tlt_tally compile
  trap 'tlt_stop HUP' HUP
  trap 'tlt_stop INT' INT
  trap 'tlt_stop QUIT' QUIT
  trap 'tlt_stop TERM' TERM
}

# Runs a tool, and captures the output that $1 names: errors, only-errors, which drops the rest, or none.
# The tool runs in the background, because sh takes no signal while a foreground command runs.
tlt_start() {
  tlt_held=$1 tlt_running=yes
  shift
  case $tlt_held in
  only-errors) { "$@" <&9 >/dev/null 2>&7 7>&- 8<&- 9<&- & } 9<&0 ;;
  errors) { "$@" <&9 2>&7 7>&- 8<&- 9<&- & } 9<&0 ;;
  none) { "$@" <&9 7>&- 8<&- 9<&- & } 9<&0 ;;
  esac || tlt_fail "cannot start '$1'"
  wait $! 2>/dev/null
  tlt_status=$? tlt_running=''
  [ "$tlt_status" = 0 ]
}

# As tlt_start, and sets tlt_said to what was held. src/plan/held-output.ts has the reasons for these rules.
tlt_hold() {
  tlt_said=''
  if [ "$1" = errors ] && [ -t 2 ]; then shift && set -- none "$@"; fi
  tlt_start "$@"
  [ "$1" != none ] || return "$tlt_status"
  if IFS='' read -r tlt_said <&8; then tlt_said=$(printf '%s\n' "$tlt_said"; cat <&8; echo .) && tlt_said=${tlt_said%.}; fi
  if [ -z "$tlt_said" ]; then
    [ "$1" = only-errors ] && [ "$tlt_status" != 0 ] && [ "$tlt_status" -le 128 ] || return "$tlt_status"
  elif { echo >&7; } 2>/dev/null && read -r tlt_word <&8; then
    case $tlt_said in *"$tlt_line") return "$tlt_status" ;; esac
    [ ${#tlt_said} -gt 500 ] || return "$tlt_status"
  fi
  shift
  tlt_hold none "$@"
}

# $1 says which compile of its source this is: the only one, the first or the second.
tlt_compile() {
  tlt_turn=$1
  shift
  case $tlt_turn in only) tlt_hold none "$@" ;; first) tlt_hold errors "$@" ;; second) tlt_hold only-errors "$@" ;; esac
  if [ "$tlt_turn" = first ]; then tlt_first_said=$tlt_said tlt_first_held=$tlt_held; fi
  [ -z "$tlt_said" ] || [ "$tlt_turn$tlt_status" = second0 ] || printf %s "$tlt_said" >&2
  [ "$tlt_status" != 0 ] || return 0
  [ "$tlt_status" -le 128 ] || [ "$tlt_status" -gt 159 ] || tlt_fail "'$1' was killed by SIG$(kill -l "$tlt_status")"
  tlt_fail
}

# Has Node show what only the second compile has said. The arguments are the first one's command.
tlt_show_new() {
  [ "$tlt_said" != "$tlt_first_said" ] || return 0
  { printf %s "$tlt_said" && [ "$tlt_first_held" != none ] && printf '\000%s' "$tlt_first_said"; } |
    "$tlt_root/bin/tlibtool" --new-messages "$@" 7>&- 8<&-
}

tlt_cannot() { tlt_fail "cannot $1 '$2'; check the directory's permissions and free space"; }

tlt_remove() {
  for tlt_word do
    if [ -e "$tlt_word" ] || [ -h "$tlt_word" ]; then rm -f "$@" || tlt_cannot remove "$tlt_word"; fi
  done
}

tlt_make_directory() { [ -d "$1" ] || mkdir -p "$1" || tlt_cannot 'make the directory' "$1"; }

# The next two make a new file under a temporary name, and then move it into place. So neither writes through a link.
tlt_copy() {
  tlt_making=$2.part
  tlt_remove "$tlt_making"
  { cp "$1" "$tlt_making" && mv -f "$tlt_making" "$2"; } || tlt_cannot write "$2"
}

# mv takes the shell's place, which saves a fork. From then on a signal could only strand the temporary file.
tlt_write_and_exit() {
  tlt_making=$1.part
  tlt_remove "$tlt_making"
  { printf %s "$2" >"$tlt_making"; } 2>/dev/null || tlt_cannot write "$1"
  trap '' HUP INT QUIT TERM
  wait
  exec mv -f "$tlt_making" "$1"
}

# For the closing lines of --run; see src/system/tally.ts.
tlt_tally() { [ ! -f "${TLIBTOOL_TALLY-}" ] || { printf '%s\n' "$1" >>"$TLIBTOOL_TALLY"; } 2>/dev/null; }

tlt_fail() {
  wait
  rm -f "$tlt_making" 2>/dev/null
  tlt_tally '{"kind":"failed"}'
  [ $# = 0 ] || printf '%s: error: %s\n' "$tlt_name" "$1" >&2
  exit 1
}

tlt_stop() {
  trap '' HUP INT QUIT TERM
  # ksh would report that its job was stopped.
  { [ -z "$tlt_running" ] || /bin/sh "$tlt_root/share/stop-tree.sh" $!; wait; } 2>/dev/null
  rm -f "$tlt_making" "${tlt_messages-}" 2>/dev/null
  trap - "$1"
  kill -s "$1" $$
  exit 1
}
