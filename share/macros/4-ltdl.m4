# libltdl. A package uses the installed one, or builds the sources that tlibtoolize has put into its directory.

# LT_CONFIG_LTDL_DIR(DIRECTORY, OPTIONS)
AC_DEFUN([LT_CONFIG_LTDL_DIR],
[m4_ifval([$1], [m4_define([_TLT_LTDL_DIR], m4_bpatsubst([[$1]], [/*\(.\)$], [\1]))])_TLT_EACH([$2], [_TLT_LTDL_OPTION])])

m4_define([_TLT_LTDL_OPTION], [_LT_SET_OPTION([LTDL_INIT], [$1])])
LT_OPTION_DEFINE([LTDL_INIT], [subproject], [m4_define([_TLT_LTDL_FORM], [subproject])])
LT_OPTION_DEFINE([LTDL_INIT], [recursive], [m4_define([_TLT_LTDL_FORM], [recursive])])
LT_OPTION_DEFINE([LTDL_INIT], [nonrecursive], [m4_define([_TLT_LTDL_FORM], [nonrecursive])])
LT_OPTION_DEFINE([LTDL_INIT], [convenience], [m4_define([_TLT_LTDL_KIND], [convenience])])
LT_OPTION_DEFINE([LTDL_INIT], [installable], [m4_define([_TLT_LTDL_KIND], [installable])])
m4_define([_TLT_LTDL_DIR], [libltdl])
m4_define([_TLT_LTDL_FORM], [subproject])
m4_define([_TLT_LTDL_KIND], [convenience])

# _TLT_CHOOSE_LTDL(WISH): sets LIBLTDL and its kin. WISH is yes to take the package's own sources where it has them.
m4_define([_TLT_CHOOSE_LTDL],
[_TLT_ONCE([ltdl_options],
  [AC_ARG_WITH([included-ltdl], [AS_HELP_STRING([--with-included-ltdl], [build the package's own copy of libltdl])])
   AC_ARG_WITH([ltdl-include], [AS_HELP_STRING([--with-ltdl-include=DIR], [where the installed ltdl.h is])], [], [with_ltdl_include=no])
   AC_ARG_WITH([ltdl-lib], [AS_HELP_STRING([--with-ltdl-lib=DIR], [where the installed libltdl is])], [], [with_ltdl_lib=no])])
lt_ltdl_dir=_TLT_LTDL_DIR tlt_wish=${with_included_ltdl:-$1}
LTDLINCL= LTDLDEPS= LIBLTDL=-lltdl
test "$with_ltdl_include" = no || LTDLINCL=-I$with_ltdl_include
test "$with_ltdl_lib" = no || LIBLTDL="-L$with_ltdl_lib -lltdl"
AC_MSG_CHECKING([for an installed libltdl])
AC_LANG_PUSH([C])dnl
tlt_saved_flags=$CPPFLAGS tlt_saved_libs=$LIBS CPPFLAGS="$CPPFLAGS $LTDLINCL" LIBS="$LIBLTDL $LIBS"
AC_LINK_IFELSE([AC_LANG_PROGRAM([@%:@include <ltdl.h>], [return lt_dladvise_preload (0);])], [tlt_installed=yes], [tlt_installed=no])
CPPFLAGS=$tlt_saved_flags LIBS=$tlt_saved_libs
AC_LANG_POP([C])dnl
AC_MSG_RESULT([$tlt_installed])
AS_IF([test -f "$srcdir/$lt_ltdl_dir/ltdl.c" && { test "$tlt_wish" = yes || test "$tlt_wish$tlt_installed" = no; }],
  [with_included_ltdl=yes LTDLINCL='-I$(top_srcdir)/'$lt_ltdl_dir
   LIBLTDL='$(top_build_prefix)'$lt_ltdl_dir/libltdl[]m4_if(_TLT_LTDL_KIND, [convenience], [c]).la
   LTDLDEPS=$LIBLTDL],
  [test "$tlt_installed" = yes],
  [with_included_ltdl=no
   test "$tlt_wish" != yes || AC_MSG_NOTICE([$lt_ltdl_dir holds no sources, so the installed libltdl is used])],
  [test "$cross_compiling" = yes],
  [with_included_ltdl=no
   AC_MSG_WARN([the host has no libltdl, and $lt_ltdl_dir does not hold its sources, so whatever links with it will fail])],
  [AC_MSG_ERROR([this package needs libltdl, which is not installed, and $lt_ltdl_dir does not hold its sources.
Install it (Debian: libltdl-dev), or give --with-ltdl-include=DIR and --with-ltdl-lib=DIR.])])
m4_if(_TLT_LTDL_KIND, [convenience],
  [enable_ltdl_convenience=yes ac_configure_args="$ac_configure_args --enable-ltdl-convenience"],
  [: "${enable_ltdl_install=$with_included_ltdl}"
   ac_configure_args="$ac_configure_args --enable-ltdl-install=$enable_ltdl_install"])
AC_SUBST([LTDLINCL])AC_SUBST([INCLTDL], [$LTDLINCL])AC_SUBST([LIBLTDL])AC_SUBST([LTDLDEPS])])

AC_DEFUN([LTDL_CONVENIENCE],
[AC_REQUIRE([AC_PROG_CC])m4_ifval([$1], [LT_CONFIG_LTDL_DIR([$1])])_TLT_LTDL_OPTION([convenience])_TLT_LTDL_ALONE([yes])])
AC_DEFUN([LTDL_INSTALLABLE],
[AC_REQUIRE([AC_PROG_CC])m4_ifval([$1], [LT_CONFIG_LTDL_DIR([$1])])_TLT_LTDL_OPTION([installable])_TLT_LTDL_ALONE([$enable_ltdl_install])])

# Older packages call no LTDL_INIT. If one does follow, it must choose as if for the first time.
m4_define([_TLT_LTDL_ALONE],
[tlt_given=$with_included_ltdl tlt_given_install=${enable_ltdl_install-unset}
_TLT_CHOOSE_LTDL([$1])
with_included_ltdl=$tlt_given
test "$tlt_given_install" != unset || AS_UNSET([enable_ltdl_install])])

# LTDL_INIT(OPTIONS)
AC_DEFUN([LTDL_INIT],
[AC_REQUIRE([_TLT_PROBE])_TLT_EACH([$1], [_TLT_LTDL_OPTION])_TLT_ONCE([ltdl],
  [_TLT_CHOOSE_LTDL([m4_if(_TLT_LTDL_KIND, [installable], [$enable_ltdl_install])])
   AS_IF([test "$with_included_ltdl" = no], [AC_DEFINE([HAVE_LTDL], [1], [Define if an installed libltdl is used.])])
   m4_if(_TLT_LTDL_FORM, [subproject], [_TLT_LTDL_SUBPROJECT])
   m4_if(_TLT_LTDL_FORM, [recursive], [], [test "$lt_ltdl_dir" = . || tlt_ltdl_prefix=$lt_ltdl_dir/])
   m4_if(_TLT_LTDL_FORM, [nonrecursive], [tlt_object_prefix=$lt_ltdl_dir/])
   _LTDL_SETUP])])

# A package that uses only the installed libltdl need have no such directory.
m4_define([_TLT_LTDL_SUBPROJECT],
[m4_if(m4_esyscmd_s([test -d ']_TLT_LTDL_DIR[' && echo yes]), [yes],
  [m4_ifdef([_AC_SEEN_TAG(]_TLT_LTDL_DIR[)], [], [AC_CONFIG_SUBDIRS(_TLT_LTDL_DIR)])])])

# All that libltdl's sources and Makefile need to know. Its own configure.ac calls this.
AC_DEFUN([_LTDL_SETUP],
[AC_REQUIRE([LT_SYS_MODULE_EXT])AC_REQUIRE([LT_SYS_MODULE_PATH])AC_REQUIRE([LT_SYS_DLSEARCH_PATH])dnl
AC_REQUIRE([LT_FUNC_DLSYM_USCORE])AC_REQUIRE([LT_SYS_DLOPEN_DEPLIBS])dnl
LT_SYS_DLOPEN_SELF
LT_LIB_DLLOAD
LT_FUNC_ARGZ
AC_LANG_PUSH([C])dnl
AC_CHECK_HEADERS([unistd.h dl.h sys/dl.h dld.h mach-o/dyld.h dirent.h], [], [], [AC_INCLUDES_DEFAULT])
m4_map_args_w([closedir opendir readdir], [_TLT_LTDL_FUNCTION(], [, [lt__dirent])])dnl
m4_map_args_w([strlcat strlcpy], [_TLT_LTDL_FUNCTION(], [, [lt__strl])])dnl
AC_LANG_POP([C])dnl
libltdl_cv_preloaded_symbols=yes lt_libprefix=${libname_spec%\$name}
AC_DEFINE([HAVE_PRELOADED_SYMBOLS], [1], [Define if a table of preloaded symbols can be made.])
AC_DEFINE_UNQUOTED([LT_LIBEXT], ["$libext"], [The suffix of static libraries.])
AC_DEFINE_UNQUOTED([LT_LIBPREFIX], ["$lt_libprefix"], [What the name of a library starts with.])
AC_SUBST([LTDLOPEN], [${lt_libprefix}ltdl])
AC_ARG_ENABLE([ltdl-install], [AS_HELP_STRING([--enable-ltdl-install], [install the package's own copy of libltdl])])
AS_CASE([$enable_ltdl_install,$enable_ltdl_convenience], [*yes*], [], [enable_ltdl_convenience=yes])
m4_ifdef([AM_CONDITIONAL],
  [AM_CONDITIONAL([INSTALL_LTDL], [test "${enable_ltdl_install:-no}" != no])
   AM_CONDITIONAL([CONVENIENCE_LTDL], [test "${enable_ltdl_convenience:-no}" != no])
   AM_CONDITIONAL([LTARGZH_EXISTS], [test -n "$LT_ARGZ_H"])])
AC_CONFIG_COMMANDS_PRE([m4_ifdef([AH_HEADER], [LT_CONFIG_H=AH_HEADER])])AC_SUBST([LT_CONFIG_H])dnl
AC_SUBST([ltdl_LIBOBJS])AC_SUBST([ltdl_LTLIBOBJS])])

m4_define([_TLT_LTDL_FUNCTION], [AC_CHECK_FUNCS([$1], [], [_LT_LIBOBJ([$2])])
])

# _LT_LIBOBJ(NAME): libltdl has to bring its own NAME.c. Under its own configure it uses Autoconf's list of such objects.
AC_DEFUN([_LT_LIBOBJ],
[m4_if(_TLT_LTDL_DIR, [.], [AC_LIBOBJ([$1])],
  [AS_CASE(["$ltdl_LTLIBOBJS "], [*"$1.lo "*], [],
    [ltdl_LIBOBJS="$ltdl_LIBOBJS ${tlt_object_prefix}$1.$ac_objext" ltdl_LTLIBOBJS="$ltdl_LTLIBOBJS ${tlt_object_prefix}$1.lo"])])])

AC_DEFUN([LT_FUNC_ARGZ],
[AC_LANG_PUSH([C])dnl
LT_ARGZ_H= lt_cv_sys_argz_works=yes
AC_CHECK_HEADERS([argz.h], [], [], [AC_INCLUDES_DEFAULT])
AC_CHECK_TYPES([error_t], [],
  [AC_DEFINE([error_t], [int], [The type of an error's number, where the system has none.])
   AC_DEFINE([__error_t_defined], [1], [Define to keep the system's headers from defining error_t too.])],
  [[@%:@ifdef HAVE_ARGZ_H
@%:@include <argz.h>
@%:@endif]])
AC_CHECK_FUNCS([argz_add argz_append argz_count argz_create_sep argz_insert argz_next argz_stringify], [], [lt_cv_sys_argz_works=no])
AS_IF([test "$lt_cv_sys_argz_works" = yes], [AC_DEFINE([HAVE_WORKING_ARGZ], [1], [Define if the system has the argz functions.])],
  [LT_ARGZ_H=lt__argz.h
   _LT_LIBOBJ([lt__argz])])
AC_LANG_POP([C])dnl
AC_SUBST([LT_ARGZ_H])])
