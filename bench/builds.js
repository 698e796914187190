// Whole builds with make -j2.
import { writeFileSync } from 'node:fs';
import { directory, mapTools, race, report, sh } from './measure.js';

/**
 * Turns tlibtool's verbose log of one build into a Makefile of the bare tool commands: every compile first, two at a
 * time, and then the links in their order. Each command is run by a shell, as Automake's rules are.
 */
function writeFloor(cwd, make) {
  // What is unpacked for a link is gone after it, so a stand-in for ar keeps a copy for the floor to archive.
  const keep =
    '#!/bin/sh\nfor f do case $f in *.tmp/*) mkdir -p "${f%%.tmp/*}.kept/members"; cp "$f" "${f%%.tmp/*}.kept/members";; esac; done; exec ar "$@"\n';
  const tools = directory('floor-tools', { 'keeping-ar': keep });
  const log = sh(cwd, `AR=${tools}/keeping-ar RANLIB=: ${make} -w LIBTOOL='tlibtool --no-quiet' V=1`);
  const places = [cwd];
  const compiles = [];
  const links = [];
  for (const line of log.split('\n')) {
    const [, move, place] = /^make\S*: (Entering|Leaving) directory '(.*)'/.exec(line) ?? [];
    if (move === 'Entering') places.push(place);
    else if (move) places.pop();
    const [, mode, command] = /^tlibtool: (compile|link): (.*)/.exec(line) ?? [];
    if (!command || /\.tmp\/\w+S\.c/.test(command)) continue;
    const bare = command.replace(`${tools}/keeping-ar`, 'ar').replaceAll('.tmp/members/', '.kept/members/');
    (mode === 'compile' ? compiles : links).push(`cd '${places.at(-1)}' && ${bare}`.replaceAll('$', '$$$$'));
  }
  const rules = (prefix, commands, needs) =>
    commands.map((command, index) => `${prefix}${index}: ${needs}; @${command}\n`).join('');
  const names = (prefix, commands) => commands.map((_, index) => prefix + index).join(' ');
  const text = `SHELL = /bin/bash\nall: ${names('l', links)}\n${rules('c', compiles, '')}${rules('l', links, names('c', compiles))}`;
  const floor = directory(`floor-${cwd.replaceAll('/', '-')}`);
  sh(floor, `cp -a '${cwd}' tree`);
  writeFileSync(`${floor}/Makefile`, text.replaceAll(`cd '${cwd}`, `cd '${floor}/tree`));
  return { cwd: floor, run: 'make -j2' };
}

/** Times a configured package, which is cleaned before each build. */
export function packageBuild(title, cwd, tools, { rounds = 3, make = 'make', targets = {}, floor = true } = {}) {
  const before = 'make clean';
  const build = (tool) => ({ cwd, before, run: `${make} -j2 ${tool === tools.GNU ? '' : `LIBTOOL='${tool}'`}` });
  const field = { ...mapTools(tools, build), 'tlibtool --compile-once': build('tlibtool --compile-once') };
  sh(cwd, before);
  const times = race({ ...field, ...(floor && { floor: writeFloor(cwd, make) }) }, { rounds, warm: false });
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
  packageBuild('the generated project', cwd, tools, { targets: { GNU: 0.35 }, floor: true });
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
