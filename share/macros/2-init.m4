# Asks tlibtool about the compiler, and sets the variables that packages read: see src/autotools/variables.ts.
AC_DEFUN([_TLT_PROBE],
[AC_REQUIRE([AC_CANONICAL_HOST])AC_REQUIRE([AC_PROG_CC])AC_REQUIRE([AC_PROG_LN_S])AC_REQUIRE([AC_PROG_AWK])dnl
AC_ARG_VAR([TLIBTOOL], [the tlibtool command])dnl
AC_ARG_VAR([LT_SYS_LIBRARY_PATH], [the directories that the loader searches by itself])dnl
AC_ARG_WITH([sysroot], [AS_HELP_STRING([--with-sysroot@<:@=DIR@:>@], [the host's files lie under DIR; with no DIR, the compiler is asked])],
  [], [with_sysroot=no])
AC_ARG_WITH([gnu-ld], [AS_HELP_STRING([--with-gnu-ld], [take the linker for GNU ld])])
AC_MSG_CHECKING([for tlibtool])
AS_IF([command -v "${TLIBTOOL:-tlibtool}" >/dev/null], [],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([this package builds with tlibtool, which was not found.
Install it as its README says, or set TLIBTOOL to its path.])])
AS_CASE([${with_sysroot:-no}],
  [no|/], [tlt_sysroot_line=lt_sysroot=],
  [yes], [tlt_sysroot_line=],
  [/*], [tlt_sysroot_line=lt_sysroot=${with_sysroot%/}],
  [AC_MSG_ERROR([--with-sysroot needs an absolute path, not '$with_sysroot'])])
dnl A package may later put things into these that only make can expand.
tlt_compiler="_TLT_LINES([CC CFLAGS CPPFLAGS LDFLAGS])"
tlt_answers=$(LT_SYS_LIBRARY_PATH=$LT_SYS_LIBRARY_PATH "${TLIBTOOL:-tlibtool}" --configure <<_TLT_EOF
$tlt_compiler
_TLT_LINES([host build CXX F77 FC AR AR_FLAGS NM RANLIB STRIP LD OBJDUMP DLLTOOL with_gnu_ld])dnl
$tlt_sysroot_line
_TLT_EOF
) || AC_MSG_ERROR([tlibtool could not probe '$CC'])
eval "$tlt_answers"
AS_IF([test -z "$tlt_assignments"], [AC_MSG_ERROR([these macros need tlibtool 0.2 or later, and $tlt_tool is older])])
eval "$tlt_assignments"
AC_MSG_RESULT([$tlt_tool])
m4_map_args_w([AR NM RANLIB STRIP LD OBJDUMP DLLTOOL SED GREP EGREP FGREP FILECMD DUMPBIN MANIFEST_TOOL DSYMUTIL NMEDIT LIPO
  OTOOL OTOOL64], [AC_SUBST(], [)])dnl
# Prints the variables that configure.ac has changed since, for the libtool script to have.
tlt_changes () {
  for tlt_name in $tlt_watched; do
    eval "tlt_now=\$$tlt_name tlt_then=\$tlt_was_$tlt_name"
    test "x$tlt_now" = "x$tlt_then" || AS_ECHO(["changed_$tlt_name=$tlt_now"])
  done
}
m4_map_args_w([CXX F77 FC], [_TLT_WHEN_CHOSEN(], [)])dnl
])

# _TLT_WHEN_CHOSEN(TAG): a compiler that configure.ac looks for after the probe gets its own answers then.
m4_define([_TLT_WHEN_CHOSEN], [m4_append([AC_PROG_$1], [_TLT_PROBE_LANGUAGE([$1])])])
m4_define([_TLT_PROBE_LANGUAGE],
[
tlt_answers=$("${TLIBTOOL:-tlibtool}" --configure <<_TLT_EOF
$tlt_compiler
_TLT_LINES([host build $1 LD with_gnu_ld lt_sysroot])dnl
only_tag=$1
_TLT_EOF
) || AC_MSG_ERROR([tlibtool could not probe '$$1'])
tlt_language=
eval "$(AS_ECHO(["$tlt_answers"]) | sed -n '/^tlt_language=/,$p')"
eval "$tlt_language"
])

m4_define([_TLT_LINE], [$1=$$1
])
m4_define([_TLT_LINES], [m4_map_args_w([$1], [_TLT_LINE(], [)])])

# The call that writes the script, for inside a here-document that puts in the variables' values.
m4_define([_TLT_WRITE_SCRIPT],
['$tlt_tool' --write-script libtool <<'_TLT_SETTINGS_EOF'
$tlt_compiler
_TLT_LINES([SHELL AR AR_FLAGS NM RANLIB STRIP LD OBJDUMP DLLTOOL host host_alias host_os build build_alias build_os
  CXX F77 FC GOC GCJ RC ML64 OBJC OBJCXX pic_mode max_cmd_len lt_sysroot with_gnu_ld LTCC LTCFLAGS
  sys_lib_search_path_spec sys_lib_dlsearch_path_spec])dnl
build_libtool_libs=$enable_shared
build_old_libs=$enable_static
pic_flag=$lt_prog_compiler_pic
pic_flag_CXX=$lt_prog_compiler_pic_CXX
pic_flag_F77=$lt_prog_compiler_pic_F77
pic_flag_FC=$lt_prog_compiler_pic_FC
dlopen_support=${enable_dlopen:-unknown}
$(tlt_changes)
_TLT_SETTINGS_EOF
])

# Packages count on LT_INIT to define HAVE_UNISTD_H and the like. One compile nearly always answers for all of them.
AC_DEFUN([_TLT_USUAL_HEADERS],
[m4_pushdef([tlt_headers], [stdio stdlib string inttypes stdint strings sys/stat sys/types unistd dlfcn])dnl
AS_IF([test -z "$ac_cv_header_stdio_h"],
  [AC_LANG_PUSH([C])dnl
   AC_COMPILE_IFELSE([AC_LANG_SOURCE([m4_map_args_w(m4_defn([tlt_headers]), [m4_ignore()@%:@include <], [.h>
])])],
     [m4_map_args_w(m4_translit(m4_defn([tlt_headers]), [/], [_]), [: ${ac_cv_header_], [_h=yes}
])])
   AC_LANG_POP([C])])
m4_popdef([tlt_headers])])

# LT_INIT(OPTIONS)
AC_DEFUN([LT_INIT],
[AC_REQUIRE([_TLT_PROBE])AC_REQUIRE([_TLT_USUAL_HEADERS])dnl
_TLT_EACH([$1], [_TLT_INIT_OPTION])dnl
_TLT_ONCE([init], [_TLT_INIT])])

m4_define([_TLT_INIT],
[AC_ENABLE_SHARED
AC_ENABLE_STATIC
AC_ENABLE_FAST_INSTALL
AC_LIBTOOL_PICMODE
AC_ARG_WITH([aix-soname], [AS_HELP_STRING([--with-aix-soname=STYLE], [accepted; has no effect])], [], [with_aix_soname=aix])
AC_ARG_ENABLE([aix-soname], [AS_HELP_STRING([--enable-aix-soname=STYLE], [the same])])
AC_ARG_ENABLE([libtool-lock], [AS_HELP_STRING([--disable-libtool-lock], [the same])], [], [enable_libtool_lock=yes])
AC_ARG_ENABLE([cxx-stdlib], [AS_HELP_STRING([--enable-cxx-stdlib], [accepted; the C++ compiler always picks its own libraries])])
test -n "$enable_win32_dll" || enable_win32_dll=no
test "$can_build_shared" = yes || enable_shared=no
test "$enable_shared" = yes || enable_static=yes
AC_CHECK_HEADERS([dlfcn.h], [], [], [AC_INCLUDES_DEFAULT])
AS_IF([test "$enable_dlopen" = yes], [_TLT_DLOPEN],
  [enable_dlopen=unknown enable_dlopen_self=unknown enable_dlopen_self_static=unknown])
AC_MSG_CHECKING([whether to build shared libraries])
AC_MSG_RESULT([$enable_shared])
AC_MSG_CHECKING([whether to build static libraries])
AC_MSG_RESULT([$enable_static])
AC_DEFINE_UNQUOTED([LT_OBJDIR], ["$objdir/"], [The subdirectory that holds libraries until they are installed.])
dnl Bootstrap scripts edit this assignment with sed.
LIBTOOL='$(SHELL) $(top_builddir)/libtool'
AC_SUBST([LIBTOOL])
ltmain=$ac_aux_dir/ltmain.sh ofile=libtool LIBTOOL_DEPS=$(cd "$srcdir" && pwd)/configure
m4_map_args_w([CC CXX F77 FC GO GCJ RC OBJC OBJCXX], [LT_SUPPORTED_TAG(], [)])dnl
AC_SUBST([CXXCPP], [${CXXCPP:-${CXX:+$CXX -E}}])AC_CONFIG_COMMANDS_PRE([: "${CXXCPP:=${CXX:+$CXX -E}}"])dnl
AC_CONFIG_COMMANDS([libtool], [tlt_write_script || AS_EXIT([1])],
[ofile=libtool
tlt_write_script () {
_TLT_WRITE_SCRIPT}])])

# Writes the script now, for configure's own tests, and config.lt, which writes it again.
AC_DEFUN([LT_OUTPUT],
[AC_MSG_NOTICE([creating libtool])
cat >config.lt <<_TLT_EOF
#!/bin/sh
_TLT_WRITE_SCRIPT[]_TLT_EOF
chmod +x config.lt && ./config.lt || AC_MSG_ERROR([could not write the libtool script])])

# Automake traces this one, to learn which --tag options it may give.
AC_DEFUN([LT_SUPPORTED_TAG], [])
# Any tlibtool serves any version that a package asks for.
AC_DEFUN([LT_PREREQ], [])

AC_DEFUN([LT_LANG],
[m4_case([$1],
  [C], [], [CC], [],
  [C++], [AC_REQUIRE([AC_PROG_CXX])], [CXX], [AC_REQUIRE([AC_PROG_CXX])],
  [Fortran 77], [AC_REQUIRE([AC_PROG_F77])], [F77], [AC_REQUIRE([AC_PROG_F77])],
  [Fortran], [AC_REQUIRE([AC_PROG_FC])], [FC], [AC_REQUIRE([AC_PROG_FC])],
  [Objective-C], [AC_REQUIRE([AC_PROG_OBJC])], [OBJC], [AC_REQUIRE([AC_PROG_OBJC])],
  [Objective-C++], [AC_REQUIRE([AC_PROG_OBJCXX])], [OBJCXX], [AC_REQUIRE([AC_PROG_OBJCXX])],
  [Go], [LT_PROG_GO], [GO], [LT_PROG_GO],
  [Java], [LT_PROG_GCJ], [GCJ], [LT_PROG_GCJ],
  [Windows Resource], [LT_PROG_RC], [RC], [LT_PROG_RC],
  [Microsoft Macro Assembler], [LT_PROG_ML64], [ML64], [LT_PROG_ML64],
  [m4_fatal([LT_LANG: unknown language '$1'])])])
AC_DEFUN([LT_PROG_GO], [AC_CHECK_TOOL([GOC], [gccgo])])
AC_DEFUN([LT_PROG_GCJ], [AC_CHECK_TOOL([GCJ], [gcj])
AC_SUBST([GCJFLAGS], [${GCJFLAGS-"-g -O2"}])])
AC_DEFUN([LT_PROG_OBJC], [AC_CHECK_TOOL([OBJC], [gcc])
AC_SUBST([OBJCFLAGS])])
AC_DEFUN([LT_PROG_OBJCXX], [AC_CHECK_TOOL([OBJCXX], [g++])
AC_SUBST([OBJCXXFLAGS])])
AC_DEFUN([LT_PROG_ML64], [AC_CHECK_TOOL([ML64], [ml64])])
AC_DEFUN([LT_PROG_RC], [AC_CHECK_TOOL([RC], [windres])])
