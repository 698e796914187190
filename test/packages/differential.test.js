// Draws link lines, runs them through GNU libtool and through tlibtool, and compares what a user depends on.
// For a long run: DRAWS=2000 SEED=1 node test/packages/differential.test.js
import fc from 'fast-check';
import t from 'tap';
import { drawsOf } from '../support/properties.js';
import { project } from '../support/project.js';
import { load } from '../support/source.js';

const { DRAWS = drawsOf(8, 12), SEED = 12 } = process.env;
const { GCC_DIALECT } = await load('driver/dialect');
t.setTimeout(0);

/** Each unit has an object of its own, which needs the library that one of these spellings gives. */
const UNITS = {
  alone: [''],
  math: ['-lm'],
  plain: ['../libplain.a', '-L.. -lplain'],
  part: ['../libpart.la'],
  nest: ['../libnest.la'],
  near: ['../libnear.la', '-L.. -lnear'],
  far: ['"$P/lib/libfar.la"', '-L"$P/lib" -lfar'],
  deep: ['../libdeep.la'],
};
const OUTPUTS = {
  library: '-o libout.la -rpath "$P/out"',
  module: '-o libout.la -module -rpath "$P/out"',
  'static library': '-o libout.la -static -rpath "$P/out"',
  convenience: '-o libout.la',
  archive: '-o libout.a',
  object: '-o out.o',
  program: '-o prog',
  'static program': '-static -o prog',
  'fully static program': '-all-static -o prog',
};
const OWN_FLAGS = [
  ...[
    '-version-info 3:1:2',
    '-version-info 7',
    '-version-number 4:5:6',
    '-release 1.2',
    '-avoid-version',
    '-version-info 1:0:5',
  ],
  ...['-no-undefined', '-export-dynamic', '-thread-safe', '-R /opt/r', '-no-fast-install', '-shrext .x', '-no-version'],
  ...['-export-symbols-regex ^use_', '-Wl,-z,now', '-Xlinker -O1', '-Wc,-g', '-Wl,--as-needed', '-Wl,-z -Wl,relro'],
];

const SOURCES = { 'main.c': 'int main(void) { return 0; }', 'inner.c': 'int inner(void) { return 1; }' };
for (const name of Object.keys(UNITS)) {
  const own = { alone: '1', math: 'cos(zero)' }[name];
  SOURCES[`${name}.c`] = ['nest', 'deep'].includes(name)
    ? `int inner(void); int ${name}(void) { return inner(); }`
    : `int ${name}(void) { return 1; }`;
  SOURCES[`use_${name}.c`] =
    `double cos(double); static volatile double zero; int ${name}(void); int use_${name}(void) { return ${own ?? `${name}()`}; }`;
  SOURCES[`call_${name}.c`] =
    `int puts(const char *), use_${name}(void); __attribute__((constructor)) static void call(void) { if (use_${name}()) puts("${name}"); }`;
}

/** Compiler wrappers that add flags of their own, as MPI's and conda's do. */
const COMPILER_WRAPPERS = {
  first: '#!/bin/sh\nexec gcc -Wl,-rpath,/opt/site/lib "$@"\n',
  prefix: '#!/bin/sh\nexec gcc -Wl,-rpath,"$P/lib" -Wl,--disable-new-dtags "$@"\n',
  last: '#!/bin/sh\nexec gcc "$@" -Wl,-rpath,"$P/lib" -Wl,--enable-new-dtags\n',
};
const LOAD = '#include <dlfcn.h>\nint main(int argc, char **argv) { return !dlopen(argv[1], RTLD_NOW); }';
/** The installed release says that it has been loaded. */
const OLDER = 'int puts(const char *); __attribute__((constructor)) static void older(void) { puts("older"); }';

const [ours, gnu] = ['tlibtool', 'libtool'].map((LT) => {
  const p = project({ ...SOURCES, ...COMPILER_WRAPPERS, 'older.c': OLDER, 'tool/load.c': LOAD }, { LT });
  p.sh(`mkdir value; ltcc *.c; ar cr libplain.a .libs/plain.o; ltld -o libpart.la part.lo
    ltld -o libinside.la inner.lo; ltld -o libnest.la nest.lo libinside.la; ltlib libnear.la near.lo; ltlib libfar.la far.lo
    ltlib libinner.la inner.lo; ltlib libdeep.la deep.lo libinner.la; ltinstall libfar.la libnear.la libinner.la libdeep.la "$P/lib"
    gcc tool/load.c -o load; cp -a "$P/lib" "$P/current"; cp -a "$P/lib" "$P/older"
    for name in near inner; do gcc -shared .libs/$name.o .libs/older.o -Wl,-soname,lib$name.so.0 -o "$P/older/lib$name.so.0.0.0"; done`);
  return p;
});

/** The table's options that gcc takes here and that leave a program as it was, so that dropping one changes nothing. */
const DRIVER_FLAGS = (() => {
  const rows = GCC_DIALECT.patterns(
    ({ values, compileOnly, staticProgram }) => values <= 1 && !compileOnly && !staticProgram,
  );
  const spelled = rows
    .filter((option) => !/[*=]$|^-[LT]$/.test(option))
    .map((option) => option + (GCC_DIALECT.traitsOf(option).values ? ' ../value' : ''));
  return ours.write({ flags: `${spelled.join('\n')}\n` })
    .lines(`mkdir try; cd try; gcc ../main.o -o plain; while read -r flag; do
    rm -f made; if gcc $flag ../main.o -o made >/dev/null 2>&1 && cmp -s plain made; then printf '%s\n' "$flag"; fi; done <../flags`);
})();

const draw = fc.record({
  output: fc.constantFrom(...Object.keys(OUTPUTS), 'library', 'library'),
  units: fc.shuffledSubarray(Object.keys(UNITS), { minLength: 1, maxLength: 4 }),
  spelling: fc.nat(),
  compiler: fc.constantFrom('gcc', 'gcc', ...Object.keys(COMPILER_WRAPPERS).map((name) => `../${name}`)),
  flags: fc.array(fc.tuple(fc.oneof(fc.constantFrom(...OWN_FLAGS), fc.constantFrom(...DRIVER_FLAGS)), fc.nat()), {
    maxLength: 4,
  }),
});

function commandsFor({ output, units, spelling, flags, compiler }) {
  const libraries = units.map((name, at) => UNITS[name][(spelling >> at) % UNITS[name].length]);
  const callers = ['../main.o', ...units.map((name) => `../call_${name}.o`)].join(' ');
  const isProgram = output.endsWith('program');
  const words = [
    OUTPUTS[output],
    ...(isProgram ? [callers] : []),
    ...units.map((name) => `../use_${name}.lo`),
    ...libraries,
  ];
  for (const [flag, place] of flags) words.splice(place % (words.length + 1), 0, flag);
  // An archive or an object records no libraries, so its user names them again.
  const made =
    { archive: `libout.a ${libraries.join(' ')}`, object: `out.o ${libraries.join(' ')}` }[output] ?? 'libout.la';
  const use = isProgram ? ':' : `ltld -o prog ${callers} ${made}`;
  const link = `ltld ${words.join(' ')}`;
  return { compiler, link, use, direct: `${isProgram ? link : use} -no-install` };
}

function observe(p, { compiler, link, use, direct }) {
  const { out } =
    p.try(`cp -a "$P"/current/. "$P/lib"; rm -rf work work.away "$P/out"; mkdir work "$P/out"; cd work; CC=${compiler}; LT="$LT --tag=CC"; ${link} >/dev/null 2>&1; echo linked
    echo files $(files . | grep -E '^(.libs/)?(libout|out|prog)' | grep -vE '[.](ver|exp)$|[.]la[.]')
    for file in .libs/libout.so .libs/libout.x; do [ ! -f $file ] || echo exports $(dynamic SONAME $file; exported $file); done
    for file in .libs/libout.a libout.a out.o; do
      [ ! -f $file ] || echo defines $(nm -g --defined-only $file 2>/dev/null | awk 'NF == 3 { print $3 }' | sort -u)
    done
    ${use} >/dev/null; ./prog >ran; echo runs $(sort ran)
    cp -a "$P"/older/. "$P/lib"; mkdir ../work.away; ${direct.replace('-o prog', '-o direct')} >/dev/null
    ln -s "$PWD/direct" ../work.away/linked; cp direct ../work.away/copied
    for file in .libs/libout.so .libs/libout.x; do [ ! -f $file ] || { ln -s $file linked.so; cp $file ../work.away/copied.so; }; done
    for file in ../work.away/linked ../work.away/copied; do echo reached $file $($file 2>&1 | sort); done | xargs
    echo loads $(for file in ./linked.so ../work.away/copied.so; do [ ! -f $file ] || ../load $file || echo failed; done)
    cp -a "$P"/current/. "$P/lib"
    ! grep -qs "^libdir='/" libout.la || ltinstall libout.la "$P/out"; ltinstall prog "$P/out"; echo installs $(files "$P/out")
    cd ..; rm -r work; "$P/out/prog" >ran; echo installed $(sort ran)`);
  return Object.fromEntries(
    out
      .split('\n')
      .filter((line) => /^[a-z]/.test(line))
      .map((line) => [line.split(' ')[0], line]),
  );
}

/** Each gives the facts that may differ in a draw, and why. */
const INTENDED = [
  {
    why: 'GNU loads the older release where the compiler names its directory first, so these are checked by themselves',
    facts: () => ['reached', 'loads'],
  },
  {
    why: "a plain archive's members go into the static library, where GNU stores it whole or names the build tree",
    facts: ({ units }) => (units.includes('plain') ? ['defines'] : []),
  },
  {
    why: 'GNU reads a later -version-info as a -version-number if one came before it',
    facts: (_, { link }) =>
      /-version-number.*-version-info/.test(link)
        ? ['linked', 'files', 'exports', 'installs', 'runs', 'installed', 'defines']
        : [],
  },
];

for (const [index, drawn] of fc.sample(draw, { seed: Number(SEED), numRuns: Number(DRAWS) }).entries()) {
  const commands = commandsFor(drawn);
  const [seen, wanted] = [ours, gnu].map((p) => observe(p, commands));
  const excused = INTENDED.flatMap(({ facts }) => facts(drawn, commands));
  // Where GNU libtool stops we may go on, but what we then make must work.
  const compared = Object.keys(wanted).filter((fact) => !excused.includes(fact));
  const pick = (facts) => Object.fromEntries(compared.map((fact) => [fact, facts[fact]]));
  t.same(pick(seen), pick(wanted), `${index}: CC=${commands.compiler} ${commands.link}`);
  if (!seen.linked) continue;
  const units = drawn.units.toSorted().join(' ');
  t.equal(seen.installed, `installed ${units}`, `${index}: it runs`);
  t.equal(
    seen.reached,
    ['linked', 'copied'].map((name) => `reached ../work.away/${name} ${units}`).join(' '),
    `${index}: elsewhere too`,
  );
  t.equal(seen.loads, 'loads', `${index}: and loads no older library`);
}
