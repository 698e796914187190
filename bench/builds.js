// Whole builds with make -j2.
import { writeFileSync } from 'node:fs';
import { archivingInPlace, directory, forOurs, mapTools, race, report, sh } from './measure.js';

/** What is unpacked for a link is gone after it, so this stand-in for ar keeps a copy for the floor to archive. */
const KEEPING_AR = `#!/bin/sh
for file do
  case $file in *.tmp/members/*) kept=\${file%%.tmp/*}.kept; mkdir -p "$kept"; cp "$file" "$kept" ;; esac
done
exec ar "$@"
`;

/** What a rebuild would cost if leaving a program's link out took no work at all. */
const NO_PROGRAMS = `#!/bin/sh
for word do [ "$previous" != -o ] || output=$word; previous=$word; done
case $output in '' | *.l[ao]) exec tlibtool "$@" ;; esac
: >"$output"
`;

const ONCE = 'tlibtool --compile-once';

const SWITCHED = 'executable, under --run';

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

export const overriding = (tool, { GNU }) => (tool === GNU ? '' : `LIBTOOL='${tool}'`);

/** Times a configured package, which is cleaned before each build. */
export function packageBuild(
  title,
  cwd,
  tools,
  { rounds = 3, targets = {}, floor = true, once = true, switched } = {},
) {
  const before = 'make clean; rm -rf "$HOME/.cache"';
  const build = (tool) => ({ cwd, before, run: `make -j2 ${overriding(tool, tools)}` });
  const field = mapTools({ ...tools, ...(once && { [ONCE]: ONCE }) }, build);
  if (switched && tools.executable) field[SWITCHED] = { cwd, before, run: `${tools.executable} --run make -j2` };
  sh(cwd, before);
  const times = race({ ...field, ...(floor && { floor: writeFloor(cwd) }) }, { rounds });
  report(`make -j2 of ${title}`, times, [
    ...forOurs(times, "time / GNU's", (time) => time / times.GNU),
    ...(floor ? forOurs(times, 'time / floor', (time) => time / times.floor) : []),
    ...(tools.peer ? forOurs(times, "time / peer's", (time) => time / times.peer, targets.peer) : []),
    ...(tools.peer && times[SWITCHED]
      ? [[`${SWITCHED}: time / peer's`, times[SWITCHED] / times.peer, targets.peer]]
      : []),
  ]);
}

/** Times a configured package and its test programs, made again after `source` is touched. Each tool has its own copy. */
export function rebuild(title, original, source, tools, rounds = 7) {
  const floor = `${directory('floor-tools', { 'no-programs': NO_PROGRAMS })}/no-programs`;
  const reusing = ['tlibtool', 'executable'].flatMap((name) =>
    tools[name] ? [[`${name} reusing`, `${tools[name]} --reuse-links`]] : [],
  );
  const field = mapTools({ ...tools, ...Object.fromEntries(reusing), floor }, (tool, name) => {
    const cwd = directory(`rebuild/${title}/${name.replace(' ', '')}`);
    const run = `make -j2 check TESTS= ${overriding(tool, tools)}`;
    sh(original, `cp -a . '${cwd}'; cd '${cwd}'; make clean; ${run}`);
    return { cwd, run, before: `touch '${source}'` };
  });
  const times = race(field, { rounds });
  report(`make -j2 check TESTS= of ${title}, after touching ${source}`, times, [
    ...forOurs(times, "with reuse / GNU's", (_, name) => times[`${name} reusing`] / times.GNU),
    ...(tools.peer
      ? forOurs(times, "with reuse / peer's", (_, name) => times[`${name} reusing`] / times.peer, 0.6)
      : []),
  ]);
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
  const times = race(mapTools(tools, build), { rounds: 3 });
  report('make -j2 of binutils', times, [["time / GNU's", times.tlibtool / times.GNU]]);
}
