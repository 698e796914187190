// Single calls, in a configured package. Overhead is a call's time less that of its bare tool commands.
import { bareCommands, directory, forOurs, mapTools, overheads, race, report, sh } from './measure.js';

const FLAGS = String.raw`-DHAVE_CONFIG_H -DPACKAGE_NAME=\"bench\" -I. -I.. -Wall -g -O2`;

export function configured(name, files) {
  const configure = 'AC_INIT([bench], [1])\nAC_CONFIG_MACRO_DIRS([m4])\nLT_INIT\nAC_OUTPUT\n';
  const cwd = directory(name, { 'configure.ac': configure, ...files });
  sh(cwd, 'libtoolize -ci; aclocal; autoconf; ./configure; mkdir -p .deps inst');
  return cwd;
}

/** A copy of the package for each tool, since not every libtool can use another's files. `build` gives its inputs. */
export function copies(tools, source, build = () => ':') {
  return mapTools(tools, (tool, name) => {
    const cwd = `${source}-${name}`;
    sh(source, `cp -a . '${cwd}'; cd '${cwd}'; ${build(tool)}`);
    return { tool, cwd };
  });
}

/** `call` gives the command for one tool. The floor runs the commands that tlibtool logs for it. */
function contenders(places, call, before = ':') {
  const { cwd } = places.tlibtool;
  const floor = bareCommands(sh(cwd, `${before}; n=0; ${call('tlibtool')}`)).join('\n') || ':';
  const field = mapTools(places, ({ tool, cwd }) => ({ cwd, run: call(tool), before }));
  return { ...field, floor: { cwd, run: floor, before } };
}

export function compileCall(tools) {
  const cwd = configured('compile', { 'a.c': '' });
  // A compiler that does nothing, since a real one varies by more than all that is measured here.
  sh(cwd, 'mkdir idle; cp /bin/true idle/gcc');
  const places = copies(tools, cwd);
  const ROUNDS = { rounds: 15, repeat: 25 };
  const callWith = (compiler) => (tool) =>
    `${tool} --tag=CC --mode=compile ${compiler} ${FLAGS} -MT a$n.lo -MD -MP -MF .deps/a.Tpo -c -o a$n.lo a.c`;
  for (const [title, compiler] of [
    ['A compile call', 'idle/gcc'],
    ['A compile call, with a compiler that is asked each time what it is', '/bin/true'],
  ]) {
    const times = race(contenders(places, callWith(compiler), 'rm -f *.lo'), ROUNDS);
    report(title, times, overheads(times, 0.08));
  }
  if (!tools.executable) return;
  // The script's shell hands each call over, as under --run.
  const field = contenders(places, callWith('idle/gcc'), 'rm -f *.lo');
  const switched = sh(cwd, `${tools.executable} --print-env`);
  const run = `[ -n "\${TLIBTOOL_HOME-}" ] || { ${switched} }; ${field.GNU.run}`;
  const times = race({ executable: { ...field.executable, run }, GNU: field.GNU, floor: field.floor }, ROUNDS);
  report('A compile call through the script, under --run', times, overheads(times, 0.12));
}

export function otherCalls(tools) {
  const cwd = configured('calls', {
    'a.c': 'int a(void) { return 0; }',
    'b.c': 'int a(void); int b(void) { return a(); }',
    'm.c': 'int b(void); int main(void) { return b(); }',
  });
  const library = (tool) => `${tool} --tag=CC --mode=link gcc -o libb.la b.lo liba.la -rpath "$PWD/lib"`;
  const program = (tool) => `${tool} --tag=CC --mode=link gcc -o prog m.o libb.la`;
  const build = (tool) => `for n in a b m; do ${tool} --tag=CC --mode=compile gcc -c $n.c; done
    ${tool} --tag=CC --mode=link gcc -o liba.la a.lo -rpath "$PWD/lib"; ${library(tool)}; ${program(tool)}`;
  const places = copies(tools, cwd, build);
  const realProgram = 'LD_LIBRARY_PATH=.libs .libs/prog';

  for (const [title, call, targets = {}, bare] of [
    ['Linking a library', library, { overhead: 0.1 }],
    ['Linking a program', program, { overhead: 0.1 }],
    ['An install call', (tool) => `${tool} --mode=install install -c liba.la "$PWD/inst"`, { time: 0.15 }],
    ['An execute call', (tool) => `${tool} --mode=execute ./prog`, {}, realProgram],
  ]) {
    const field = contenders(places, call, 'rm -f inst/*');
    field.floor.run = bare ?? field.floor.run;
    const times = race(field, { rounds: 15, repeat: 4 });
    report(title, times, [
      ...overheads(times, targets.overhead),
      ...forOurs(times, "time / GNU's", (time) => time / times.GNU, targets.time),
    ]);
  }

  const { tool, cwd: ours } = places.executable ?? places.tlibtool;
  for (const [title, call] of Object.entries({ library, program })) {
    const field = mapTools({ plain: tool, compared: `${tool} --compare` }, (command) => ({
      cwd: ours,
      run: call(command),
    }));
    report(`Linking a ${title}, with and without --compare`, race(field, { rounds: 7 }), []);
  }

  const wrappers = mapTools(places, (place) => ({ cwd: place.cwd, run: './prog' }));
  const times = race({ ...wrappers, floor: { cwd: places.tlibtool.cwd, run: realProgram } }, { rounds: 7, repeat: 30 });
  report('Running a wrapper script', times, overheads(times));
}

export function largeLink(tools) {
  const names = Array.from({ length: 150 }, (_, index) => `part${index % 10}/module/libbig_la-source${index}`);
  const cwd = configured(
    'large',
    Object.fromEntries(names.map((name, index) => [`${name}.c`, `int f${index}(void) { return ${index}; }`])),
  );
  const build = (tool) =>
    names.map((name) => `${tool} --tag=CC --mode=compile gcc -c ${name}.c -o ${name}.lo`).join('\n');
  const call = (tool) => `${tool} --tag=CC --mode=link gcc -o libbig.la ${names.join('.lo ')}.lo -rpath /opt/lib`;
  const times = race(contenders(copies(tools, cwd, build), call), { rounds: 11 });
  report(
    'Linking a library of 150 objects',
    times,
    forOurs(times, "time / GNU's", (time) => time / times.GNU, 0.1),
  );
}

export function configureTime() {
  const variant = (name, macro, bootstrap) => {
    const text = `AC_INIT([bench], [1])\nAC_CONFIG_MACRO_DIRS([m4])\nAC_PROG_CC\n${macro}\nAC_OUTPUT\n`;
    const cwd = directory(`configure-${name}`, { 'configure.ac': text });
    sh(cwd, `${bootstrap} -ci; aclocal; autoconf`);
    return { cwd, run: './configure' };
  };
  const ours = variant('ours', 'LT_INIT', 'tlibtoolize');
  const times = race(
    {
      tlibtool: ours,
      'tlibtool, cold cache': { ...ours, before: 'rm -rf "$HOME/.cache"' },
      GNU: variant('gnu', 'LT_INIT', 'libtoolize'),
      'no LT_INIT': variant('none', '', 'tlibtoolize'),
    },
    { rounds: 9 },
  );
  const added = (name) => (times[name] - times['no LT_INIT']) / (times.GNU - times['no LT_INIT']);
  report('configure', times, [
    ["time that LT_INIT adds / GNU's", added('tlibtool'), 0.25],
    ['the same, cold cache', added('tlibtool, cold cache'), 0.25],
  ]);
}
