#!/bin/sh
# usage: place.sh install|uninstall DESTDIR BINDIR LIBEXECDIR DATADIR MANDIR DOCDIR [relocatable]
# Installs or removes tlibtool's files, for the Makefile. One list serves both.
set -eu
action=$1 destdir=$2 bindir=$3 core=$4/tlibtool/tlibtool-core datadir=$5 root=$5/tlibtool mandir=$6 docdir=$7 relocatable=${8-}
srcdir=${0%/*}
umask 022
for directory in "$bindir" "$core" "$root"; do
  case $directory in /*) ;; *) echo "place.sh: error: '$directory' is not an absolute path; give the full prefix" >&2 && exit 1 ;; esac
done

# usage: put program|script|data SOURCE PATH
put() {
  target=$destdir$3
  if [ "$action" = uninstall ]; then
    rm -f "$target"
    target=${3%/*}
    # Of the directories, only those that are named for us go.
    while case $target/ in "${core%/*}"/* | "$root"/* | "$docdir"/*) rmdir "$destdir$target" 2>/dev/null ;; *) false ;; esac do
      target=${target%/*}
    done
    return
  fi
  [ -d "${target%/*}" ] || mkdir -p "${target%/*}"
  case $1 in program) $INSTALL_PROGRAM "$2" "$target" ;; script) $INSTALL "$2" "$target" ;; data) $INSTALL_DATA "$2" "$target" ;; esac
}

real() { (CDPATH='' cd -P "$destdir$1" && pwd); }

# Prints the command for the directory $1. The way up from there is right only between paths with no link or dot in them.
print_command() {
  if [ -n "$relocatable" ]; then set -- "$(real "${core%/*}")/${core##*/}" "$(real "$root")" "$(real "$1")"; else set -- "$core" "$root"; fi
  sh "$srcdir/command.sh" "$@"
}

put program tlibtool-core "$core"
for directory in "$root/bin" "$bindir"; do
  # Written in place, so that installing changes nothing in the build tree.
  put script "$srcdir/bin/tlibtoolize" "$directory/tlibtoolize"
  put script "$srcdir/bin/tlibtoolize" "$directory/tlibtool"
  [ "$action" = uninstall ] || print_command "$directory" >"$destdir$directory/tlibtool"
done
for file in $(cd "$srcdir" && find platform share dist -type f); do
  if [ -x "$srcdir/$file" ]; then put script "$srcdir/$file" "$root/$file"; else put data "$srcdir/$file" "$root/$file"; fi
done
put data "$srcdir/share/completions/tlibtool.bash" "$datadir/bash-completion/completions/tlibtool"
put data "$srcdir/share/completions/_tlibtool" "$datadir/zsh/site-functions/_tlibtool"
for file in "$srcdir"/man/*.1; do put data "$file" "$mandir/man1/${file##*/}"; done
for file in "$srcdir"/README.md "$srcdir"/LICEN* "$srcdir"/docs/*.md; do put data "$file" "$docdir/${file#"$srcdir"/}"; done
