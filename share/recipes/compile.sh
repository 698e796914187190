# shellcheck shell=sh disable=SC2034,SC2317
# The fixed part of a compile recipe. Around it, src/main/node/recipe/body.ts prints:
#   tlt_classify   a function that sets tlt_kind to what the planner would make of $tlt_word
#   the plans      one for each $tlt_flag, with holes for $tlt_directory, $tlt_stem and the arguments

# Finds -o and our own flag, and lists the other arguments in $tlt_kept. Fails if only the planner can serve the call.
tlt_parse() {
  tlt_flag='' tlt_output='' tlt_source='' tlt_next='' tlt_shown='' tlt_side='' tlt_depend='' tlt_kept='' tlt_at=0
  tlt_several=''
  for tlt_word do
    tlt_at=$((tlt_at + 1))
    if [ -n "$tlt_next" ]; then tlt_kind=$tlt_next tlt_next=''; else tlt_classify; fi
    case $tlt_kind in
    option) case $tlt_word in -MD | -MMD) tlt_depend=${tlt_depend:-implied} ;; -MF*) tlt_depend=named ;; esac ;;
    declined) return 1 ;;
    -o) [ -z "$tlt_output" ] || return; tlt_next=output; continue ;;
    output) [ -n "$tlt_word" ] || return; tlt_output=$tlt_word; continue ;;
    flag) [ -z "$tlt_flag" ] || return; tlt_flag=$tlt_word; continue ;;
    takes-value) tlt_next=value && [ "$tlt_word" = -MF ] && tlt_depend=named ;;
    side-files) tlt_side=yes ;;
    source) [ "$tlt_at" -le "$tlt_driver_words" ] || tlt_several=${tlt_source:+yes} tlt_source=$tlt_word ;;
    esac
    # By number, so that no argument is ever evaluated. Adding each to "$@" in turn would take quadratic time.
    tlt_kept="$tlt_kept \"\${$tlt_at}\""
    [ -z "$tlt_logging" ] || tlt_show
  done
  [ "$tlt_depend" != implied ] || tlt_side=yes

  [ -z "$tlt_next" ] || return
  case ${tlt_source##*/} in ?*.?*) ;; *) return 1 ;; esac
  # With several sources, one may be an option's value, and only the planner can tell which names the object.
  [ -n "$tlt_output" ] || [ -z "$tlt_several" ] || return
  if [ -z "$tlt_output" ]; then tlt_output=${tlt_source##*/} && tlt_output=${tlt_output%.*}.lo; fi
  case $tlt_output in [-@]* | .lo | */.lo | *[!A-Za-z0-9_@%+=:,./-]*) return 1 ;; *.lo) ;; *) return 1 ;; esac
  tlt_stem=${tlt_output##*/}
  tlt_directory=${tlt_output%"$tlt_stem"} tlt_stem=${tlt_stem%.lo}
  # A missing compiler or an unwritable directory goes to Node, which has the error messages.
  command -v "$1" >/dev/null && [ -w "$tlt_directory." ]
}

# Adds $tlt_word to the logged command, quoted as src/plan/describe.ts would.
tlt_show() {
  tlt_shown=${tlt_shown:+$tlt_shown }
  case $tlt_word in '' | *[!A-Za-z0-9_@%+=:,./-]*) ;; *) tlt_shown=$tlt_shown$tlt_word && return ;; esac
  tlt_rest=${tlt_word#-Wl,}
  tlt_shown=$tlt_shown${tlt_word%"$tlt_rest"}\"
  while tlt_plain=${tlt_rest%%[\"\$\`\\]*} && [ "$tlt_plain" != "$tlt_rest" ]; do
    tlt_rest=${tlt_rest#"$tlt_plain"}
    tlt_shown=$tlt_shown$tlt_plain\\${tlt_rest%"${tlt_rest#?}"} tlt_rest=${tlt_rest#?}
  done
  tlt_shown=$tlt_shown$tlt_rest\"
}
