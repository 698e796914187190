import fc from 'fast-check';
import t from 'tap';
import { CHAIN, project, script } from '../../../support/project.js';

/** Notes each start of Node, and each link with its arguments kept apart. A link only writes its own command. */
const SPIES = {
  '../spies/node': `#!/bin/sh\necho >>"$P/node.log"\nexec ${process.execPath} "$@"\n`,
  '../spies/cc': String.raw`#!/bin/sh
case " $* " in *" -o "*" -o "*) exit 9 ;; *probe*) exec gcc "$@" ;; *" -o "*) ;; *) exec gcc "$@" ;; esac
{ printf '[%s]' "$@"; echo; } >>"$P/cc.log"
for word do [ "$previous" != -o ] || output=$word; previous=$word; done
echo "$*" >"$output"
case " $* " in *" warn.o "*) echo "$output: careful" >&2 ;; *" fail.o "*) echo "$output: broken" >&2; exit 3 ;; esac
`,
};

function spied(files) {
  const p = project({ ...CHAIN, ...SPIES, ...files });
  p.sh(
    'mkdir lib app early late; cd lib; ltcc ../*.c; ltlib liblow.la low.lo; ltlib libtop.la top.lo liblow.la; cp ../lib/.libs/liblow.a ../late/libz9.a',
  );
  Object.assign(p.env, { PATH: `${p.top}/spies:${p.env.PATH}`, XDG_CACHE_HOME: `${p.top}/cache`, CC: 'cc' });
  p.nodeStarts = (commands) => Number(p.sh(`: >"$P/node.log"; { ${commands}\n} >/dev/null; wc -l <"$P/node.log"`));
  return p;
}

t.test('the third program of a kind starts no Node, and a link that comes once leaves no recipe', async (t) => {
  for (const [files, tail] of [
    [{}, '../lib/libtop.la -lm'],
    [{ libtool: script('') }, '-static ../lib/libtop.la'],
    [{ libtool: script('') }, '-no-install -fno-plt ../lib/libtop.la'],
  ]) {
    const p = spied(files);
    const link = (...names) =>
      `cd app; ${names.map((name) => `ltld -o ${name} ${name}.o sub/${name}-2.o ${tail}`).join('; ')}`;
    t.equal(p.nodeStarts(link('a')), 1);
    t.equal(p.sh('find ../cache/tlibtool/links -type f -size +0'), '');
    t.equal(p.nodeStarts(link('b', 'c', 'a', 'long-name_3')), 1, tail);
    t.equal(
      p.nodeStarts(`cd lib; CC=gcc ltlib libtop.la top.lo liblow.la; : >"$P/node.log"; cd ..; ${link('d')}`),
      0,
      'the same .la again',
    );
  }
});

/** Each edit keeps the file's size and time, which is the hardest change to see. */
const edit = (file, expression) =>
  `[ ! -f ${file} ] || { cp -p ${file} ../old; sed '${expression}' ../old >${file}; touch -r ../old ${file}; }`;
const CHANGES = [
  ':',
  edit('lib/libtop.la', "s/^inherited_linker_flags=''/inherited_linker_flags=-g/"),
  edit('lib/liblow.la', 's|/lib.$|/bil\\x27|'),
  edit('libtool', 's/-Wl,-rpath/-Wl,-RPATH/'),
  edit('mine/site.ini', 's/AAA/BBB/'),
  'rm -f lib/liblow.la',
  'rm -f lib/.libs/libtop.so*',
  'mv lib moved && ln -s moved lib',
  'mv app away && ln -s away app',
  'sed s/libtop/libz9/g lib/libtop.la >early/libz9.la; mkdir -p early/.libs; : >early/.libs/libz9.so',
  ': >early/libz9.so',
  'rm -f libtool',
  `sed s/=no/=yes/ libtool >app/libtool`,
  'printf "hosts = *-pc-linux-gnu*\\ninherits = elf\\nlink_via_rename = no\\nshlibpath_var = NEW\\n" >mine/new.ini',
  'export LD_RUN_PATH=/opt/run',
  'export LT_SYS_LIBRARY_PATH=$P/lib',
  'unset TLIBTOOL_PLATFORM_PATH',
  'export TLIBTOOL_NO_WRAPPERS=1',
  'rm -f libtool app/libtool; mkdir -p other; sed "s/exec gcc/exec aarch64-linux-gnu-gcc/" ../spies/cc >other/cc; chmod +x other/cc; PATH=$PWD/other:$PATH',
  'mkdir -p app/new',
  'echo stale >app/new',
];

t.test('after any change, the recipe and the planner run the same commands and write the same bytes', async (t) => {
  const p = spied({
    libtool: script(
      'link_all_deplibs=no\nshlibpath_overrides_runpath=no\nhardcode_libdir_flag_spec="-Wl,-rpath,\\$libdir"',
    ),
    'mine/site.ini': 'hosts = *-linux*\ninherits = linux\nexport_dynamic_flag_spec = -AAA\n',
  });
  p.sh('cp -a . ../pristine');
  const draws = fc.record({
    options: fc.constantFrom('', '--silent', '--tag=CXX'),
    flags: fc.constantFrom('', '-static', '-no-install', `'-DX=a "b' '-Wl,-rpath,$ORIGIN'`),
    objects: fc.constantFrom('x.o', 'x.o sub/y.o z.o', 'warn.o', 'fail.o', "'a b.o' x.o"),
    output: fc.constantFrom('new', 'new', 'new', 'other-1'),
    second: fc.constantFrom(':', ':', ...CHANGES),
  });
  let served = 0;
  for (const [at, { options, flags, objects, output, second }] of fc
    .sample(draws, { seed: 15, numRuns: CHANGES.length + 8 })
    .entries()) {
    const link = (name, row) =>
      `tlibtool ${options} link cc -export-dynamic ${flags} -o ${name} ${row} ../lib/libtop.la -L../early -L../late -lz9`;
    const changes = at < CHANGES.length ? `${CHANGES[at]} || :; ${second} || :` : ':';
    const observe = `: >"$P/cc.log"; : >"$P/node.log"; ${link(output, objects)} 2>&1 || echo "status $?"; cat "$P/cc.log"; find . -type f -exec stat -c '%a %n' {} + | sort; checksums .`;
    const [fast, planned] = p
      .sh(
        `rm -rf * .libs ../cache/tlibtool/links; cp -a ../pristine/. .; export TLIBTOOL_PLATFORM_PATH=$PWD/mine
      (cd app; ${link('w1', 'w.o')}; ${link('w2', 'w.o')}) >/dev/null; { ${changes}; } 2>/dev/null; cd -P app; rm -rf ../../saved; cp -a . ../../saved
      ${observe}; cp "$P/node.log" "$P/fast.log"; echo =====; rm -rf * .libs; cp -a ../../saved/. .; XDG_CACHE_HOME=/dev/null; ${observe}`,
      )
      .split('=====\n');
    if (!p.read('../prefix/fast.log')) served++;
    t.equal(fast.trim(), planned.trim(), `${changes}; ${link(output, objects)}`);
  }
  t.ok(served >= 4, `the recipe served ${served}`);
});

t.test('a dry run and --explain change nothing, though there is a recipe', async (t) => {
  const p = spied();
  const before = p.sh(
    'cd app; for n in a b c; do tlibtool link cc -o $n $n.o ../lib/libtop.la; done >/dev/null; checksums ../..',
  );
  for (const option of ['-n', '--explain'])
    p.sh(`cd app; for n in 1 2 3; do tlibtool ${option} link cc -o d d.o ../lib/libtop.la; done`);
  const ours = (sums) => sums.split('\n').filter((line) => !line.includes('node.log'));
  t.same(ours(p.sh('checksums ..')), ours(before));
});

t.test('TERM ends a link that a recipe runs, and leaves nothing', async (t) => {
  const p = spied({
    slow: '#!/bin/sh\ncase $* in *hang*) echo half >.libs/hang; echo $$ >../pid; exec sleep 60 ;; esac; exec cc "$@"\n',
  });
  const out = p.sh(`cd app; CC=../slow; for n in a b; do ltld -o $n $n.o ../lib/libtop.la; done; : >"$P/node.log"
    tlibtool --quiet --mode=link ../slow -o hang hang.o ../lib/libtop.la & until [ -s ../pid ]; do sleep 0.01; done
    kill $!; wait $! || echo $?; kill -0 $(cat ../pid) 2>/dev/null || echo gone; cat "$P/node.log"; files . | grep hang || :`);
  t.equal(out, '143\ngone');
});
