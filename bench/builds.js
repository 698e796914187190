// Whole builds with make -j2.
import { writeFileSync } from 'node:fs';
import { archivingInPlace, directory, mapTools, race, report, sh } from './measure.js';

/** What is unpacked for a link is gone after it, so this stand-in for ar keeps a copy for the floor to archive. */
const KEEPING_AR = `#!/bin/sh
for file do
  case $file in *.tmp/members/*) kept=\${file%%.tmp/*}.kept; mkdir -p "$kept"; cp "$file" "$kept" ;; esac
done
exec ar "$@"
`;

const LOGGED = /^tlibtool: (?<mode>compile|link): (?<logged>.*)/;
/** Automake compiles a program's own sources without libtool. */
const PLAIN_COMPILE = /^(?<logged>gcc .* -c .*\.c)\b/;

/** The tool commands of one build, from its log, each with the directory that it ran in. */
function loggedCommands(cwd) {
  const ar = `${directory('floor-tools', { 'keeping-ar': KEEPING_AR })}/keeping-ar`;
  const places = [cwd];
  const commands = [];
  for (const line of sh(cwd, `make -w AR=${ar} RANLIB=: LIBTOOL=tlibtool V=1`).split('\n')) {
    const [, move, place] = /^make\S*: (Entering|Leaving) directory '(.*)'/.exec(line) ?? [];
    if (move === 'Entering') places.push(place);
    else if (move) places.pop();
    const { mode = 'compile', logged } = (LOGGED.exec(line) ?? PLAIN_COMPILE.exec(line))?.groups ?? {};
    if (!logged) continue;
    const kind = mode === 'compile' ? mode : logged.startsWith(ar) || / -shared /.test(logged) ? 'library' : 'program';
    const text = archivingInPlace(logged.replace(ar, 'ar'))
      .replaceAll('.tmp/members/', '.kept/')
      .replace('$depbase.Tpo', '/dev/null');
    commands.push({ kind, place: places.at(-1), text });
  }
  return commands;
}

/** A Makefile of just those commands: all compiles, then the libraries in order, then the programs. */
function writeFloor(cwd) {
  const commands = loggedCommands(cwd);
  const floor = directory(`floor-${cwd.replaceAll('/', '-')}`);
  sh(floor, `cp -a '${cwd}' tree`);
  const named = (kind) => commands.flatMap((command, index) => (command.kind === kind ? [`step${index}`] : []));
  const rules = commands.map(({ kind, place, text }, index) => {
    const libraries = named('library');
    const earlier = kind === 'library' ? libraries.slice(0, libraries.indexOf(`step${index}`)) : libraries;
    const needs = kind === 'compile' ? [] : [...named('compile'), ...earlier];
    const recipe = `cd '${place.replace(cwd, `${floor}/tree`)}' && exec ${text}`;
    return `all: step${index}\nstep${index}: ${needs.join(' ')}; @${recipe.replaceAll('$', '$$$$')}\n`;
  });
  writeFileSync(`${floor}/Makefile`, rules.join(''));
  return { cwd: floor, run: 'make -j2' };
}

/** Times a configured package, which is cleaned before each build. */
export function packageBuild(title, cwd, tools, { rounds = 3, targets = {}, floor = true } = {}) {
  const before = 'make clean; rm -rf "$HOME/.cache"';
  const build = (tool) => ({ cwd, before, run: `make -j2 ${tool === tools.GNU ? '' : `LIBTOOL='${tool}'`}` });
  const field = { ...mapTools(tools, build), 'tlibtool --compile-once': build('tlibtool --compile-once') };
  sh(cwd, before);
  const times = race({ ...field, ...(floor && { floor: writeFloor(cwd) }) }, { rounds, warm: false });
  const once = times['tlibtool --compile-once'];
  report(`make -j2 of ${title}`, times, [
    ["time / GNU's", times.tlibtool / times.GNU, targets.GNU],
    ...(floor ? [['time / floor', times.tlibtool / times.floor, targets.floor]] : []),
    ...(tools.peer
      ? [
          ["time / peer's", times.tlibtool / times.peer, targets.peer],
          ["--compile-once / peer's", once / times.peer, targets.once],
        ]
      : []),
  ]);
}

/** 200 sources in 5 libraries, each on the last and each with two convenience libraries; and 30 test programs. */
export function generatedProject(tools) {
  const range = (length) => Array.from({ length }, (_, index) => index);
  const files = {
    'configure.ac':
      'AC_INIT([bench], [1])\nAC_CONFIG_MACRO_DIRS([m4])\nAM_INIT_AUTOMAKE([foreign subdir-objects])\nLT_INIT\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n',
  };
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
  const cwd = directory('generated', files);
  sh(cwd, 'autoreconf -fi; ./configure');
  packageBuild('the generated project', cwd, tools, { rounds: 5, targets: { peer: 1.05 } });
}

function testSuite(count) {
  const names = Array.from({ length: count }, (_, index) => `t${index}`);
  const cwd = directory(`suite-${count}`, {
    'configure.ac':
      'AC_INIT([bench], [1])\nAC_CONFIG_MACRO_DIRS([m4])\nAM_INIT_AUTOMAKE([foreign])\nLT_INIT\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n',
    'Makefile.am': `lib_LTLIBRARIES = libone.la\nLDADD = libone.la\nbin_PROGRAMS = ${names.join(' ')}\n`,
    'libone.c': 'int one(void) { return 1; }\n',
    ...Object.fromEntries(
      names.map((name) => [`${name}.c`, 'int one(void);\nint main(void) { return one() != 1; }\n']),
    ),
  });
  sh(cwd, 'autoreconf -fi; ./configure');
  return cwd;
}

export function manyPrograms(tools) {
  const cwd = testSuite(40);
  const spies = directory('spies', { node: `#!/bin/sh\necho >>'${cwd}/starts'\nexec '${process.execPath}' "$@"\n` });
  const starts = (goal) =>
    Number(sh(cwd, `: >starts; PATH=${spies}:$PATH make -j2 LIBTOOL=tlibtool ${goal} >/dev/null; wc -l <starts`));
  sh(cwd, 'rm -rf "$HOME/.cache"');
  report('Node starts for one library and 40 programs', {}, [
    ['to build', starts('all'), 5],
    ['to install', starts(`install DESTDIR='${cwd}/stage'`), 3],
  ]);
  packageBuild('one library and 200 programs', testSuite(200), tools, {
    rounds: 5,
    targets: { peer: 1 },
    floor: false,
  });
}

export function libltdl(tools) {
  const cwd = directory('ltdl/source');
  sh(
    cwd,
    'cp -RLp /usr/share/libtool/. .; cp -R build-aux ..; touch aclocal.m4 configure config-h.in Makefile.in; ./configure --enable-ltdl-install',
  );
  // No floor: the source of the preloaded symbols is libtool's own work.
  packageBuild('libltdl', cwd, tools, { rounds: 5, floor: false });
}

export function binutils(tools) {
  const cwd = directory('binutils');
  sh(
    cwd,
    'tar xf /usr/src/binutils/binutils-*.tar.*; binutils-*/configure --enable-shared --disable-nls MAKEINFO=true; make -j2 MAKEINFO=true all-binutils',
  );
  const before =
    'for d in bfd opcodes libctf libsframe binutils; do make -C $d mostlyclean clean-libtool; rm -f $d/*.la; done';
  // Its top Makefile drops variables from the command line.
  const build = (tool) => ({
    cwd,
    before,
    run: `make -j2 MAKEINFO=true ${tool === tools.GNU ? '' : `MAKE='make LIBTOOL=${tool}'`} all-binutils`,
  });
  const times = race(mapTools(tools, build), { rounds: 1, warm: false });
  report('make -j2 of binutils', times, [["time / GNU's", times.tlibtool / times.GNU]]);
}
