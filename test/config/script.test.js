// Each variable of GNU libtool's script takes effect, draws a warning when it is edited, or has a reason to do neither.
import { readFileSync } from 'node:fs';
import t from 'tap';
import which from 'which';
import { BUILD_CHAIN, CHAIN, project, script } from '../support/project.js';
import { load } from '../support/source.js';

const { SETTINGS, SCRIPT_CHECKS, LINK_TEMPLATES } = await load(
  'config/settings',
  'config/script/rules',
  'modes/shared/script-checks',
);
const STOCK = readFileSync(which.sync('libtool'), 'latin1');

const WITHOUT_BEARING = {
  'they name the release that wrote the script': 'macro_version macro_revision',
  "they are the tools and idioms of GNU's own shell code": `ECHO PATH_SEPARATOR SED Xsed GREP EGREP FGREP LN_S lt_unset SP2NL
    NL2SP lt_truncate_bin AS MANIFEST_TOOL DSYMUTIL NMEDIT LIPO OTOOL OTOOL64 need_locks lock_old_archive_extraction`,
  'tlibtool reads the output of nm itself, and writes and compiles its own C': `global_symbol_pipe global_symbol_to_cdecl
    global_symbol_to_import global_symbol_to_c_name_address global_symbol_to_c_name_address_lib_prefix no_builtin_flag`,
  'the linker decides what it can link, and no library is made static on a guess': `FILECMD MAGIC_CMD deplibs_check_method
    file_magic_cmd file_magic_glob want_nocaseglob sharedlib_from_linklib_cmd allow_libtool_libs_with_static_runtimes`,
  'a library is linked by its path, once, and run paths come from flags alone': `fast_install hardcode_action hardcode_direct
    hardcode_direct_absolute hardcode_minus_L hardcode_shlibpath_var hardcode_automatic inherit_rpath runpath_var
    variables_saved_for_relink`,
  'the driver finds its own start files and libraries': `with_gcc build_libtool_need_lc predep_objects
    postdep_objects compiler_lib_search_dirs compiler_lib_search_path`,
  'a long command goes into a response file or batches': 'archiver_list_spec nm_file_list_spec file_list_spec',
  'the host says how paths and programs are named': 'to_host_file_cmd to_tool_file_cmd exeext',
};

/** The chain of libraries under GNU's script, after `edit` has changed its text. */
function edited(edit) {
  const p = project({ ...CHAIN, 'top.sym': 'top\n' });
  const text = edit(STOCK);
  if (text === STOCK) throw new Error(`${edit} changes nothing`);
  return p.write({ libtool: text });
}
const setting = (name, from, to) => (text) =>
  text.replace(new RegExp(`^${name}=(.*~\\n)*.*`, 'gm'), (lines) => lines.replace(from, () => to));
const value = (name, text) => setting(name, /=.*/s, `=${text}`);

t.test('no variable is passed over', async (t) => {
  const names = project().lines(String.raw`libtool --config | sed -n 's/^\([A-Za-z_0-9]*\)=.*/\1/p'`);
  const read = [
    ...Object.keys(SETTINGS).filter((name) => SETTINGS[name].fromScript),
    ...Object.values(SCRIPT_CHECKS).flatMap(Object.keys),
    ...LINK_TEMPLATES,
    ...['lt_ar_flags', 'finish_cmds', 'predeps', 'postdeps'],
  ];
  const excused = Object.values(WITHOUT_BEARING).join(' ').split(/\s+/);
  t.same(names.filter((name) => !read.includes(name)).sort(), excused.sort());
});

t.test('a stock script gives no warning, and the commands that the descriptor gives', async (t) => {
  const links = `for tag in CC CXX FC; do for flags in '' '-module' '-export-symbols top.sym' -no-undefined; do
    # The script's template for C++ has a way of its own with an export list.
    [ "$tag$flags" != 'CXX-export-symbols top.sym' ] || continue
    tlibtool -n --tag=$tag link gcc -o libtop.la top.lo liblow.la -rpath /opt/lib $flags; done; done; tlibtool -n link gcc -o x.o top.lo`;
  const p = project({ ...CHAIN, 'top.sym': 'top\n' });
  p.sh(BUILD_CHAIN);
  const described = p.try(links);
  t.same(p.write({ libtool: STOCK }).try(links), { ...described, err: '' });
  t.equal(p.try('ltcc low.c; ltinstall liblow.la "$P/lib"; tlibtool uninstall rm "$P/lib/liblow.la"').err, '');
});

t.test("edits to the link's template take effect, in their place", async (t) => {
  const library = (edit, flags, show) =>
    edited(edit).sh(`ltcc *.c; ltlib libx.la top.lo low.lo ${flags} 2>&1; ${show} .libs/libx.so`);
  t.match(library(setting('archive_cmds', ' -shared ', ' -shared -Wl,-z,nodelete '), '', 'readelf -d'), /NODELETE/);
  t.equal(library(setting('archive_cmds', ' -shared ', ' -Wl,--no-as-needed -shared '), '-lz', 'needed'), 'libz.so.1');
  t.equal(library(setting('archive_cmds', ' -o ', ' -lz -o '), '-Wl,--no-as-needed', 'needed'), 'libz.so.1');
  t.equal(library(setting('archive_cmds', '\\$soname', '\\${libname}-v\\$major'), '', 'dynamic SONAME'), 'libx-v.0');
  t.equal(library(value('postdeps', '"-lz -lstdc++"'), '-Wl,--no-as-needed', 'needed'), 'libz.so.1');
  const versioned = (name) =>
    library(setting('archive_expsym_cmds', '{ global:', `${name} { global:`), '-export-symbols top.sym', 'exported');
  t.equal(versioned('X_1.0'), 'X_1.0\ntop@@X_1.0');
  t.equal(versioned('\\$libname\\$major'), 'libx.0\ntop@@libx.0');
  t.equal(library(value('include_expsyms', 'low'), '-export-symbols top.sym', 'exported'), 'low\ntop');
});

t.test("a compiler unlike gcc is driven in the script's own words", async (t) => {
  const p = edited((text) => value('wl', '"-Qoption ld "')(setting('archive_cmds', ' -shared ', ' -G ')(text)));
  p.write({
    odd: `#!/bin/sh\ncase $* in *-Wl,* | *-shared*) exit 2 ;; esac\nexec gcc $(echo "$*" | sed 's/-Qoption ld /-Wl,/g; s/-G /-shared /')\n`,
  });
  t.match(p.sh('ltcc *.c; CC=./odd; ltlib libx.la low.lo -Wl,-z,now; readelf -d .libs/libx.so'), /libx\.so\.0[^]*NOW/);
});

t.test('other settings take effect', async (t) => {
  const installed = `${BUILD_CHAIN}; ./prog; tlibtool install install liblow.la libtop.la "$P/lib" >log`;
  t.equal(edited(value('hardcode_into_libs', 'no')).sh(`${installed}; runpath "$P/lib/libtop.so"`), '42');
  t.match(edited(value('finish_cmds', '"touch \\$libdir/done"')).sh(`${installed}; ls "$P/lib"`), /done/);
  t.match(
    edited(value('export_dynamic_flag_spec', '-rdynamic')).sh('tlibtool -n link gcc -export-dynamic -o a a.o'),
    /-rdynamic/,
  );
});

t.test('an edit that cannot take effect draws a warning that names the setting', async (t) => {
  const library = 'ltlib libx.la low.lo -export-symbols-regex low; ltlib libx.la low.lo';
  for (const [name, edit, command] of [
    ['archive_cmds', setting('archive_cmds', /"$/, '~chrpath -d \\$lib"'), library],
    ['archive_cmds', setting('archive_cmds', ' -o ', ' \\$MORE -o '), library],
    ['archive_cmds', setting('archive_cmds', '$CC', '$LD'), library],
    ['archive_expsym_cmds', setting('archive_expsym_cmds', '1;/', '1_x;/'), library],
    ['export_symbols_cmds', setting('export_symbols_cmds', '| sort', '| grep -v x | sort'), library],
    ['old_archive_cmds', setting('old_archive_cmds', '\\$AR_FLAGS', 'crD'), library],
    ['soname_spec', value('soname_spec', '"\\`echo x\\`"'), library],
    ['version_type', value('version_type', 'odd'), library],
    ['postlink_cmds', value('postlink_cmds', '"sign \\$output"'), 'ltld -o prog *.lo'],
    ['postinstall_cmds', value('postinstall_cmds', '"sign \\$lib"'), 'ltinstall low.c "$P"'],
  ]) {
    t.match(edited(edit).try(`ltcc *.c; ${command}`), { status: 0, err: `warning: ${name} in ` }, name);
  }
});

t.test("a user's descriptor holds against the stock script", async (t) => {
  const p = project({
    libtool: STOCK,
    'my.ini': 'hosts = *\ninherits = linux\nshared_flag_spec = -mine\nexport_dynamic_flag_spec = -too\n',
  });
  const out = p.sh(
    'export TLIBTOOL_PLATFORM_PATH=.; tlibtool -n link gcc -o libx.la a.o -rpath /l; tlibtool -n link gcc -export-dynamic -o a a.o',
  );
  t.match(out, /a\.o -mine -o[^]*-too/);
});

t.test('a library whose soname is none of its file names is installed as it is', async (t) => {
  const p = edited(value('library_names_spec', String.raw`"\$libname\$shared_ext"`));
  const installed = 'ltcc low.c; ltlib liblow.la low.lo; ltinstall liblow.la "$P/lib"; cd "$P/lib"';
  t.same(p.lines(`${installed}; field library_names liblow.la; dynamic SONAME liblow.so`), [
    'liblow.so',
    'liblow.so.0',
  ]);
});

t.test('a script with the host before its name is found, also once a recipe exists', async (t) => {
  const p = project({ 'sub/a.c': 'int a;\n', libtool: script('build_old_libs=yes') });
  const isStatic = (compiler) => p.sh(`cd sub; rm -f a.o; CC=${compiler}; ltcc a.c a.c; ls`).includes('a.o');
  t.ok(isStatic('gcc'));
  p.write({ 'sub/x86_64-poky-linux-libtool': script('CC=gcc\nbuild_old_libs=no') });
  t.notOk(isStatic('gcc'));
  p.write({ 'sub/aarch64-poky-linux-libtool': script('CC=clang\nbuild_old_libs=yes') });
  t.same([isStatic('gcc'), isStatic('clang')], [false, true]);
  t.match(p.try('cd sub; CC=tcc; ltcc a.c'), { status: 1, err: /name one with --script/ });
});
