# shellcheck shell=sh disable=SC3013,SC3045
# The end of bin/tlibtool: hands the call to Node. src/system/node/launcher-message.ts reads what is noted here, so that
# the tools get back what Node changes.

# Node closes the descriptors that it is not told of. The BSDs' /dev/fd lists all that could be open, or only the first
# three, so it is believed only where it agrees with what sh can test.
tlt_list_descriptors() {
  tlt_listed=yes
  for tlt_word in 3 4 5 6 7 8 9; do
    if tlt_is_open $tlt_word; then
      tlt_descriptors="$tlt_descriptors $tlt_word"
    elif [ -e /dev/fd/$tlt_word ]; then
      tlt_listed=''
    fi
  done
  for tlt_word in ${tlt_listed:+/dev/fd/[0-9][0-9]*}; do
    [ ! -e "$tlt_word" ] || [ "$tlt_word" -ef "$tlt_self" ] || [ "$tlt_word" -ef "$tlt_root/share/start-node.sh" ] ||
      tlt_descriptors="$tlt_descriptors ${tlt_word##*/}"
  done
  case ${MAKEFLAGS-} in *--jobserver-*=[0-9]*,[0-9][0-9]*) ;; *) return ;; esac
  tlt_pair=${MAKEFLAGS##*--jobserver-} && tlt_pair=${tlt_pair%% *} && tlt_pair=${tlt_pair#*=}
  for tlt_word in "${tlt_pair%,*}" "${tlt_pair#*,}"; do
    # In a subshell, since to some shells a number of two digits is an error of syntax.
    if (tlt_is_open "$tlt_word") 2>/dev/null; then tlt_descriptors="$tlt_descriptors $tlt_word"; fi
  done
}

# A signal that was ignored when we started, as under nohup, cannot be trapped.
tlt_list_ignored_signals() {
  for tlt_word in HUP INT; do
    tlt_caught=''
    trap 'tlt_caught=yes' "$tlt_word"
    kill -s "$tlt_word" $$
    trap - "$tlt_word"
    [ -n "$tlt_caught" ] || tlt_ignored="$tlt_ignored $tlt_word"
  done
}

# Sandboxes such as fakeroot must see what Node does. A sanitizer would fail it, and in execute mode any other library is
# meant for the user's program too.
tlt_hide_preloads() {
  export TLIBTOOL_HIDDEN_LD_PRELOAD="$LD_PRELOAD"
  tlt_rest=$LD_PRELOAD: LD_PRELOAD=''
  while [ -n "$tlt_rest" ]; do
    tlt_word=${tlt_rest%%[: ]*} tlt_rest=${tlt_rest#*[: ]}
    case $tlt_mode/${tlt_word##*/} in
    */*fake* | */*pseudo* | */*sandbox*) ;;
    e* | */lib*san[.-]* | */libclang_rt*) continue ;;
    esac
    LD_PRELOAD=${LD_PRELOAD:+$LD_PRELOAD:}$tlt_word
  done
}

tlt_node() {
  # test/main/node/surroundings.test.js holds this list to the one that Node prints.
  for tlt_word in NODE_OPTIONS NODE_EXTRA_CA_CERTS NODE_V8_COVERAGE NODE_DEBUG NODE_DEBUG_NATIVE NODE_CHANNEL_FD NODE_UNIQUE_ID \
    NODE_ICU_DATA NODE_COMPILE_CACHE NODE_PENDING_DEPRECATION NODE_PRESERVE_SYMLINKS NODE_REDIRECT_WARNINGS NODE_PATH \
    NODE_USE_ENV_PROXY NODE_USE_SYSTEM_CA OPENSSL_CONF; do
    eval "[ -z \"\${$tlt_word+set}\" ] || export TLIBTOOL_HIDDEN_$tlt_word=\"\$$tlt_word\"; unset $tlt_word"
  done
  [ -z "${LD_PRELOAD-}" ] || tlt_hide_preloads
  # A version manager's shim for node may change PATH on the way.
  export TLIBTOOL_HIDDEN_PATH="$PATH"
  $tlt_start "$tlt_node" -- "$tlt_root/dist/start.cjs" "limits=$tlt_limits" "descriptors=$tlt_descriptors" \
    "ignored=$tlt_ignored" "recipe=$tlt_recipe" "top=$tlt_top" -- "$@"
}

# sudo resets PATH, but npm puts a package's commands beside node.
for tlt_node in node "$tlt_beside" "$tlt_root/../../../bin/node" ''; do
  command -v "$tlt_node" >/dev/null && break
done
if [ -z "$tlt_node" ] && [ "${2-}" = --handed-over ]; then
  # A build may set a PATH of its own, and must still work as it does without us.
  [ ! -f "${TLIBTOOL_TALLY-}" ] || printf '%s\n' "$tlt_mode" '{"kind":"left","reason":"there is no node on its PATH"}' >>"$TLIBTOOL_TALLY"
  shift 2
  export TLIBTOOL_BYPASS=1
  case $tlt_script in */*) exec "$tlt_script" "$@" ;; *) exec "./$tlt_script" "$@" ;; esac
fi
[ -n "$tlt_node" ] || tlt_give_up "cannot find 'node'; install Node.js 20.17 or later, and put it on PATH"

# shellcheck source=share/whole-environment.sh
. "$tlt_root/share/whole-environment.sh"
tlt_start='exec' tlt_limits='' tlt_descriptors='' tlt_ignored=''
case $tlt_mode in
e*)
  # Node has no exec, so it tells us what to run, and the program takes our place with all that we were given.
  { tlt_commands=$(tlt_node "$@" 9>&1 >&8 8>&-) || exit; } 8>&1
  eval "$tlt_commands"
  ;;
*)
  tlt_limits=$(ulimit -Sn; ulimit -Hn)
  tlt_list_descriptors
  tlt_list_ignored_signals
  # With no mode, this may be --run, whose command must get the whole environment.
  [ -n "$tlt_mode" ] || tlt_start=tlt_exec
  tlt_node "$@"
  ;;
esac
