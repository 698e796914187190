import fc from 'fast-check';
import t from 'tap';
import { project, script } from '../../../support/project.js';

/** Notes each start of Node, and each compiler call with its arguments kept apart. */
const SPIES = {
  '../spies/node': `#!/bin/sh\necho >>"$P/node.log"\nexec ${process.execPath} "$@"\n`,
  '../spies/cc': String.raw`#!/bin/sh
case " $* " in *" -c "*) ;; *) exec gcc "$@" ;; esac
{ printf '[%s]' "$@"; echo; } >>"$P/cc.log"
for word do [ "$previous" != -o ] || echo "$*" >"$word"; previous=$word; done
case " $* " in *" -DFAIL "*) echo broken >&2; exit 3 ;; esac
`,
};

function spied(files) {
  const p = project({ ...SPIES, ...files });
  Object.assign(p.env, { PATH: `${p.top}/spies:${p.env.PATH}`, XDG_CACHE_HOME: `${p.top}/cache` });
  p.nodeStarts = (commands, variables) =>
    Number(p.sh(`: >"$P/node.log"; { ${commands}\n} >/dev/null; wc -l <"$P/node.log"`, variables));
  return p;
}

const AUTOMAKE = `tlibtool --tag=CC --mode=compile cc '-DS="a b"' -I. -fPIE -MT sub/a.lo -MD -MP -MF a.Tpo -c -o sub/a.lo a.c`;

t.test('after the first, an ordinary compile call starts no Node', async (t) => {
  for (const files of [{}, { libtool: script('') }]) {
    const p = spied({ ...files, 'sub/a.c': '' });
    t.equal(p.nodeStarts(AUTOMAKE), 1);
    t.equal(
      p.nodeStarts(
        `${AUTOMAKE}; ${AUTOMAKE} -prefer-pic; bash "$ROOT/bin"/${AUTOMAKE}; cd sub; mkdir sub; ${AUTOMAKE}`,
      ),
      0,
    );
    t.equal(p.nodeStarts(`${AUTOMAKE} -Wc,-g`), 1, 'an unusual one does');
  }
});

t.test('a recipe is never stale', async (t) => {
  const p = spied({ libtool: script('pic_flag=" -DONE"'), 'sub/x': '' });
  const picCommand = (before = ':', variables = {}) => p.lines(`${before}; tlibtool compile cc -c a.c`, variables)[0];
  t.match([picCommand(), picCommand()], [/-DONE/, /-DONE/]);
  t.match(picCommand('sed -i s/ONE/TWO/ libtool'), /-DTWO/, 'script edited');
  t.match(
    picCommand('sed -i s/TWO/OLD/ libtool; touch -t 200001010000 libtool'),
    /-DOLD/,
    'script replaced by an older one',
  );
  t.match(picCommand('sed s/OLD/NEAR/ libtool >sub/libtool; cd sub'), /-DNEAR/, 'a nearer script');
  t.match([picCommand('rm libtool'), picCommand()], [/-fPIC/, /-fPIC/], 'script removed');
  t.match(
    picCommand('ln -sf "$(command -v x86_64-w64-mingw32-gcc)" ../spies/cc; touch a.c'),
    /-DDLL_EXPORT/,
    'compiler replaced',
  );
  p.write({ 'mine/w.ini': 'hosts = *\ninherits = elf\npic_flag = -DMINE\n' });
  t.match(picCommand(':', { TLIBTOOL_PLATFORM_PATH: 'mine' }), /-DMINE/, 'descriptor added');
  t.match(
    picCommand('sed -i s/MINE/EDITED/ mine/w.ini', { TLIBTOOL_PLATFORM_PATH: 'mine' }),
    /-DEDITED/,
    'descriptor edited',
  );
});

t.test('a shell that sees only whole seconds is not fooled by a quick edit', async (t) => {
  const p = spied({ libtool: script('pic_flag=" -DONE"') });
  const compile = 'busybox sh "$ROOT/bin/tlibtool" compile cc -c a.c';
  const out = p.lines(
    `s=$(date +%s); touch -d @$s.1 libtool; ${compile}; sed -i s/ONE/TWO/ libtool; touch -d @$s.2 libtool; ${compile}`,
  );
  t.match(out[2], /-DTWO/);
});

t.test('no result depends on the cache', async (t) => {
  const p = project({ 'a.c': 'int a;\n', file: '' });
  for (const setup of ['unset HOME', 'HOME=/nonexistent', 'XDG_CACHE_HOME=$PWD/file; export XDG_CACHE_HOME']) {
    t.equal(p.sh(`rm -f a.lo; ${setup}; ltcc a.c a.c; ls | xargs`), 'a.c a.lo a.o file', setup);
  }
});

t.test('the recipe and the planner run the same commands and leave the same files', async (t) => {
  const flag = fc.oneof(
    fc
      .constantFrom(
        '-O2',
        '-fPIE',
        '-MD',
        '--coverage',
        '-DFAIL',
        '-prefer-pic',
        '-prefer-non-pic',
        '-static',
        '-shared',
        '-no-suppress',
      )
      .map((word) => [word]),
    fc.constantFrom(['-MF', 'x.d'], ['-MT', '-static'], ['-include', 'x.h'], ['-I', '-o'], ['-Wc,-g'], ['-Wl,$x']),
    fc.string({ unit: fc.constantFrom(...'a *"$\\`;é') }).map((text) => [`-DX=${text}`]),
  );
  const output = fc.constantFrom([], ['-o', 'b.lo'], ['-o', 'sub/c.d.lo'], ['-o', './e.lo'], ['-o', 'f.o']);
  const source = fc.constantFrom('a.c', '../x/a.b.cc', 'a b.c');
  const call = fc.tuple(fc.array(flag, { maxLength: 4 }), output, source).chain(([flags, out, file]) => {
    const groups = [...flags, out, [file]];
    return fc.shuffledSubarray(groups, { minLength: groups.length }).map((order) => ['-c', ...order.flat()]);
  });

  let served = 0;
  for (const [options, settings] of [
    ['', ''],
    ['--silent', 'build_old_libs=no'],
    ['--compile-once', ''],
  ]) {
    const p = spied({ libtool: script(settings) });
    p.sh(`tlibtool ${options} compile cc -c a.c`);
    const observe = (args, setup) =>
      p.sh(`${setup}; rm -rf work; mkdir -p work/sub; cd work; : >"$P/cc.log"; : >"$P/node.log"
        tlibtool ${options} compile cc ${args.map((word) => `'${word}'`).join(' ')} 2>&1 || echo "status $?"
        cat "$P/cc.log"; checksums .`);
    const same = (args) => {
      const planned = observe(args, 'XDG_CACHE_HOME=/dev/null');
      const fast = observe(args, ':');
      if (!p.read('../prefix/node.log')) served++;
      if (fast !== planned) throw new Error(`recipe:\n${fast}\nplanner:\n${planned}`);
    };
    t.doesNotThrow(() => fc.assert(fc.property(call, same), { seed: 20, numRuns: 30 }));
  }
  t.ok(served > 25, `the recipe served ${served} of 90`);
});

t.test('a flag that chooses the host is not served by the recipe of another host', async (t) => {
  for (const files of [{}, { libtool: script('').replace(/^host=.*/m, '') }]) {
    const p = project({ ...files, 'a.c': 'int a;\n' });
    for (const target of ['--target=x86_64-w64-mingw32', '-target x86_64-w64-mingw32'])
      t.match(p.sh(`CC=clang; ltcc a.c a.c; tlibtool compile clang -c a.c ${target}`), /-DDLL_EXPORT/, target);
  }
});
