// Packages that are made up, each with the shape of a common kind.
import { packageBuild, rebuild } from './builds.js';
import { directory, forOurs, mapTools, race, report, sh } from './measure.js';

export const range = (length) => Array.from({ length }, (_, index) => index);

export function automakePackage(name, files, makefiles = ['Makefile'], macros = '') {
  const cwd = directory(name, {
    'configure.ac': `AC_INIT([bench], [1])\nAC_CONFIG_MACRO_DIRS([m4])\nAM_INIT_AUTOMAKE([foreign subdir-objects])\n${macros}\nLT_INIT\nAC_CONFIG_FILES([${makefiles.join(' ')}])\nAC_OUTPUT\n`,
    ...files,
  });
  sh(cwd, 'autoreconf -fi; ./configure');
  return cwd;
}

/** 200 sources in 5 libraries, each on the last and each with two convenience libraries; and 30 test programs. */
export function generatedProject(tools) {
  const files = {};
  const sources = (library, from, count) =>
    range(count)
      .map((offset) => {
        const name = `f${library}_${from + offset}`;
        const inner = library ? `f${library - 1}_${from + offset}` : 'abs';
        files[`lib${library}/${name}.c`] = `int ${inner}(int);\nint ${name}(int x) { return ${inner}(x) + 1; }\n`;
        return `lib${library}/${name}.c`;
      })
      .join(' ');
  const libraries = range(5).map(
    (n) => `lib_LTLIBRARIES += lib${n}.la
noinst_LTLIBRARIES += lib${n}a.la lib${n}b.la
lib${n}a_la_SOURCES = ${sources(n, 0, 10)}
lib${n}b_la_SOURCES = ${sources(n, 10, 10)}
lib${n}_la_SOURCES = ${sources(n, 20, 20)}
lib${n}_la_LIBADD = lib${n}a.la lib${n}b.la ${n ? `lib${n - 1}.la` : ''}\n`,
  );
  const programs = range(30).map((n) => {
    files[`tests/t${n}.c`] = `int f4_${n}(int);\nint main(void) { return f4_${n}(0) != 5; }\n`;
    return `noinst_PROGRAMS += tests/t${n}\n`;
  });
  files['Makefile.am'] = [
    'lib_LTLIBRARIES =\nnoinst_LTLIBRARIES =\nnoinst_PROGRAMS =\nLDADD = lib4.la\n',
    ...libraries,
    ...programs,
  ].join('');
  packageBuild('the generated project', automakePackage('generated', files), tools, {
    rounds: 5,
    targets: { peer: 1.05 },
  });
}

function testSuite(count) {
  const names = range(count).map((index) => `t${index}`);
  return automakePackage(`suite-${count}`, {
    'Makefile.am': `lib_LTLIBRARIES = libone.la\nLDADD = libone.la\nbin_PROGRAMS = ${names.join(' ')}\n`,
    'libone.c': 'int one(void) { return 1; }\n',
    ...Object.fromEntries(
      names.map((name) => [`${name}.c`, 'int one(void);\nint main(void) { return one() != 1; }\n']),
    ),
  });
}

export function manyPrograms(tools) {
  packageBuild('one library and 200 programs', testSuite(200), tools, {
    rounds: 7,
    targets: { peer: 1.05 },
    floor: false,
    once: false,
  });
}

export function plugins(tools) {
  const names = range(100).map((index) => `plugin${index}`);
  const rules = names.map(
    (name) =>
      `pkglib_LTLIBRARIES += ${name}.la\n${name}_la_LIBADD = libone.la\n${name}_la_LDFLAGS = -module -avoid-version\n`,
  );
  const cwd = automakePackage('plugins', {
    'Makefile.am': `lib_LTLIBRARIES = libone.la\npkglib_LTLIBRARIES =\n${rules.join('')}`,
    'libone.c': 'int one(void) { return 1; }\n',
    ...Object.fromEntries(names.map((name) => [`${name}.c`, `int one(void);\nint ${name}(void) { return one(); }\n`])),
  });
  packageBuild('one library and 100 plugins', cwd, tools, {
    rounds: 7,
    targets: { peer: 1 },
    floor: false,
    once: false,
  });
}

export function rebuildOfPrograms(tools) {
  rebuild('one library and 80 programs', testSuite(80), 'libone.c', tools);
}

/** As real packages are: few calls repeat, the cache is empty, and the build is switched by --run. */
export function typicalPackage(tools) {
  const files = {
    'core/util.c': 'int util(void) { return 1; }\n',
    'core/core.c': 'int util(void);\nint core(void) { return util(); }\n',
  };
  const names = range(40).map((index) => `plugin${index}`);
  files['core/Makefile.am'] = `noinst_LTLIBRARIES = libutil.la\nlibutil_la_SOURCES = util.c
lib_LTLIBRARIES = libcore.la\nlibcore_la_SOURCES = core.c\nlibcore_la_LIBADD = libutil.la\nlibcore_la_LDFLAGS = -version-info 3:0:1 $(STRAY)\nSTRAY = --as-needed\n`;
  for (const [index, name] of names.entries()) {
    files[`${name}/main.c`] = `int core(void), part(void);\nint ${name}_open(void) { return core() + part(); }\n`;
    files[`${name}/part.c`] = 'int part(void) { return NUMBER; }\n';
    files[`${name}/Makefile.am`] =
      `noinst_LTLIBRARIES = libpart.la\nlibpart_la_SOURCES = part.c\nlibpart_la_CPPFLAGS = -DNUMBER=${index}
pkglib_LTLIBRARIES = ${name}.la\n${name}_la_SOURCES = main.c\n${name}_la_CFLAGS = -Wall
${name}_la_LIBADD = libpart.la ../core/libcore.la\n${name}_la_LDFLAGS = -module -avoid-version -export-symbols-regex '^${name}_'\n`;
  }
  const directories = ['core', ...names];
  files['Makefile.am'] = `SUBDIRS = ${directories.join(' ')}\n`;
  const cwd = automakePackage('typical', files, ['Makefile', ...directories.map((name) => `${name}/Makefile`)]);
  const build = (tool, name) => {
    // slibtool would pass the stray flag on, and the link would fail.
    const others = { GNU: 'make -j2', peer: `make -j2 LIBTOOL=${tool} STRAY=` };
    const make = others[name] ?? `${tool} --run make -j2`;
    return {
      cwd,
      before: 'make clean; rm -rf stage "$HOME/.cache"',
      run: `${make}; ${make} install DESTDIR="$PWD/stage"`,
    };
  };
  const exact = `${tools.executable ?? tools.tlibtool} --same-bytes`;
  const times = race(mapTools({ ...tools, '--same-bytes': exact }, build), { rounds: 3 });
  report('Building and installing 40 plugins, a directory each', times, [
    ...forOurs(times, "time / GNU's", (time) => time / times.GNU),
    ["--same-bytes: time / GNU's", times['--same-bytes'] / times.GNU, 1],
  ]);
}
