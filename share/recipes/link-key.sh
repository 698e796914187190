# shellcheck shell=sh disable=SC2034,SC2154
# Splits a link call into what differs between the programs of a directory, and the rest. bin/tlibtool sources this.
#   tlt_stem      the output's name, without its directory and suffix
#   tlt_objects   the first row of plain objects
#   tlt_key       every other word, one to a line, with TLTxSTEM and TLTxOBJECTS in place of those two
# src/recipes/link.ts plans from that key, so nothing here needs to know what any other word means.
tlt_line='
'

tlt_split_link() {
  tlt_stem='' tlt_objects='' tlt_key='' tlt_slot='' tlt_last=''
  for tlt_word do
    case $tlt_word in *"$tlt_line"* | *TLTx*) return 1 ;; esac
    if [ "$tlt_last" = -o ]; then
      tlt_file=${tlt_word##*/}
      case $tlt_stem/$tlt_file in ?*/* | / | /[-.]* | /*[!A-Za-z0-9_+.-]* | *.l[ao] | *.[ao]) return 1 ;; esac
      tlt_stem=${tlt_file%%.*} tlt_word=${tlt_word%"$tlt_file"}
      tlt_rest=${tlt_word%/}
      tlt_slot=$tlt_slot+${tlt_rest##*/} tlt_word=${tlt_word}TLTxSTEM${tlt_file#"$tlt_stem"}
    else
      case $tlt_word in
      *.la | *.a | -l*) [ ${#tlt_slot} -gt 120 ] || tlt_slot=$tlt_slot+${tlt_word##*/} ;;
      -* | *[!A-Za-z0-9_+./-]*) ;;
      *.o)
        if [ "$tlt_last" = TLTxOBJECTS ]; then tlt_objects="$tlt_objects $tlt_word" && continue; fi
        [ -n "$tlt_objects" ] || tlt_objects=$tlt_word tlt_word=TLTxOBJECTS
        ;;
      esac
    fi
    tlt_key=$tlt_key$tlt_line$tlt_word tlt_last=$tlt_word
    # It goes to Node as one argument.
    [ ${#tlt_key} -lt 30000 ] || return
  done
  [ -n "$tlt_stem" ] && [ ${#tlt_objects} -lt 30000 ]
}

# Calls that share a slot only take turns in it, since each recipe checks its whole key.
if tlt_split_link "$@"; then
  tlt_recipe=$tlt_cache/links$tlt_here/$tlt_slot+${#tlt_key}
  tlt_link_call=$tlt_stem$tlt_line$tlt_objects$tlt_key
  tlt_try_recipe "$@"
fi
