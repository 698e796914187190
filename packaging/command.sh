#!/bin/sh
# usage: command.sh CORE ROOT [DIRECTORY]
# Prints the command `tlibtool`, which starts the binary CORE with the files below ROOT. Given the DIRECTORY that the
# command goes into, it finds those two from there, so that the prefix can be moved.
#
# Makefiles run `$(SHELL) tlibtool`, which a binary could not serve. Run directly, the command still starts no shell where
# its first line can name the binary.
# shellcheck disable=SC2016
set -eu
core=$1 root=$2 directory=${3-}

quoted() { printf "'%s'" "$(printf %s "$1" | sed "s/'/'\\\\''/g")"; }

# The way from $directory to $1. It starts with .., by which the binary knows that it has to be resolved.
way_to() {
  above=${directory%/*} way=..
  while case $1 in "$above"/*) false ;; *) true ;; esac do above=${above%/*} way=$way/..; done
  quoted "$way${1#"$above"}"
}

if [ -n "$directory" ]; then
  cat <<END
#!/bin/sh
case \$0 in */*) tlt_self=\$0 ;; *) if [ -f "\$0" ]; then tlt_self=./\$0; else tlt_self=\$(command -v "\$0"); fi ;; esac
while [ -h "\$tlt_self" ]; do
  tlt_target=\$(readlink "\$tlt_self")
  case \$tlt_target in /*) tlt_self=\$tlt_target ;; *) tlt_self=\${tlt_self%/*}/\$tlt_target ;; esac
done
tlt_core=\${tlt_self%/*}/$(way_to "$core") tlt_root=\${tlt_self%/*}/$(way_to "$root")
END
else
  # Some kernels cut the first line at 127 bytes, and none takes a blank in a path.
  first="#!$core $root"
  case $core$root in *[!A-Za-z0-9_+.,/@~=-]*) first='#!/bin/sh' ;; esac
  [ ${#first} -le 127 ] || first='#!/bin/sh'
  printf '%s\ntlt_core=%s tlt_root=%s\n' "$first" "$(quoted "$core")" "$(quoted "$root")"
fi
# Where a shell does start, the user's own program must still get the variables that dash drops.
cat <<'END'
tlt_start=exec
case " $*" in *" --run "* | *[" ="]e" "* | *[" ="]ex*) . "$tlt_root/share/whole-environment.sh" && tlt_start=tlt_exec ;; esac
$tlt_start "$tlt_core" "$tlt_root" "$0" "$@"
END
