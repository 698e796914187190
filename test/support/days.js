// Drawn days: calls of each mode in one tree, with changes to the tree, the tools and the cache between them.
import fc from 'fast-check';
import { CHAIN, project, script } from './project.js';

const CALLS_A_DAY = 100;

const FILES = {
  ...CHAIN,
  'warn.c': '#warning careful\nint spare;\n',
  'bad.c': 'int missing(void); int main(void) { return missing(); }\n',
  wrapper: '#!/bin/sh\n. "${0%/*}/behind"\nexec "$CROSS$compiler" "$@"\n',
  behind: 'compiler=gcc\n',
  'scripts/plain': script('pic_flag=" -fPIC -DONE"\nlink_all_deplibs=no'),
  'scripts/other': script('pic_flag=" -fPIC -DTWO"\nbuild_old_libs=no  '),
  'mine/site.ini': 'hosts = *-linux*\ninherits = linux\npic_flag = -fPIC -DAAA\n',
  '../spies/node': `#!/bin/sh\necho >>"$P/node.log"\nexec ${process.execPath} "$@"\n`,
};

/** Every file keeps one date, as in an archive that was made to be reproducible. */
const put = (from, to) => `rm -f ${to}; cp ${from} ${to}; touch -t 202001010000 ${to}`;
const edit = (file, expression) => `cp -p ${file} old; sed '${expression}' old >${file}; touch -r old ${file}; rm old`;
const set = (assignment) => `echo 'export ${assignment}' >>variables`;
const inCache = (command) => `[ -z "$CACHED" ] || (cd "$XDG_CACHE_HOME" && ${command})`;

const CHANGES = [
  put('scripts/plain', 'libtool'),
  put('scripts/other', 'libtool'),
  put('scripts/other', 'sub/libtool'),
  'rm -f libtool sub/libtool',
  edit('libtool', 's/ONE/UNO/; s/TWO/DUE/; s/deplibs=no/deplibs=yes/'),
  edit('mine/site.ini', 's/AAA/BBB/; t; s/BBB/AAA/'),
  edit('liblow.la', 's/^inherited_linker_flags=../inherited_linker_flags=-g/'),
  'sed s/AAA/CCC/ mine/site.ini >mine/a.ini',
  'rm -f mine/a.ini',
  ...['gcc', 'gcc', 'aarch64-linux-gnu-gcc', 'x86_64-w64-mingw32-gcc', 'musl-gcc', 'false'].map(
    (name) => `echo compiler=${name} >behind`,
  ),
  ...['gcc', 'gcc', 'aarch64-linux-gnu-gcc'].map((name) => `ln -sf "$(command -v ${name})" tools/cc`),
  put('wrapper', 'tools/cc') + '; cp behind tools',
  ...['CROSS=', 'CROSS=x86_64-w64-mingw32-', 'TLIBTOOL_PLATFORM_PATH=mine', 'TLIBTOOL_PLATFORM_PATH=$PWD/mine'].map(
    set,
  ),
  ...['TLIBTOOL_COMPILE_ONCE=1', 'TLIBTOOL_NO_WRAPPERS=1', 'LD_RUN_PATH=/opt/run', 'AR_FLAGS=crD'].map(set),
  ...['LIBRARY_PATH=:$PWD/deps', 'LIBRARY_PATH=$PWD/inst/lib', 'LT_SYS_LIBRARY_PATH=$PWD/inst/lib'].map(set),
  'echo "umask 027" >>variables',
  ': >variables',
  'mkdir -p deps; cp .libs/liblow.a deps',
  'rm -rf deps inst/lib/*',
  'rm -rf .libs sub/.libs',
  'mv sub moved && ln -s moved sub',
  'rm -rf sub moved; mkdir sub',
  'rm -f p2 low.o; ln -s kept p2; ln -s kept low.o; echo kept >kept',
  'rm -rf ../copy; cp -al . ../copy; mkdir -p copies; rm -rf copies/*; mv ../copy/*.o ../copy/*.l? ../copy/.libs copies',
  inCache('rm -rf tlibtool'),
  inCache('find . -type f -exec sed -i s/-DPIC/-DPID/ {} +'),
  inCache('find . -type f -size +1 -exec truncate -s 700 {} +'),
  inCache('find . -type f -size +3 -exec dd if=/dev/zero of={} bs=512 seek=2 count=1 conv=notrunc ";"'),
];

const pick = fc.constantFrom;
const compile = (source) => `tlibtool --mode=compile $CC -c ${source}`;
const link = (words) => `tlibtool --mode=link $CC ${words}`;
const library = (name, rest) => link(`-o ${name} -rpath "$PWD/inst/lib" -no-undefined ${rest}`);
const START = [...['low.c', 'top.c', 'main.c', 'bad.c'].map(compile), library('liblow.la', 'low.lo')];
const call = fc.oneof(
  {
    weight: 4,
    arbitrary: pick('low.c', 'top.c', 'main.c', 'warn.c', 'absent.c', '-prefer-pic low.c', 'top.c -o sub/t.lo').map(
      compile,
    ),
  },
  { weight: 1, arbitrary: fc.constant(`cd sub; ${compile('../low.c')}`) },
  {
    weight: 2,
    arbitrary: pick(
      library('liblow.la', 'low.lo'),
      library('libtop.la', 'top.lo -L.libs -llow'),
      link('-o libpart.la top.lo'),
      link('-o libmore.la low.lo sub/t.lo'),
    ),
  },
  {
    weight: 3,
    arbitrary: fc
      .tuple(pick('m1', 'm2', 'm3'), pick('top.lo', 'top.lo', 'top.lo main.lo', 'top.lo top.lo', 'bad.lo', 'sub/t.lo'))
      .map(([name, objects]) => library(`${name}.la`, `-module ${objects} liblow.la`)),
  },
  {
    weight: 5,
    arbitrary: fc
      .tuple(
        pick('p1', 'p2', 'p3'),
        pick('.libs/main.o', '.libs/main.o', '.libs/bad.o'),
        pick('liblow.la', 'liblow.la', '-llow', 'low.o'),
      )
      .map(([name, main, last]) => link(`-o ${name} ${main} .libs/top.o ${last}`)),
  },
  {
    weight: 1,
    arbitrary: pick(
      'tlibtool --mode=install cp liblow.la "$PWD/inst/lib"',
      'tlibtool --mode=install cp p1 "$PWD/inst"',
      'tlibtool --mode=uninstall rm -f inst/lib/liblow.la',
      'tlibtool --mode=clean rm -f p1 m1.la sub/t.lo',
      'tlibtool --mode=execute ./p1',
      'tlibtool --mode=finish inst/lib',
    ),
  },
);
const day = fc.record({
  compiler: pick('cc', 'cc', '"$PWD/wrapper"'),
  events: fc.array(fc.tuple(pick(...CHANGES), fc.integer({ min: 0, max: 4 }), call), {
    minLength: CALLS_A_DAY,
    maxLength: CALLS_A_DAY,
  }),
});

/** Both twins work at one path in turn, so that nothing has to be excused. Each file is given with its links and mode. */
export function live(p, { compiler, events }, variables) {
  const calls = [
    ...START.map((command) => [':', command]),
    ...events.map(([change, dice, command]) => [dice ? ':' : change, command]),
  ];
  const text = calls.map(
    ([change, command]) => `echo '=====' ; cat <<'END'\n${change}; ${command}\nEND
      (${change}) 2>/dev/null; (. ./variables; CC=${compiler}; ${command}) 2>&1; echo "status $?"
      find . "$TMPDIR" -type f -printf '%p %m %n\\n' -o -printf '%p %y %l\\n' | sort; checksums .`,
  );
  p.write({ '../day.sh': text.join('\n') });
  return p
    .sh(
      `cd ..; rm -rf build cache; cp -a morning build; cd build; : >"$P/node.log"; set +eu
    PATH=$PWD/tools:$PWD/../spies:$PATH; . ../day.sh | sed 's,/cc[A-Za-z0-9]\\{6\\}[.],/temporary.,g; s/tlibtool-[0-9]*-[a-z0-9]*/scratch/g'`,
      { SOURCE_DATE_EPOCH: '1', ...variables },
    )
    .split('=====\n');
}

export function drawnDays(calls, seed) {
  return fc.sample(day, { seed: Number(seed), unbiased: true, numRuns: Math.ceil(calls / CALLS_A_DAY) });
}

export function morning() {
  const p = project(FILES);
  p.sh('mkdir -p sub tools inst/lib; : >variables; ln -s "$(command -v gcc)" tools/cc; cp -a . ../morning');
  return p;
}
