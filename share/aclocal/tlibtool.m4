# tlibtool.m4 - the macros of LT_INIT and its kin, for packages that build with tlibtool.  -*- Autoconf -*-
# Copyright (c) the tlibtool authors. MIT licence.
#
# tlibtool does the probing; these macros pass variables to it and back.
# serial 1

m4_pattern_allow([^LT_(OBJDIR|DLLOADERS|DLPREOPEN|MODULE_EXT|MODULE_PATH_VAR|SHARED_EXT|DLSEARCH_PATH|SYS_LIBRARY_PATH)$])

# _TLT_ONCE(KEY, TEXT): TEXT, the first time that KEY is seen.
m4_define([_TLT_ONCE], [m4_ifndef([_TLT_SEEN_$1], [m4_define([_TLT_SEEN_$1])$2])])

# _TLT_DECIDE(VARIABLE, DEFAULT, OTHERWISE): settles a choice that may be a list of the packages that it is yes for.
m4_define([_TLT_DECIDE],
[AS_CASE([${$1-$2}],
  [yes|no|default], [$1=${$1-$2}],
  [AS_CASE([",$(AS_ECHO(["$$1"]) | tr ': ' ,,),"], [*",${PACKAGE-default},"*], [$1=yes], [$1=$3])])
])

# _TLT_ENABLE(FEATURE, DEFAULT, HELP)
m4_define([_TLT_ENABLE],
[_TLT_ONCE([$1], [AC_ARG_ENABLE([$1], [AS_HELP_STRING([--enable-$1@<:@=PKGS@:>@], [$3 @<:@default=$2@:>@])])])
_TLT_DECIDE([enable_]m4_translit([$1], [-], [_]), [$2], [no])])

AC_DEFUN([AC_ENABLE_SHARED], [_TLT_ENABLE([shared], m4_default([$1], [yes]), [build shared libraries])])
AC_DEFUN([AC_ENABLE_STATIC], [_TLT_ENABLE([static], m4_default([$1], [yes]), [build static libraries])])
AC_DEFUN([AC_ENABLE_FAST_INSTALL], [_TLT_ENABLE([fast-install], m4_default([$1], [yes]), [accepted; has no effect])])
AC_DEFUN([AC_DISABLE_SHARED], [AC_ENABLE_SHARED([no])])
AC_DEFUN([AC_DISABLE_STATIC], [AC_ENABLE_STATIC([no])])
AC_DEFUN([AC_DISABLE_FAST_INSTALL], [AC_ENABLE_FAST_INSTALL([no])])

# AC_LIBTOOL_PICMODE(DEFAULT)
AC_DEFUN([AC_LIBTOOL_PICMODE],
[_TLT_ONCE([pic],
  [AC_ARG_ENABLE([pic], [AS_HELP_STRING([--enable-pic@<:@=PKGS@:>@], [use only PIC objects @<:@default=use both@:>@])])
   AC_ARG_WITH([pic], [AS_HELP_STRING([--with-pic@<:@=PKGS@:>@], [the same])])])
pic_mode=${enable_pic-${with_pic-${pic_mode-m4_default([$1], [default])}}}
_TLT_DECIDE([pic_mode], [default], [default])])

# _TLT_OPTION(NAME): one option of LT_INIT.
m4_define([_TLT_OPTION],
[m4_case([$1],
  [shared], [AC_ENABLE_SHARED],
  [static], [AC_ENABLE_STATIC],
  [fast-install], [AC_ENABLE_FAST_INSTALL],
  [disable-shared], [AC_DISABLE_SHARED],
  [disable-static], [AC_DISABLE_STATIC],
  [disable-fast-install], [AC_DISABLE_FAST_INSTALL],
  [pic-only], [AC_LIBTOOL_PICMODE([yes])],
  [no-pic], [AC_LIBTOOL_PICMODE([no])],
  [dlopen], [AC_LIBTOOL_DLOPEN],
  [win32-dll], [AC_LIBTOOL_WIN32_DLL],
  [m4_bmatch([$1], [^aix-soname=], [], [m4_warn([syntax], [unknown LT_INIT option '$1'])])])
])

AC_DEFUN([AC_LIBTOOL_DLOPEN], [enable_dlopen=yes])
AC_DEFUN([AC_LIBTOOL_WIN32_DLL], [enable_win32_dll=yes
AC_SUBST([AS], [${AS-${ac_tool_prefix}as}])])

# Asks tlibtool about the compiler, and sets the variables that packages read.
AC_DEFUN([_TLT_PROBE],
[AC_REQUIRE([AC_CANONICAL_HOST])AC_REQUIRE([AC_PROG_CC])AC_REQUIRE([AC_PROG_LN_S])dnl
AC_ARG_VAR([TLIBTOOL], [the tlibtool command])dnl
AC_ARG_VAR([LT_SYS_LIBRARY_PATH], [the directories that the loader searches by itself])dnl
AC_ARG_WITH([sysroot], [AS_HELP_STRING([--with-sysroot@<:@=DIR@:>@], [look for libraries within DIR, or the compiler's sysroot])])
AC_ARG_WITH([gnu-ld], [AS_HELP_STRING([--with-gnu-ld], [take the linker for GNU ld])])
AC_MSG_CHECKING([for tlibtool])
AS_IF([command -v "${TLIBTOOL:-tlibtool}" >/dev/null], [],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([this package builds with tlibtool, which was not found.
Install it with 'npm install -g git+URL', where URL is its repository (it needs Node.js 20 or later),
or set TLIBTOOL to its path.])])
AS_CASE([${with_sysroot:-no}],
  [no|/], [tlt_sysroot_line=lt_sysroot=],
  [yes], [tlt_sysroot_line=],
  [/*], [tlt_sysroot_line=lt_sysroot=${with_sysroot%/}],
  [AC_MSG_ERROR([--with-sysroot needs an absolute path, not '$with_sysroot'])])
tlt_answers=$(LT_SYS_LIBRARY_PATH=$LT_SYS_LIBRARY_PATH "${TLIBTOOL:-tlibtool}" --configure <<_TLT_EOF
_TLT_LINES([host build CC CFLAGS CPPFLAGS LDFLAGS AR AR_FLAGS NM RANLIB STRIP LD OBJDUMP DLLTOOL with_gnu_ld])dnl
$tlt_sysroot_line
_TLT_EOF
) || AC_MSG_ERROR([tlibtool could not probe '$CC'])
eval "$tlt_answers"
AC_MSG_RESULT([$tlt_tool])
m4_map_args_w(_TLT_TOOLS _TLT_SETTINGS [objdir libext shlibpath_var with_gnu_ld lt_sysroot], [_TLT_TAKE(], [)])dnl
m4_map_args_w([SED GREP EGREP FGREP], [_TLT_DEFAULT(], [)])dnl
m4_map_args_w(_TLT_TOOLS, [AC_SUBST(], [)])dnl
lt_prog_compiler_pic=${lt_cv_prog_compiler_pic-${tlt_pic_flag:+ }$tlt_pic_flag} lt_prog_compiler_wl=$tlt_wl wl=$tlt_wl
lt_prog_compiler_static=$tlt_link_static_flag lt_cv_objdir=$objdir lt_cv_prog_gnu_ld=$with_gnu_ld lt_cv_path_NM=$NM
lt_cv_sys_global_symbol_pipe=$tlt_global_symbol_pipe
max_cmd_len=${lt_cv_sys_max_cmd_len:=$tlt_max_cmd_len} can_build_shared=$tlt_build_libtool_libs
])

# What configure.ac may change after LT_INIT, for the libtool script to have.
m4_define([_TLT_TOOLS], [[AR NM RANLIB STRIP LD OBJDUMP DLLTOOL]])
m4_define([_TLT_SETTINGS],
[[AR_FLAGS shrext_cmds version_type need_version need_lib_prefix libname_spec library_names_spec soname_spec
  link_all_deplibs hardcode_libdir_flag_spec shlibpath_overrides_runpath sys_lib_search_path_spec sys_lib_dlsearch_path_spec]])
m4_define([_TLT_TAKE], [$1=$tlt_$1
])
m4_define([_TLT_DEFAULT], [AC_SUBST([$1], [${$1:-$tlt_$1}])
])
m4_define([_TLT_LINE], [$1=$$1
])
m4_define([_TLT_LINES], [m4_map_args_w([$1], [_TLT_LINE(], [)])])

# The call that writes the script, for inside a here-document that puts in the variables' values.
m4_define([_TLT_WRITE_SCRIPT],
['$tlt_tool' --write-script libtool <<'_TLT_SETTINGS_EOF'
_TLT_LINES(_TLT_TOOLS _TLT_SETTINGS [host host_alias host_os build build_alias build_os CC CFLAGS CPPFLAGS LDFLAGS
  CXX F77 FC GOC GCJ RC OBJC OBJCXX pic_mode max_cmd_len lt_sysroot objdir with_gnu_ld])dnl
build_libtool_libs=$enable_shared
build_old_libs=$enable_static
pic_flag=$lt_prog_compiler_pic
pic_flag_CXX=${lt_prog_compiler_pic_CXX-$lt_cv_prog_compiler_pic_CXX}
LTCC=$CC
LTCFLAGS=$CFLAGS
dlopen_support=${enable_dlopen:-unknown}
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
m4_map_args_w([$1], [_TLT_OPTION(], [)])dnl
_TLT_ONCE([init], [_TLT_INIT])])

m4_define([_TLT_INIT],
[AC_ENABLE_SHARED
AC_ENABLE_STATIC
AC_ENABLE_FAST_INSTALL
AC_LIBTOOL_PICMODE
AC_ARG_WITH([aix-soname], [AS_HELP_STRING([--with-aix-soname=STYLE], [accepted; has no effect])])
test "$can_build_shared" = yes || enable_shared=no
test "$enable_shared" = yes || enable_static=yes
test "$tlt_dlopen_support" = yes || enable_dlopen=no
AC_CHECK_HEADERS([dlfcn.h], [], [], [AC_INCLUDES_DEFAULT])
AC_MSG_CHECKING([whether to build shared libraries])
AC_MSG_RESULT([$enable_shared])
AC_MSG_CHECKING([whether to build static libraries])
AC_MSG_RESULT([$enable_static])
AC_DEFINE_UNQUOTED([LT_OBJDIR], ["$objdir/"], [The subdirectory that holds libraries until they are installed.])
AC_SUBST([LIBTOOL], ['$(SHELL) $(top_builddir)/libtool'])
LIBTOOL_DEPS=$(cd "$srcdir" && pwd)/configure
m4_map_args_w([CC CXX F77 FC GO GCJ RC OBJC OBJCXX], [LT_SUPPORTED_TAG(], [)])dnl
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
  [m4_fatal([LT_LANG: unknown language '$1'])])])
AC_DEFUN([LT_PROG_GO], [AC_CHECK_TOOL([GOC], [gccgo])])
AC_DEFUN([LT_PROG_GCJ], [AC_CHECK_TOOL([GCJ], [gcj])
AC_SUBST([GCJFLAGS], [${GCJFLAGS-"-g -O2"}])])
AC_DEFUN([LT_PROG_RC], [AC_CHECK_TOOL([RC], [windres])])

AC_DEFUN([LT_PATH_LD], [AC_REQUIRE([_TLT_PROBE])])
AC_DEFUN([LT_PATH_NM], [AC_REQUIRE([_TLT_PROBE])])
AC_DEFUN([LT_CMD_MAX_LEN], [AC_REQUIRE([_TLT_PROBE])])

AC_DEFUN([LT_LIB_M],
[AC_REQUIRE([_TLT_PROBE])dnl
LIBM=
AS_CASE([" $tlt_absent_libraries "], [*" m "*], [], [AC_CHECK_LIB([m], [cos], [LIBM=-lm])])
AC_SUBST([LIBM])])

AC_DEFUN([LT_LIB_DLLOAD],
[AC_LANG_PUSH([C])dnl
tlt_saved_libs=$LIBS LIBADD_DLOPEN=
AC_SEARCH_LIBS([dlopen], [dl],
  [AC_DEFINE([HAVE_LIBDL], [1], [Define if dlopen is available.])
   AS_CASE([$ac_cv_search_dlopen], [-l*], [LIBADD_DLOPEN=$ac_cv_search_dlopen])
   AC_CHECK_FUNCS([dlerror])])
LIBS=$tlt_saved_libs
AC_LANG_POP([C])dnl
AC_SUBST([LIBADD_DLOPEN])AC_SUBST([LIBADD_DL], [$LIBADD_DLOPEN])
AC_SUBST([LIBADD_SHL_LOAD])AC_SUBST([LIBADD_DLD_LINK])AC_SUBST([LT_DLLOADERS])AC_SUBST([LT_DLPREOPEN])])

AC_DEFUN([LT_SYS_DLOPEN_SELF],
[AC_REQUIRE([_TLT_PROBE])dnl
enable_dlopen=$tlt_dlopen_support lt_cv_dlopen_self=$tlt_dlopen_self lt_cv_dlopen_self_static=$tlt_dlopen_self_static
enable_dlopen_self=$lt_cv_dlopen_self enable_dlopen_self_static=$lt_cv_dlopen_self_static])

AC_DEFUN([LT_SYS_DLOPEN_DEPLIBS],
[AC_REQUIRE([_TLT_PROBE])dnl
lt_cv_sys_dlopen_deplibs=$tlt_dlopen_support
AS_IF([test "$lt_cv_sys_dlopen_deplibs" != yes],
  [AC_DEFINE([LTDL_DLOPEN_DEPLIBS], [1], [Define if dlopen does not load the libraries that a module needs.])])])

AC_DEFUN([LT_SYS_MODULE_EXT],
[AC_REQUIRE([_TLT_PROBE])dnl
libltdl_cv_shlibext=${tlt_module_shrext:-$shrext_cmds} libltdl_cv_shrext=$shrext_cmds
AC_DEFINE_UNQUOTED([LT_MODULE_EXT], ["$libltdl_cv_shlibext"], [The suffix of modules.])
AS_IF([test "$libltdl_cv_shrext" != "$libltdl_cv_shlibext"],
  [AC_DEFINE_UNQUOTED([LT_SHARED_EXT], ["$libltdl_cv_shrext"], [The suffix of shared libraries, if it differs.])])])

AC_DEFUN([LT_SYS_MODULE_PATH],
[AC_REQUIRE([_TLT_PROBE])dnl
lt_cv_module_path_var=$shlibpath_var
AC_DEFINE_UNQUOTED([LT_MODULE_PATH_VAR], ["$shlibpath_var"], [The variable that holds the search path of modules.])])

AC_DEFUN([LT_SYS_DLSEARCH_PATH],
[AC_REQUIRE([_TLT_PROBE])dnl
lt_cv_sys_dlsearch_path=$sys_lib_dlsearch_path_spec
sys_dlsearch_path=$(AS_ECHO(["$sys_lib_dlsearch_path_spec"]) | tr ' ' "$PATH_SEPARATOR")
AC_DEFINE_UNQUOTED([LT_DLSEARCH_PATH], ["$sys_dlsearch_path"], [The directories that the loader searches by itself.])])

AC_DEFUN([LT_SYS_SYMBOL_USCORE],
[AC_REQUIRE([_TLT_PROBE])dnl
AS_IF([test "$tlt_symbol_prefix" = _], [lt_cv_sys_symbol_underscore=yes], [lt_cv_sys_symbol_underscore=no])
AC_SUBST([sys_symbol_underscore], [$lt_cv_sys_symbol_underscore])])

# On every platform that has a descriptor, dlsym adds any underscore itself.
AC_DEFUN([LT_FUNC_DLSYM_USCORE], [AC_REQUIRE([LT_SYS_SYMBOL_USCORE])libltdl_cv_need_uscore=no])

# LTDL_INIT: finds the installed libltdl. Its options, which are about a bundled copy, have no effect.
AC_DEFUN([LTDL_INIT], [_TLT_ONCE([ltdl], [_TLT_FIND_LTDL])])
AC_DEFUN([_TLT_FIND_LTDL],
[AC_REQUIRE([LT_LIB_DLLOAD])dnl
AC_LIBTOOL_DLOPEN
AC_ARG_WITH([included-ltdl], [AS_HELP_STRING([--with-included-ltdl], [not available with tlibtool])])
AC_ARG_WITH([ltdl-include], [AS_HELP_STRING([--with-ltdl-include=DIR], [use the ltdl.h in DIR])])
AC_ARG_WITH([ltdl-lib], [AS_HELP_STRING([--with-ltdl-lib=DIR], [use the libltdl in DIR])])
AC_ARG_ENABLE([ltdl-install], [AS_HELP_STRING([--enable-ltdl-install], [not available with tlibtool])])
AS_IF([test "$with_included_ltdl" = yes || test "$enable_ltdl_install" = yes],
  [AC_MSG_ERROR([tlibtool has no libltdl to bundle. Install libltdl (Debian: libltdl-dev), and configure
without --with-included-ltdl and --enable-ltdl-install.])])
with_included_ltdl=no
AC_SUBST([LTDLINCL], [${with_ltdl_include:+-I$with_ltdl_include}])AC_SUBST([INCLTDL], [$LTDLINCL])
AC_SUBST([LIBLTDL], ["${with_ltdl_lib:+-L$with_ltdl_lib }-lltdl"])AC_SUBST([LTDLDEPS], [''])
AC_MSG_CHECKING([for the installed libltdl])
tlt_saved_flags=$CPPFLAGS tlt_saved_libs=$LIBS CPPFLAGS="$CPPFLAGS $LTDLINCL" LIBS="$LIBLTDL $LIBS"
AC_LINK_IFELSE([AC_LANG_PROGRAM([@%:@include <ltdl.h>], [return lt_dlinit ();])], [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([this package needs libltdl. Install it (Debian: libltdl-dev), or give
--with-ltdl-include=DIR and --with-ltdl-lib=DIR.])])
CPPFLAGS=$tlt_saved_flags LIBS=$tlt_saved_libs
AC_DEFINE([HAVE_LTDL], [1], [Define if libltdl is available.])
m4_ifdef([AM_CONDITIONAL], [AM_CONDITIONAL([INSTALL_LTDL], [false])AM_CONDITIONAL([CONVENIENCE_LTDL], [false])])])
AC_DEFUN([LT_CONFIG_LTDL_DIR], [])
AC_DEFUN([LTDL_CONVENIENCE], [AC_REQUIRE([AC_PROG_CC])LTDL_INIT])
AC_DEFUN([LTDL_INSTALLABLE], [AC_REQUIRE([AC_PROG_CC])LTDL_INIT])

# Older names. Each is written out, because aclocal finds a macro only by its AC_DEFUN.
AC_DEFUN([AC_PROG_LIBTOOL], [LT_INIT($@)])
AC_DEFUN([AM_PROG_LIBTOOL], [LT_INIT($@)])
AC_DEFUN([AM_ENABLE_SHARED], [AC_ENABLE_SHARED($@)])
AC_DEFUN([AM_ENABLE_STATIC], [AC_ENABLE_STATIC($@)])
AC_DEFUN([AM_DISABLE_SHARED], [AC_DISABLE_SHARED])
AC_DEFUN([AM_DISABLE_STATIC], [AC_DISABLE_STATIC])
AC_DEFUN([AC_LIBTOOL_CXX], [LT_LANG([C++])])
AC_DEFUN([AC_LIBTOOL_F77], [LT_LANG([Fortran 77])])
AC_DEFUN([AC_LIBTOOL_FC], [LT_LANG([Fortran])])
AC_DEFUN([AC_LIBTOOL_GCJ], [LT_PROG_GCJ])
AC_DEFUN([AC_LIBTOOL_RC], [LT_PROG_RC])
AC_DEFUN([LT_AC_PROG_GCJ], [LT_PROG_GCJ])
AC_DEFUN([LT_AC_PROG_RC], [LT_PROG_RC])
AC_DEFUN([LT_AC_PROG_SED], [AC_PROG_SED])
AC_DEFUN([AC_PROG_LD], [LT_PATH_LD])
AC_DEFUN([AM_PROG_LD], [LT_PATH_LD])
AC_DEFUN([AC_PROG_LD_GNU], [LT_PATH_LD])
AC_DEFUN([AC_PROG_NM], [LT_PATH_NM])
AC_DEFUN([AM_PROG_NM], [LT_PATH_NM])
AC_DEFUN([AC_CHECK_LIBM], [LT_LIB_M])
AC_DEFUN([AC_LIBTOOL_OBJDIR], [AC_REQUIRE([_TLT_PROBE])])
AC_DEFUN([AC_LIBTOOL_SYS_DYNAMIC_LINKER], [AC_REQUIRE([_TLT_PROBE])])
AC_DEFUN([AC_LIBTOOL_SYS_MAX_CMD_LEN], [LT_CMD_MAX_LEN])
AC_DEFUN([AC_LIBTOOL_DLOPEN_SELF], [LT_SYS_DLOPEN_SELF])
AC_DEFUN([AC_LTDL_DLLIB], [LT_LIB_DLLOAD])
AC_DEFUN([AC_LTDL_SHLIBEXT], [LT_SYS_MODULE_EXT])
AC_DEFUN([AC_LTDL_SHLIBPATH], [LT_SYS_MODULE_PATH])
AC_DEFUN([AC_LTDL_SYSSEARCHPATH], [LT_SYS_DLSEARCH_PATH])
AC_DEFUN([AC_LTDL_SYMBOL_USCORE], [LT_SYS_SYMBOL_USCORE])
AC_DEFUN([AC_LTDL_DLSYM_USCORE], [LT_FUNC_DLSYM_USCORE])
AC_DEFUN([AC_LTDL_SYS_DLOPEN_DEPLIBS], [LT_SYS_DLOPEN_DEPLIBS])
AC_DEFUN([AC_LIBLTDL_CONVENIENCE], [LTDL_CONVENIENCE])
AC_DEFUN([AC_LIBLTDL_INSTALLABLE], [LTDL_INSTALLABLE])
AC_DEFUN([AC_LIB_LTDL], [LTDL_INIT])
AC_DEFUN([AC_WITH_LTDL], [LTDL_INIT])
AC_DEFUN([LT_WITH_LTDL], [LTDL_INIT])
