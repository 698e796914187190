# shellcheck shell=sh disable=SC2034,SC2317,SC3067
# --reuse-links. The record of a program's last link is a recipe that leaves the link out; Node prints it.
# Before each group of its guards, it sets tlt_verdict to what their failure would mean.

# Whether the directory $1 holds none of the files that the other arguments name.
tlt_lacks() {
  tlt_rest=$1
  shift
  for tlt_word do [ ! -e "$tlt_rest/$tlt_word" ] || return; done
}

# Whether Node has seen the very bytes of the library $1, and found that its interface has the digest $2.
tlt_has_interface() {
  [ -f "$1" ] && tlt_word=$(cksum <"$1") && [ -O "$tlt_cache/interfaces/${tlt_word%%[!0-9]*}-${tlt_word##*[!0-9]}-$2" ]
}

tlt_name_changed_file() {
  tlt_then=$tlt_then$tlt_line tlt_now=$tlt_now$tlt_line.
  while tlt_word=${tlt_then%%"$tlt_line"*} && [ "$tlt_word" = "${tlt_now%%"$tlt_line"*}" ]; do
    tlt_then=${tlt_then#*"$tlt_line"} tlt_now=${tlt_now#*"$tlt_line"}
  done
  tlt_verdict="'${tlt_word#* * }' has changed"
}

tlt_try_reuse() {
  tlt_recipe=$tlt_cache/reuse$tlt_here/$tlt_place+$tlt_file
  tlt_verdict='there is no record of an earlier link' tlt_then='' tlt_now=''
  tlt_try_recipe "$@"
  [ "$tlt_then" = "$tlt_now" ] || tlt_name_changed_file
}
