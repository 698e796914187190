# shellcheck shell=sh disable=SC2034
# Splits a link call into what differs between the outputs of a directory, and the rest. bin/tlibtool sources this.
#   tlt_product   program or library
#   tlt_stem      the output's name, without its directory, its suffix and a library's "lib"
#   tlt_objects   the first row of objects: plain ones for a program, and .lo files for a library
#   tlt_key       every other word, one to a line, with TLTxSTEM and TLTxOBJECTS in place of those two
# src/system/node/recipes/link.ts plans from that key, so nothing here needs to know what any other word means.
tlt_line='
'

tlt_find_product() {
  tlt_last=''
  for tlt_word do
    case $tlt_last/$tlt_word in
    -o/*.lo | -o/*.[ao]) return 1 ;;
    -o/*.la) tlt_product=library tlt_suffix=.lo && return ;;
    -o/*) tlt_product=program tlt_suffix=.o && return ;;
    esac
    case $tlt_word in -o) tlt_last=-o ;; esac
  done
  return 1
}

tlt_split_output() {
  tlt_file=${tlt_word##*/}
  case $tlt_stem/$tlt_file in ?*/* | /*[!A-Za-z0-9_+.-]*) return 1 ;; esac
  tlt_place=${tlt_word%"$tlt_file"} && tlt_place=${tlt_place%/} && tlt_place=${tlt_place##*/}
  tlt_slot=$tlt_slot+$tlt_place
  [ "$tlt_product" = program ] || tlt_file=${tlt_file#lib}
  case $tlt_file in '' | [-.]*) return 1 ;; esac
  tlt_stem=${tlt_file%%.*}
  tlt_word=${tlt_word%"$tlt_file"}TLTxSTEM${tlt_file#"$tlt_stem"}
}

tlt_split_link() {
  tlt_stem='' tlt_objects='' tlt_key='' tlt_slot='' tlt_last='' tlt_explains=''
  for tlt_word do
    case $tlt_word in *"$tlt_line"* | *TLTx*) return 1 ;; esac
    if [ "$tlt_last" = -o ]; then
      tlt_split_output || return
    else
      case $tlt_word in
      --explain) tlt_explains=yes && continue ;;
      *.la | *.a | -l*) [ ${#tlt_slot} -gt 120 ] || tlt_slot=$tlt_slot+${tlt_word##*/} ;;
      -* | *[!A-Za-z0-9_+./-]*) ;;
      *"$tlt_suffix")
        if [ "$tlt_last" = TLTxOBJECTS ]; then tlt_objects="$tlt_objects $tlt_word" && continue; fi
        [ -n "$tlt_objects" ] || tlt_objects=$tlt_word tlt_word=TLTxOBJECTS
        ;;
      esac
    fi
    tlt_key=$tlt_key$tlt_line$tlt_word tlt_last=$tlt_word
    # The key goes to Node as one argument, whose length is limited.
    [ ${#tlt_key} -lt 30000 ] || return
  done
  [ ${#tlt_objects} -lt 30000 ]
}

tlt_reuses() {
  case "$tlt_call " in *' --reuse-links '*) return ;; esac
  case ${TLIBTOOL_REUSE_LINKS-} in 1 | [Yy] | [Yy][Ee][Ss] | [Tt][Rr][Uu][Ee] | [Oo][Nn]) ;; *) return 1 ;; esac
}

# With --reuse-links, Node has to note the interface of any library that a program may link, so only modules go on.
tlt_try_link_recipe() {
  if tlt_reuses; then case $tlt_key$tlt_line in *"$tlt_line-module$tlt_line"*) ;; *) return ;; esac; fi
  # Different calls may share a file name. That is safe, since each recipe checks its whole key.
  tlt_recipe=$tlt_cache/links$tlt_here/$tlt_slot+${#tlt_key}
  [ -n "$tlt_explains" ] || tlt_try_recipe "$@"
}

# Collecting words takes a time that grows with the square of their number.
if [ $# -le 1000 ] && tlt_find_product "$@" && tlt_split_link "$@"; then
  # shellcheck source=share/recipes/link-steps.sh
  . "$tlt_root/share/recipes/link-steps.sh"
  tlt_link_call=$tlt_stem$tlt_line$tlt_objects$tlt_key
  if [ "$tlt_product" = program ] && tlt_reuses; then
    # shellcheck source=share/recipes/reuse.sh
    . "$tlt_root/share/recipes/reuse.sh"
    tlt_try_reuse "$@"
  else
    tlt_try_link_recipe "$@"
  fi
  [ -z "$tlt_failure" ] || tlt_hand_failure_over
fi
