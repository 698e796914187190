// Our macros, held to the names that GNU libtool's define and leave behind. Those come from running them.
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { autotools } from '../support/package.js';
import { project } from '../support/project.js';

const MACRO_EXCEPTIONS = {
  "Autoconf has it; GNU's file only wraps it or stands in for an old Autoconf":
    /^AC_PROG_(CXX|F77|FC|GO|GCJ|SED|EGREP)$/,
  "it is private to GNU's own macros, and a call of it stops autoconf": /^_LT_|^_LTDL_(?!SETUP)/,
  "it is a helper for GNU's own tables of variables": /^_?lt_/,
};
const VARIABLE_EXCEPTIONS = {
  "it is Autoconf's own, from a test that we need not run": /^(ac|as)_|^(withval|OLDPWD)$|^(CPPFLAGS|LDFLAGS|LIBS)$/,
  "it is left over from one of GNU's tests": new RegExp(
    String.raw`^(_lt_|_LT_|lt_(?!cv_|prog_|sysroot|ltdl_dir|libprefix)|(old|save)_(CC|\w*FLAGS|LIBS|libdir)$|tmp_|func_|sym(code|pat|xfrm)$)|` +
      `^(cc_temp|compiler_(DEFAULT|flags)|deplibs|dir|hard_links|i|lib|libname|libobjs|linker_flags|module|name|nlist|opt_cr|output_\\w+|p|pipe_works|pre_test_\\w+|prev|soname|teststring|verstring|wlarc|supports_anon_versioning)$`,
  ),
  "it serves only GNU's shell code": new RegExp(
    `_subst$|to_(host|tool)_file_cmd$|sharedlib_from_linklib_cmd$|file_magic_(cmd|test_file)$|^(archiver|nm_file)_list_spec$|^lt_cv_(ar_at_file|truncate_bin|path_ma\\w+_tool|prog_compiler_rtti_exceptions|sys_global_symbol_to_(import|\\w+_lib_prefix))$|` +
      '^(lock_old_archive_extraction|variables_saved_for_relink|want_nocaseglob|thread_safe_flag_spec\\w*|configure_time_dlsearch_path)$',
  ),
};
const VALUE_EXCEPTIONS = {
  "it is the shell's or Autoconf's own, or names the directory":
    /^(ac_|as_|am_sleep|BASH|LINENO$|(OLD)?PWD$|PPID$|_$|TMPDIR$|P$|LIBTOOLIZE$|PIPESTATUS$|SHLVL$)/,
  'it is a command in our own words, which other tests run':
    /_cmds(_\w+)?$|global_symbol|^whole_archive_flag_spec|^(lt_cv_path_)?NM$/,
  'the driver links its own start files, and its libraries are listed as for a program': /^(pre|post)dep(s|_objects)_/,
  'it says what tlibtool is and does':
    /^(macro_|dynamic_linker$|LIBTOOL_DEPS$|enable_fast_install$|link_all_deplibs|exclude_expsyms)|max_cmd_len$/,
  "it has the last language's value by accident": /^(cc_basename|compiler)$/,
  'a tool for Windows keeps its name where it is missing': /^(DLLTOOL|AS)$/,
  'it lists the same directories, less those that are links to others': /^sys_lib_search_path_spec$/,
};
const unexcused = (names, exceptions) =>
  names.filter((name) => !Object.values(exceptions).some((pattern) => pattern.test(name)));

const KEEP = 'unset tlt_answers tlt_assignments tlt_language; set >variables';
const PACKAGES = {
  'with Automake': `AM_INIT_AUTOMAKE([foreign])\nAC_PROG_CXX\nLT_INIT([dlopen win32-dll])\nLT_CONFIG_LTDL_DIR([ltdl])\nLTDL_INIT([recursive])`,
  'without Automake': `LT_CONFIG_LTDL_DIR([ltdl])\nLT_INIT([dlopen])\nAC_PROG_CXX\nAC_PROG_FC\nLTDL_INIT([subproject])`,
};

function configured(LIBTOOLIZE, body) {
  const header = 'AC_INIT([demo], [1])\nAC_CONFIG_MACRO_DIRS([m4])\nAC_CONFIG_HEADERS([config.h])';
  const p = project({
    'configure.ac': `${header}\n${body}\n${KEEP}\nAC_CONFIG_FILES([seen])\nAC_OUTPUT\n`,
    'seen.in': '',
  });
  if (body.includes('AUTOMAKE')) p.write({ missing: '', compile: '' });
  p.sh(`${LIBTOOLIZE} -ci --ltdl; aclocal; autoconf; autoheader; ./configure --no-recursion --with-included-ltdl`);
  const pairs = (text, pattern) =>
    new Map(
      [...text.replaceAll(p.dir, '.').matchAll(pattern)].map(([, name, value]) => [
        name,
        value.replace(/^['" ]+|['" ]+$/g, ''),
      ]),
    );
  return {
    p,
    variables: pairs(p.read('variables'), /^(\w+)=(.*)/gm),
    substitutions: pairs(p.read('config.status'), /^S\["(\w+)"\]=(.*)/gm),
    defines: pairs(p.read('config.h'), /^(?:\/\* )?#\w+ (\w+)(.*)/gm),
  };
}
for (const [release, libtoolize, options, kind] of [
  ['2.4.7', 'libtoolize', {}, 'with Automake'],
  ['2.4.7', 'libtoolize', {}, 'without Automake'],
  ['2.5.4', conda('libtool/bin/libtoolize'), needsConda('GNU libtool 2.5.4'), 'with Automake'],
]) {
  t.test(`GNU libtool ${release}, ${kind}`, options, async (t) => {
    const [gnu, ours] = [libtoolize, 'tlibtoolize'].map((tool) => configured(tool, PACKAGES[kind]));
    const macros = ({ p }) =>
      p.lines(
        `autom4te --language=Autoconf-without-aclocal-m4 --no-cache -t 'm4_define:$f:$1' -t 'define:$f:$1' m4/*.m4 2>/dev/null | sed -n 's|^m4/[^:]*:\\(\\w*\\)$|\\1|p'`,
      );
    const [theirs, provided] = [macros(gnu), macros(ours)];
    t.ok(theirs.includes('AC_LIBTOOL_LINKER_OPTION'));
    t.same(
      unexcused(
        theirs.filter((name) => !provided.includes(name)),
        MACRO_EXCEPTIONS,
      ),
      [],
      'macros',
    );
    t.same(
      unexcused(
        [...gnu.variables.keys()].filter((name) => !ours.variables.has(name)),
        VARIABLE_EXCEPTIONS,
      ),
      [],
      'variables',
    );

    const differing = (part) =>
      [...gnu[part]]
        .filter(([name, value]) => (part === 'substitutions' || ours[part].has(name)) && ours[part].get(name) !== value)
        .filter(([name]) => unexcused(unexcused([name], VALUE_EXCEPTIONS), VARIABLE_EXCEPTIONS).length)
        .map(([name, value]) => `${name}: ${value} | ${ours[part].get(name)}`);
    t.ok(gnu.substitutions.has('LIBTOOL') && gnu.variables.has('postdeps_CXX'), 'both were read');
    t.same(differing('variables'), [], 'the values of variables');
    t.same(differing('substitutions'), [], 'substitutions');
    t.same(ours.defines, gnu.defines, 'config.h');
    t.match(ours.variables.get('postdeps_CXX'), /^-lstdc\+\+ -lm /);
  });
}

t.test('the lesser macros give true answers, and what configure.ac changes reaches the script', async (t) => {
  const p = autotools(String.raw`LT_INIT([[disable-static], nonsense])
AC_LIBTOOL_COMPILER_OPTION([a], [cv_a], [-fno-plt], [], [], [])
_LT_COMPILER_OPTION([b], [cv_b], [-fno-rtti])
AC_LIBTOOL_LINKER_OPTION([c], [cv_c], [-Wl,-z,now])
_LT_LINKER_OPTION([d], [cv_d], [-Wl,--nonsense])
_LT_CC_BASENAME([ccache /usr/bin/gcc -O2])
echo $cv_a $cv_b $cv_c $cv_d $cc_basename $enable_static $_LT_TAGVAR([ld_shlibs], [CXX]) >seen
archive_cmds="$archive_cmds -Wl,-z,nodelete"
CC="\$(LAUNCHER) $CC"
AC_CONFIG_COMMANDS([versions], [sed 's/{ global:/V_1 { global:/' libtool >edited])`);
  t.match(p.try('autoreconf -fi').err, /unknown LT_INIT option 'nonsense'/);
  t.match(p.sh('./configure; make; readelf -d .libs/liblow.so'), /NODELETE/);
  t.equal(p.read('seen'), 'yes no yes no gcc no yes\n');
  t.same(p.try('LT="sh edited"; ltlib libx.la low.lo -export-symbols-regex low; exported .libs/libx.so'), {
    status: 0,
    out: 'V_1\nlow@@V_1',
    err: '',
  });
  t.match(p.sh(`echo 'CC=gcc -m32' | tlibtool --configure`), /^tlt_LD='\S+ -m elf_i386'$/m);
});

t.test('each value that is a command works between double quotes, where packages paste it', async (t) => {
  const filters = ['pipe', 'to_cdecl', 'to_c_name_address'].map((name) => `lt_cv_sys_global_symbol_${name}`);
  const names = [...filters, 'NM', 'SED', 'EGREP', 'Xsed'];
  const p = autotools(
    `AC_PROG_CC\nLT_INIT\n${names.map((name) => `AC_SUBST([${name}])`).join('\n')}\nAC_CONFIG_FILES([list.sh])`,
    {
      files: {
        'list.sh.in': `${names.map((name) => `${name}="@${name}@"`).join('\n')}
        eval "$NM part.o | $${filters[0]}" >listed; cat listed
        eval "$${filters[1]}" <listed; eval "$${filters[2]}" <listed; echo Xa | eval "$Xsed | $EGREP a | $SED s/a/b/"`,
        'part.c':
          'int puts(const char *); int count = 1; static void own(void) { puts(""); } void work(void) { own(); }',
      },
    },
  );
  t.same(p.lines('autoreconf -fi; ./configure -q; gcc -c part.c; sh list.sh').slice(-7), [
    'D count count',
    'T work work',
    'extern char count;',
    'extern int work();',
    '  {"count", (void *) &count},',
    '  {"work", (void *) &work},',
    'b',
  ]);
});
