// Draws a small package from a seed: its sources, and the calls of ./libtool that build and install it. Each function
// calls those of its libraries, and several libraries define `who`, so a change of order shows in the bytes.

function generator(seed) {
  let state = seed * 2654435761 + 1;
  const next = () => {
    state = Math.imul(state ^ (state >>> 15), 2246822507) + 0x6d2b79f5;
    return ((state ^ (state >>> 13)) >>> 0) / 2 ** 32;
  };
  const pick = (items) => items[Math.floor(next() * items.length)];
  const chance = (odds) => next() < odds;
  const some = (items, odds) => items.filter(() => chance(odds));
  const shuffled = (items) =>
    items
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { pick, chance, some, shuffled };
}

/** Makes, beside the package, two directories with like-named libraries, and an installed library with a `.la`. */
export const OTHER_PACKAGES = String.raw`
for place in one two; do
  mkdir -p $place
  for name in x y z; do
    echo "int $name(void) { return 1; } int who(void) { return 2; } int in_$place""_$name;" >$place/$name.c
    gcc -fPIC -c $place/$name.c -o $place/$name.o
  done
  gcc -shared -Wl,-soname,libx-$place.so -o $place/libx.so $place/x.o && ln -s libx.so $place/libx-$place.so
  gcc -shared -Wl,-soname,liby.so -o $place/liby.so $place/y.o
  sed -i 's/int who[^}]*}//' $place/z.c && gcc -fPIC -c $place/z.c -o $place/z.o && ar cr $place/libz1.a $place/z.o
done
mkdir -p dep/lib && echo 'int dep(void) { return 3; }' >dep/dep.c
libtool --quiet --tag=CC --mode=compile gcc -c dep/dep.c -o dep/dep.lo
libtool --quiet --tag=CC --mode=link gcc -o dep/libdep.la dep/dep.lo -L$PWD/two -ly -lm -pthread -rpath $PWD/dep/lib
libtool --quiet --mode=install cp dep/libdep.la $PWD/dep/lib >/dev/null`;

const FLAGS = [
  '-g',
  '-O2',
  '-Wall',
  '-fstack-protector',
  '-fno-common',
  '-DX',
  '-pthread',
  '-Wl,-z,relro',
  '-Wl,-O1',
  '-Wl,--as-needed',
];
const DIRECTORIES = ['a', 'b', 'a/c'];

/** `others` is the directory in which OTHER_PACKAGES has run. */
export function drawPackage(seed, others) {
  const { pick, chance, some, shuffled } = generator(seed);
  const prefix = pick(['/usr', '/opt/drawn']);
  const common = some(FLAGS, 0.3).join(' ');
  const install = pick(['install -c', 'install -c -s']);
  const hasCxx = chance(0.4);
  const files = {};
  const [build, staging, made] = [[], [], []];

  const spelled = (library, from) => {
    const relative = library.directory === from ? '' : `${'../'.repeat(from.split('/').length)}${library.directory}/`;
    const ways = [
      `${relative}${library.file}`,
      `${relative}${library.file}`,
      `$top/${library.directory}/${library.file}`,
    ];
    return pick([...ways, `-L${pick([relative || '.', `$top/${library.directory}`])} -l${library.name}`]);
  };

  function draw(kind, name) {
    const directory = pick(DIRECTORIES);
    const isPart = (library) => library.kind === 'convenience';
    // The objects of a convenience library may go into one binary only once.
    const free = made.filter((library) => library.kind !== 'module' && !library.isTaken);
    // GNU libtool passes no library on that is only an archive, and a static link then fails.
    const usable = kind === 'convenience' ? free.filter((library) => library.kind !== 'static') : free;
    const isStaticPossible = !made.some((library) => library.kind === 'static');
    const libraries = kind === 'static' ? [] : some(usable, 0.55);
    for (const library of libraries.filter(isPart)) library.isTaken = kind !== 'program';
    const outside = kind === 'static' ? [] : some(['x', 'y', 'z', 'dep', 'cos'], 0.3);
    const places = shuffled([`-L${others}/one`, `-L${others}/two`]);
    const flagOf = {
      x: '-lx',
      y: '-ly',
      z: '-lz1',
      cos: '-lm',
      dep: pick([`${others}/dep/lib/libdep.la`, `-L${others}/dep/lib -ldep`]),
    };
    const named = [...libraries.map((library) => spelled(library, directory)), ...outside.map((call) => flagOf[call])];
    const again = [
      ...libraries.filter((library) => !isPart(library)).map((library) => spelled(library, directory)),
      ...outside.map((call) => flagOf[call]),
    ];
    const searched = outside.some((call) => 'xyz'.includes(call)) ? places.slice(pick([0, 1])) : some(places, 0.2);
    const words = shuffled([...named, ...some(again, 0.3), ...searched, ...some(['-ldl', '-pthread'], 0.15)]);

    const isCxx = hasCxx && (chance(0.5) || libraries.some((library) => library.isCxx));
    const [tag, compiler, suffix] = isCxx ? ['CXX', 'g++', 'cc'] : ['CC', 'gcc', 'c'];
    const calls = [...libraries.map((library) => `${library.name}_f`), ...outside];
    const text = (body) => (isCxx ? `extern "C" { ${body} }\n` : `${body}\n`);
    const entry = kind === 'program' ? 'main' : `${name}_f`;
    const declared = calls.map((call) => (call === 'cos' ? 'double cos(double);' : `int ${call}(void);`)).join(' ');
    const sum = calls.map((call) => (call === 'cos' ? ` + (int)cos(${name}_n)` : ` + ${call}()`)).join('');
    const own = `${isCxx ? 'delete new int; ' : ''}return puts("${name}")${sum};`;
    files[`${directory}/${name}.${suffix}`] = text(
      `int puts(const char *); ${declared} int ${name}_n; int ${entry}(void) { ${own} }`,
    );
    // Several archives have members of these names.
    const extra = some(['util', 'Util', 'zip'], 0.35).map((stem) => `${name}-sources/${stem}`);
    for (const stem of extra)
      files[`${directory}/${stem}.${suffix}`] = text(`int ${stem.replace(/\W/g, '_')}(void) { return 0; }`);

    const lt = `$top/libtool --tag=${tag}`;
    const stems = shuffled([name, ...extra]);
    const pie = chance(0.1) ? '-fPIE' : '';
    const compiles = stems.map(
      (stem) => `${lt} --mode=compile ${compiler} ${pie} ${common} -c ${stem}.${suffix} -o ${stem}.lo`,
    );
    const libdir = `${prefix}/lib${kind === 'module' || chance(0.2) ? '/private' : ''}`;
    const exporting = pick(['', '', `-export-symbols-regex '_f$'`, `-export-symbols ${name}.sym`]);
    files[`${directory}/${name}.sym`] = `${entry}\n`;
    const version = pick(['', '-version-info 3:1:2', '-release 1.2', '-avoid-version', '-no-undefined']);
    const runPath = chance(0.15) ? `-R /run/${name}` : '';
    const flags = {
      shared: `-rpath ${libdir} ${version} ${exporting}`,
      module: `-rpath ${libdir} -module -avoid-version ${exporting}`,
      static: `-rpath ${libdir} -static`,
      convenience: '',
      program: pick(['', '', '', isStaticPossible ? '-static' : '', '-export-dynamic']),
    }[kind];
    const file = kind === 'program' ? name : `${kind === 'module' ? '' : 'lib'}${name}.la`;
    const objects = stems.map((stem) => `${stem}.lo`).join(' ');
    const link = `${lt} --mode=link ${compiler} ${common} ${flags} ${runPath} -o ${file} ${objects} ${words.join(' ')}`;
    build.push(`cd $top/${directory}`, ...compiles, link);
    const destination = `$top/stage${kind === 'program' ? `${prefix}/bin` : libdir}`;
    if (kind !== 'convenience')
      staging.push(
        `cd $top/${directory} && mkdir -p ${destination}`,
        `$top/libtool --mode=install ${install} ${file} ${destination}`,
      );
    made.push({ kind, name, file, directory, isCxx });
  }

  const count = pick([3, 4, 5]);
  for (let at = 0; at < count; at++)
    draw(pick(['shared', 'shared', 'shared', 'convenience', 'convenience', 'static']), `l${at}`);
  if (chance(0.4)) draw('module', 'plugin');
  draw('program', 'prog');
  // The linker has to find what the other packages' libraries need.
  const start = ['top=$PWD', `export LD_LIBRARY_PATH=${others}/one:${others}/two`];
  return { files: { ...files, 'build.sh': `${[...start, ...build, ...staging].join('\n')}\n` }, links: made.length };
}
