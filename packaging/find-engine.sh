# shellcheck shell=sh disable=SC2153
# For configure: finds a QuickJS that $CC can link. Engines are told apart by what compiles, never by a version number.

# Whether conftest.c links with these words.
links() {
  set -- "$CC $CPPFLAGS $CFLAGS $LDFLAGS -o conftest conftest.c $* $LIBS"
  echo "\$ $1" >>config.log
  # The flags are written for make, so one may have a $ that is nothing to us.
  (set +u && eval "$1") >>config.log 2>&1
}

# Whether a program with these statements links with the engine, and with any further word.
engine_has() {
  printf '#include <quickjs.h>\nint main(void) { %s }\n' "$1" >conftest.c
  links "$engine_flags $engine_libraries ${2-}"
}

# usage: try_engine FLAGS LIBRARIES
# Sets engine_flags and engine_libraries if they will do, and found_old_engine if they lead to one from before 2024.
try_engine() {
  engine_flags=$1
  for more in '' -lpthread '-lpthread -ldl' '-lpthread -latomic'; do
    engine_libraries="$2 -lm $more"
    engine_has 'return !JS_NewRuntime();' || continue
    engine_has 'return (int)JS_PromiseState(JS_NewContext(JS_NewRuntime()), JS_UNDEFINED) == JS_PROMISE_REJECTED;' && return
    found_old_engine=yes
    break
  done
  return 1
}

# The loader has to find a shared engine in $1 too.
run_path_to() {
  case $1 in /lib* | /usr/lib*) ;; *) [ -n "$cross" ] || printf ' %s' "-Wl,-rpath,$1" ;; esac
}

ask_pkg_config() {
  for package in quickjs-ng qjs quickjs; do
    libraries=$($PKG_CONFIG --libs "$package" 2>>config.log) || continue
    for word in $libraries; do
      case $word in -L*) libraries=$libraries$(run_path_to "${word#-L}") ;; esac
    done
    try_engine "$($PKG_CONFIG --cflags "$package" | sed 's/-I */-isystem /g')" "$libraries" && return
  done
  return 1
}

# For an engine that has no file for pkg-config. An archive comes first, since it starts sooner.
search_prefix() {
  for headers in "$1/include/quickjs" "$1/include/quickjs-ng" "$1/include/qjs" "$1/include" "$1"; do
    [ -f "$headers/quickjs.h" ] || continue
    flags="-isystem $headers"
    [ "$headers" != /usr/include ] || flags=''
    for suffix in a so dylib; do
      for place in "$1/lib/$multiarch" "$1/lib64" "$1/lib" "$1" "$1/build"; do
        for library in "$place/quickjs/libquickjs.$suffix" "$place/libquickjs.$suffix" "$place/libqjs.$suffix"; do
          [ -f "$library" ] || continue
          [ $suffix = a ] || library=$library$(run_path_to "${library%/*}")
          try_engine "$flags" "$library" && return
        done
      done
    done
  done
  return 1
}

# usage: find_engine [PREFIX]
find_engine() {
  found_old_engine='' multiarch=$(eval "$CC -print-multiarch" 2>/dev/null)
  if [ -n "$1" ]; then
    everywhere=$PKG_CONFIG
    PKG_CONFIG="env PKG_CONFIG_PATH= PKG_CONFIG_LIBDIR=$1/lib/$multiarch/pkgconfig:$1/lib64/pkgconfig:$1/lib/pkgconfig $PKG_CONFIG"
    ask_pkg_config || search_prefix "$1"
    set -- $?
    PKG_CONFIG=$everywhere
    return "$1"
  fi
  ask_pkg_config && return
  # The compiler's own search comes next, where CPPFLAGS and LDFLAGS steer it.
  [ -n "$CPPFLAGS$LDFLAGS" ] && { try_engine '' -lquickjs || try_engine '' -lqjs; } && return
  for top in /usr/local /usr /opt/homebrew /opt/local /usr/pkg; do search_prefix "$top" && return; done
  try_engine '' -lquickjs || try_engine '' -lqjs
}

# A checksum of the engine's header, which is the same only for one release of it.
engine_release() {
  echo '#include <quickjs.h>' >conftest.c
  header=$(eval "$CC $CPPFLAGS $engine_flags -E conftest.c" | sed -n 's/^#.*"\(.*quickjs\.h\)".*/\1/p' | sed 1q)
  cksum <"$header"
}

is_little_endian() {
  printf '#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || !defined __BYTE_ORDER__\n#error\n#endif\n' >conftest.c
  eval "$CC $CPPFLAGS $CFLAGS -E conftest.c" >/dev/null 2>>config.log
}
