# Questions about the system, which packages also ask by themselves.

AC_DEFUN([LT_PATH_LD], [AC_REQUIRE([_TLT_PROBE])])
AC_DEFUN([LT_PATH_NM], [AC_REQUIRE([_TLT_PROBE])])
AC_DEFUN([LT_CMD_MAX_LEN], [AC_REQUIRE([_TLT_PROBE])])

AC_DEFUN([LT_LIB_M],
[AC_REQUIRE([_TLT_PROBE])dnl
LIBM=
AS_CASE([" $tlt_absent_libraries "], [*" m "*], [], [AC_CHECK_LIB([m], [cos], [LIBM=-lm])])
AC_SUBST([LIBM])])

# How modules are loaded, and with which library.
m4_define([_TLT_DLOPEN],
[AC_LANG_PUSH([C])dnl
lt_cv_dlopen=no lt_cv_dlopen_libs=
AS_IF([test "$tlt_path_style" = windows], [lt_cv_dlopen=LoadLibrary],
  [test "$tlt_dlopen_support" = yes],
  [AC_CHECK_FUNC([dlopen], [lt_cv_dlopen=dlopen], [AC_CHECK_LIB([dl], [dlopen], [lt_cv_dlopen=dlopen lt_cv_dlopen_libs=-ldl])])])
AC_LANG_POP([C])dnl
AS_IF([test "$lt_cv_dlopen" = no], [enable_dlopen=no], [enable_dlopen=yes])
: "${lt_cv_dlopen_self=$tlt_dlopen_self}" "${lt_cv_dlopen_self_static=$tlt_dlopen_self_static}"
enable_dlopen_self=$lt_cv_dlopen_self enable_dlopen_self_static=$lt_cv_dlopen_self_static])

AC_DEFUN([LT_SYS_DLOPEN_SELF], [AC_REQUIRE([_TLT_PROBE])_TLT_DLOPEN])

AC_DEFUN([LT_LIB_DLLOAD],
[AC_REQUIRE([_TLT_PROBE])AC_LANG_PUSH([C])dnl
tlt_saved_libs=$LIBS LIBADD_DLOPEN= LIBADD_SHL_LOAD= LIBADD_DLD_LINK= LT_DLLOADERS= LT_DLPREOPEN=
AC_SEARCH_LIBS([dlopen], [dl],
  [AC_DEFINE([HAVE_LIBDL], [1], [Define if dlopen is available.])
   AS_CASE([$ac_cv_search_dlopen], [-l*], [LIBADD_DLOPEN=$ac_cv_search_dlopen])
   libltdl_cv_lib_dl_dlopen=yes LT_DLLOADERS=" ${tlt_ltdl_prefix}dlopen.la"
   AC_CHECK_FUNCS([dlerror])])
LIBS=$tlt_saved_libs
AS_IF([test "$tlt_path_style" != posix],
  [LT_DLLOADERS="$LT_DLLOADERS ${tlt_ltdl_prefix}loadlibrary.la"
   AC_CHECK_DECLS([cygwin_conv_path], [], [], [[@%:@include <sys/cygwin.h>]])])
AC_LANG_POP([C])dnl
for tlt_loader in $LT_DLLOADERS; do LT_DLPREOPEN="$LT_DLPREOPEN-dlpreopen $tlt_loader "; done
AS_IF([test -n "$LT_DLLOADERS"], [AC_DEFINE([HAVE_LIBDLLOADER], [1], [Define if libltdl has some way to load a module.])])
dnl No platform that has a descriptor needs these loaders.
AH_TEMPLATE([HAVE_SHL_LOAD], [Define to load modules with shl_load.])dnl
AH_TEMPLATE([HAVE_DYLD], [Define to load modules with the old calls of dyld.])dnl
AH_TEMPLATE([HAVE_DLD], [Define to load modules with dld.])dnl
AC_SUBST([LIBADD_DLOPEN])AC_SUBST([LIBADD_DL], [$LIBADD_DLOPEN])
AC_SUBST([LIBADD_SHL_LOAD])AC_SUBST([LIBADD_DLD_LINK])AC_SUBST([LT_DLLOADERS])AC_SUBST([LT_DLPREOPEN])])

AC_DEFUN([LT_SYS_DLOPEN_DEPLIBS],
[AC_REQUIRE([_TLT_PROBE])dnl
lt_cv_sys_dlopen_deplibs=$tlt_dlopen_support
AS_IF([test "$lt_cv_sys_dlopen_deplibs" != yes],
  [AC_DEFINE([LTDL_DLOPEN_DEPLIBS], [1], [Define if dlopen does not load the libraries that a module needs.])])])

AC_DEFUN([LT_SYS_MODULE_EXT],
[AC_REQUIRE([_TLT_PROBE])dnl
libltdl_cv_shlibext=${tlt_module_shrext:-$shrext_cmds} libltdl_cv_shrext=$shrext_cmds
AC_DEFINE_UNQUOTED([LT_MODULE_EXT], ["$libltdl_cv_shlibext"], [The suffix of modules.])
AH_TEMPLATE([LT_SHARED_LIB_MEMBER], [The member of an archive that is its shared library, where there is such a thing.])dnl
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
AC_DEFUN([LT_FUNC_DLSYM_USCORE],
[AC_REQUIRE([LT_SYS_SYMBOL_USCORE])libltdl_cv_need_uscore=no
AH_TEMPLATE([NEED_USCORE], [Define if dlsym wants an underscore before a name.])])

# _TLT_TRY_OPTION(COMPILE|LINK, VARIABLE, MESSAGE, CACHE-VARIABLE, FLAGS, IF-TAKEN, IF-NOT): a flag that draws a
# warning is not taken.
m4_define([_TLT_TRY_OPTION],
[AC_CACHE_CHECK([$3], [$4],
  [tlt_saved_flags=$$2 $4=no
   AC_$1_IFELSE([AC_LANG_PROGRAM], [tlt_usual=$(cat conftest.err 2>/dev/null)], [tlt_usual=])
   $2="$$2 $5"
   AC_$1_IFELSE([AC_LANG_PROGRAM], [test "x$(cat conftest.err 2>/dev/null)" != "x$tlt_usual" || $4=yes])
   $2=$tlt_saved_flags])
AS_IF([test "$$4" = yes], [$6], [$7])])

# _LT_COMPILER_OPTION(MESSAGE, CACHE-VARIABLE, FLAGS, OUTPUT, IF-TAKEN, IF-NOT); the linker's has no OUTPUT.
AC_DEFUN([_LT_COMPILER_OPTION], [_TLT_TRY_OPTION([COMPILE], _AC_LANG_PREFIX[FLAGS], [$1], [$2], [$3], [$5], [$6])])
AC_DEFUN([_LT_LINKER_OPTION], [_TLT_TRY_OPTION([LINK], [LDFLAGS], [$1], [$2], [$3], [$4], [$5])])

# _LT_CC_BASENAME(COMMAND): the compiler's own name, behind any launcher.
AC_DEFUN([_LT_CC_BASENAME],
[for cc_basename in $1 ''; do
  cc_basename=${cc_basename@%:@@%:@*/}
  AS_CASE([$cc_basename], [compile|ccache|distcc|purify|-*], [], [break])
done
cc_basename=${cc_basename@%:@"$host_alias"-}])

# _LT_PATH_TOOL_PREFIX(PROGRAM, PATH) finds the 'file' program.
AC_DEFUN([_LT_PATH_TOOL_PREFIX], [AC_PATH_PROG([MAGIC_CMD], [$1], [], [m4_default([$2], [$PATH])])])

# _LT_TAGVAR(VARIABLE, TAG): its name for that language.
m4_define([_LT_TAGVAR], [m4_ifval([$2], [$1_$2], [$1])])
