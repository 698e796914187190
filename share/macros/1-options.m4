# The macros of LT_INIT and its kin, for packages that build with tlibtool.  -*- Autoconf -*-
# Copyright (c) the tlibtool authors. MIT licence.
#
# tlibtool does the probing; these macros pass variables to it and back. The serial number is high so that
# 'aclocal --install' does not put GNU's file of the same name in its place.
# serial 1000

m4_pattern_allow([^LT_(OBJDIR|DLLOADERS|DLPREOPEN|MODULE_EXT|MODULE_PATH_VAR|SHARED_EXT|DLSEARCH_PATH|SYS_LIBRARY_PATH)$])
# A call of one of GNU's private macros that is not defined here must not pass as text.
m4_pattern_forbid([^_LT_[A-Z_]+$])
m4_pattern_allow([^_LT_(EOF|LIBOBJS)$])

m4_define([LT_PACKAGE_VERSION], [2.6.2])
m4_define([LT_PACKAGE_REVISION], [2.6.2])

# _TLT_ONCE(KEY, TEXT): TEXT, the first time that KEY is seen.
m4_define([_TLT_ONCE], [m4_ifndef([_TLT_SEEN_$1], [m4_define([_TLT_SEEN_$1])$2])])

# _TLT_EACH(WORDS, MACRO): calls MACRO for each word. Packages quote such lists twice, and put commas in them.
m4_define([_TLT_EACH], [m4_map_args_w(m4_translit(m4_dquote(m4_quote($1)), [,], [ ]), [$2(], [)])])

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
  [AC_ARG_ENABLE([pic], [AS_HELP_STRING([--enable-pic@<:@=PKGS@:>@], [make static libraries position-independent too])])
   AC_ARG_WITH([pic], [AS_HELP_STRING([--with-pic@<:@=PKGS@:>@], [the same])])])
pic_mode=${enable_pic-${with_pic-${pic_mode-m4_default([$1], [default])}}}
_TLT_DECIDE([pic_mode], [default], [default])])

AC_DEFUN([AC_LIBTOOL_DLOPEN], [enable_dlopen=yes])
AC_DEFUN([AC_LIBTOOL_WIN32_DLL], [enable_win32_dll=yes
AC_SUBST([AS], [${AS-${ac_tool_prefix}as}])])

# LT_OPTION_DEFINE(MACRO, OPTION, CODE), and _LT_SET_OPTION(MACRO, OPTION), which runs that code.
m4_define([LT_OPTION_DEFINE], [m4_define([_TLT_OPTION($1, $2)], [$3])])
m4_define([_LT_SET_OPTION],
[m4_ifdef([_TLT_OPTION($1, $2)], [m4_indir([_TLT_OPTION($1, $2)])], [m4_warning([unknown $1 option '$2'])])
])
m4_define([_TLT_INIT_OPTION], [_LT_SET_OPTION([LT_INIT], [$1])])

LT_OPTION_DEFINE([LT_INIT], [shared], [AC_ENABLE_SHARED])
LT_OPTION_DEFINE([LT_INIT], [static], [AC_ENABLE_STATIC])
LT_OPTION_DEFINE([LT_INIT], [fast-install], [AC_ENABLE_FAST_INSTALL])
LT_OPTION_DEFINE([LT_INIT], [disable-shared], [AC_DISABLE_SHARED])
LT_OPTION_DEFINE([LT_INIT], [disable-static], [AC_DISABLE_STATIC])
LT_OPTION_DEFINE([LT_INIT], [disable-fast-install], [AC_DISABLE_FAST_INSTALL])
LT_OPTION_DEFINE([LT_INIT], [pic-only], [AC_LIBTOOL_PICMODE([yes])])
LT_OPTION_DEFINE([LT_INIT], [no-pic], [AC_LIBTOOL_PICMODE([no])])
LT_OPTION_DEFINE([LT_INIT], [dlopen], [AC_LIBTOOL_DLOPEN])
LT_OPTION_DEFINE([LT_INIT], [win32-dll], [AC_LIBTOOL_WIN32_DLL])
LT_OPTION_DEFINE([LT_INIT], [aix-soname=aix])
LT_OPTION_DEFINE([LT_INIT], [aix-soname=both])
LT_OPTION_DEFINE([LT_INIT], [aix-soname=svr4])
LT_OPTION_DEFINE([LT_INIT], [cxx-stdlib])
LT_OPTION_DEFINE([LT_INIT], [no-cxx-stdlib])
