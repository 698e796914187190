// The two compiles of a source side by side, on a job slot of make's. The plain way, --no-overlap, is the oracle.
import fc from 'fast-check';
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { EXECUTABLE_PREFIX, onlyForNode, project } from '../support/project.js';
import { drawsOf } from '../support/properties.js';

const onlyForExecutable = { skip: !EXECUTABLE_PREFIX && 'about the executable' };

/**
 * Notes the start and end of each compile, as `pic` or `plain`. With $MEET the first goes on only once the second has
 * got that far, which in turn it never would. Then each runs the sh in $PIC or $PLAIN.
 */
const NOTING_GCC = `#!/bin/sh
case "$*" in *-DPIC*.libs/[abc].o) turn=pic then=\${PIC-} ;; *' '[abc].o) turn=plain then=\${PLAIN-} ;; *) exec /usr/bin/gcc "$@" ;; esac
await() { n=0; until grep -q "$1" "$P/runs"; do [ $((n += 1)) -lt 1000 ] || exit 9; sleep 0.01; done; }
echo "start $turn" >>"$P/runs"
[ $turn = plain ] || [ -z "\${MEET-}" ] || await "$MEET plain"
eval "$then"
/usr/bin/gcc "$@"; status=$?
echo "end $turn" >>"$P/runs"
exit $status
`;
const COMPILE = 'tlibtool --quiet compile gcc -MD -MF a.dep -c a.c';
const IN_TURN = ['start pic', 'end pic', 'start plain', 'end plain'];

function noting(files = {}) {
  const p = project({ 'a.c': 'int a;\n', 'tools/gcc': NOTING_GCC, ...files });
  p.env.PATH = `${p.path('tools')}:${p.env.PATH}`;
  return p;
}
const runsOf = (p) => p.lines('cat "$P/runs"; rm "$P/runs"');
const mostAtOnce = (runs) =>
  Math.max(...runs.map((_, at) => runs.slice(0, at + 1).reduce((sum, run) => sum + (/start/.test(run) ? 1 : -1), 0)));

/** Runs sh under a jobserver of the test's own, and gives also the tokens that are in it afterwards. */
function withTokens(p, tokens, script, variables) {
  const result = p.try(
    `mkfifo "$P/job slots"; exec 7<>"$P/job slots"; printf '${tokens}' >&7
    status=0; (export MAKEFLAGS="-j3 --jobserver-auth=fifo:$P/job\\ slots"; ${script}) 7>&- || status=$?
    echo >&7; read -r left <&7; printf %s "$left" >"$P/left"; rm "$P/job slots"; exit $status`,
    variables,
  );
  return { ...result, left: p.sh('cat "$P/left"') };
}

async function underMake(t, make) {
  const p = noting({
    'b.c': 'int b;\n',
    'c.c': 'int c;\n',
    Makefile: `all: a.lo b.lo c.lo\n%.lo: %.c; tlibtool --quiet compile gcc -c $<
below: ; $(MAKE) a.lo\nrecursive: ; +${COMPILE}\nnested: ; sh -c '${COMPILE}; :'; :\n`,
  });
  for (const goal of ['a.lo', 'below', 'recursive', 'nested']) {
    // make complains at its end if a token is missing.
    t.match(p.try(`${make} -sB -j2 ${goal}`, { MEET: 'start' }), { status: 0, err: /^$/ }, goal);
    t.equal(runsOf(p).length, 4, 'each compile runs once');
  }
  for (const jobs of [2, 4]) {
    t.equal(p.try(`${make} -sB -j${jobs}`, { PIC: 'sleep 0.1', PLAIN: 'sleep 0.1' }).err, '');
    t.ok(mostAtOnce(runsOf(p)) <= jobs, `-j${jobs}`);
  }
  for (const words of ['', '-j1', '-j', '-j2 -l99', '-j2 TLIBTOOL_NO_OVERLAP=1']) {
    p.sh(`${make} -sB ${words} a.lo`, { PIC: 'sleep 0.05' });
    t.same(runsOf(p), IN_TURN, `in turn with '${words}'`);
  }
}
t.test("the system's make lends a free slot, and no more", onlyForExecutable, (t) => underMake(t, 'make'));
t.test('so does make 4.4', { skip: onlyForExecutable.skip || needsConda('make 4.4').skip }, (t) =>
  underMake(t, conda('make/bin/make')),
);

t.test("a pipe that only has the numbers of make's is left alone", onlyForExecutable, async (t) => {
  const explain = 'tlibtool --explain compile gcc -c a.c';
  const mine = 'exec 8<>mine 3<mine 4>mine; echo ++ >&4';
  const p = noting({
    Makefile: `first second: ; @${mine}; ${COMPILE}; head -n1 <&3; touch done
busy: first wait\nwait: ; @until [ -f done ]; do sleep 0.01; done
inner: ; @env -u MAKEFLAGS ./other -s -j2 explained\nexplained: ; @${explain}\n`,
  });
  p.sh('mkfifo mine; cp "$(command -v make)" other');
  t.equal(p.sh('make -j2 wait first', { PIC: 'sleep 0.05' }), '++');
  t.same(runsOf(p), IN_TURN, 'a recipe has opened them, and make has no slot free');

  const UNSURE = /do not overlap: .*cannot be reached for certain/;
  t.match(p.sh('make -j2 inner'), UNSURE, 'they are those of a make further out');
  const stale = 'export MAKEFLAGS=--jobserver-auth=3,4';
  t.match(p.sh(`${stale}; ${explain}; :`), UNSURE, 'they are closed');
  t.match(p.sh(`${stale}; ${mine}; exec 3>mine; ${explain}; :`), UNSURE, 'both are for writing');
  t.match(p.sh(`${stale}; ${mine}; exec 4>/dev/null; ${explain}; :`), UNSURE, 'they are of two files');
  t.match(p.sh(`MAKEFLAGS=--jobserver-auth=fifo:a.c ${explain}`), UNSURE, 'the named pipe is a file');
  t.match(p.sh(`${stale}; ${mine}; ${explain}; :`), /side by side/, "but another program's jobserver serves");
  // With a cold cache, pipes of tlibtool's own have the first free numbers.
  t.match(p.sh(`${stale}; XDG_CACHE_HOME=/dev/null ${explain}; :`), UNSURE, 'they are our own');
});

t.test('a token is never waited for, and goes back as soon as one compile is left', onlyForExecutable, async (t) => {
  const p = noting();
  t.match(withTokens(p, '', COMPILE, { PIC: 'sleep 0.05' }), { status: 0, left: /^$/ });
  t.same(runsOf(p), IN_TURN);
  const borrow = `token=$(timeout 10 head -c1 "$P/job slots"); printf %s "$token$token" >"$P/job slots"`;
  for (const variables of [{ PIC: `await 'end plain'; ${borrow}` }, { PLAIN: `await 'end pic'; ${borrow}` }]) {
    t.match(withTokens(p, 'x', COMPILE, { MEET: 'start', ...variables }), { status: 0, left: /^xx$/ });
    runsOf(p);
  }
});

t.test('if the first compile fails or a signal comes, the second leaves nothing', onlyForExecutable, async (t) => {
  const p = noting();
  const state = 'checksums .; ls "$TMPDIR"';
  p.sh('echo old >a.o; echo old >a.dep');
  const before = p.sh(state);
  const PLAIN = '/usr/bin/gcc "$@"; sleep 60 & echo $! >"$P/sleeper"; echo "busy plain" >>"$P/runs"; wait';
  const ENDINGS = { 'exit 1': 1, HUP: 129, INT: 130, QUIT: 131, USR1: 138, TERM: 143 };
  for (const [ending, status] of Object.entries(ENDINGS)) {
    const PIC = status === 1 ? ending : `kill -${ending} $PPID; exec sleep 60`;
    const result = withTokens(p, 'xy', `ulimit -c 0; ${COMPILE}`, { MEET: 'busy', PIC, PLAIN });
    t.match(result, { status, left: /^yx$|^xy$/ }, ending);
    t.equal(p.sh(state), before);
    t.equal(p.sh('ps -o stat= -p "$(cat "$P/sleeper")" | grep -v Z || :'), '');
    t.same(runsOf(p).sort(), ['busy plain', 'start pic', 'start plain']);
  }
});

t.test('a second compile that fails early is run again in its turn', onlyForExecutable, async (t) => {
  const p = noting();
  const PLAIN = 'grep -q "end pic" "$P/runs" || { echo "out of memory" >&2; echo "failed plain" >>"$P/runs"; exit 1; }';
  t.match(withTokens(p, '+', COMPILE, { MEET: 'failed', PLAIN }), { status: 0, err: /^$/, left: /^\+$/ });
  t.equal(p.sh('files . | xargs'), '.libs/a.o a.c a.dep a.lo a.o tools/gcc');
});

t.test('--explain says why two compiles do not overlap', onlyForExecutable, async (t) => {
  const p = project({ 'a.c': '', 'a.f90': '', 'tools/mpicc': '#!/bin/sh\nexec gcc "$@"\n' });
  p.sh('ln -s elsewhere linked.d; mkfifo pipe.d pipe.c');
  const explained = (command, tokens = '+') =>
    withTokens(p, tokens, command.replace('LT', 'tlibtool --explain compile'));
  const flags = `--coverage -save-temps -gsplit-dwarf -fopt-info=log -fmodules-ts -frecord-gcc-switches -Wa,-al=list -v
    -specs=/dev/null --unheard-of -fsyntax-only -xf95 -Wp,-P -aux-info`;
  for (const [command, reason] of [
    ...flags.split(/\s+/).map((flag) => [`LT gcc -c a.c ${flag} -g`, `'${flag}`]),
    ['LT gcc -c a.f90', "'a.f90' is not a file of C"],
    ['LT gcc -c pipe.c', "'pipe.c' is not a file of C"],
    ['LT nice gcc -c a.c', "'nice'"],
    ['LT tools/mpicc -c a.c', "'mpicc' is not gcc"],
    ['LT gcc -MD -MF linked.d -c a.c', "'linked.d' is not an ordinary file"],
    ['LT gcc -MD -MF pipe.d -c a.c', "'pipe.d' is not an ordinary file"],
    ['LT gcc -MD -MF - -c a.c', "'-' is not an ordinary file"],
    ['LT gcc -MD -MF x -MF y -c a.c', 'more than one dependency file'],
    ['LT gcc -MD -Wp,-MD,x -c a.c', 'more than one dependency file'],
    ['DEPENDENCIES_OUTPUT=x LT gcc -c a.c', 'DEPENDENCIES_OUTPUT is set'],
    ['TLIBTOOL_NO_OVERLAP=1 LT gcc -c a.c', '--no-overlap'],
    ['MAKEFLAGS=-j2 LT gcc -c a.c', 'there is no jobserver'],
    ['MAKEFLAGS=" -- X=\\ $MAKEFLAGS" LT gcc -c a.c', 'there is no jobserver'],
  ])
    t.match(explained(command).out, `the two compiles do not overlap: ${reason}`, command);
  t.match(explained('LT gcc -c a.c', '').out, /do not overlap: make has no job slot free/);
  t.match(explained('LT gcc -c a.c'), { out: /side by side/, left: /^\+$/ });
  t.notMatch(explained('LT gcc -static -c a.c').out, /two compiles/);
});

t.test('under Node they are in turn', onlyForNode, async (t) => {
  const p = noting();
  t.match(withTokens(p, '+', 'tlibtool --explain compile gcc -c a.c').out, /do not overlap: only the executable/);
  t.match(withTokens(p, '+', COMPILE, { PIC: 'sleep 0.05' }), { status: 0, left: /^\+$/ });
  t.same(runsOf(p), IN_TURN);
});

t.test('drawn builds give the same bytes, messages and status as in turn', onlyForExecutable, async (t) => {
  const LINES = ['', '', '', '#warning said', '#include "extra.h"', '#error stop', '#include "missing.h"'];
  const edit = fc.record({
    both: fc.constantFrom('', '#warning both'),
    pic: fc.constantFrom(...LINES),
    plain: fc.constantFrom(...LINES),
  });
  const FLAGS = [
    '-g',
    '-O2',
    '-Wall',
    '-pipe',
    '-no-suppress',
    '-fvisibility=hidden',
    '-Wp,-DX',
    '-flto -frandom-seed=1',
  ];
  const build = fc.record({
    language: fc.constantFrom(['gcc', 'a.c'], ['g++', 'a.cc'], ['gcc', 'a.S']),
    // npm test has neither clang nor ccache.
    tools: fc.constantFrom('', ...(process.env.THOROUGH ? ['ccache', 'clang', 'ccache clang'] : [])),
    dependencies: fc.constantFrom('', '-MT a.lo -MD -MP -MF sub/a.Tpo', '-MMD', '-MMD -MFa.dep', '-Wp,-MD,a.dep'),
    flags: fc.subarray(FLAGS),
    output: fc.constantFrom('', '-o sub/b.lo'),
    edits: fc.array(edit, { minLength: 2, maxLength: 3 }),
  });
  const p = project();
  for (const drawn of fc.sample(build, { seed: 44, numRuns: drawsOf(12, 60), unbiased: true })) {
    const { language, tools, dependencies, flags, output, edits } = drawn;
    const compiler = tools.includes('clang') ? tools : `${tools} ${language[0]}`;
    const call = `compile ${compiler} ${dependencies} ${flags.join(' ')} -c ${language[1]} ${output}`;
    const history = (option) => {
      p.sh('rm -rf ./* .libs "$P/ccache"; mkdir sub; : >extra.h');
      return edits.map(({ both, pic, plain }, version) => {
        const code =
          language[1] === 'a.S' ? `.data\n.byte ${version}` : `extern int v; int f(void) { return v + ${version}; }`;
        p.write({ [language[1]]: `${both}\n#ifdef PIC\n${pic}\n#else\n${plain}\n#endif\n${code}\n` });
        const result = withTokens(p, '+', `tlibtool ${option} ${call}`, { CCACHE_DIR: `${p.prefix}/ccache` });
        return { ...result, files: p.sh('checksums .; ls "$TMPDIR"') };
      });
    };
    t.same(history(''), history('--no-overlap'), call);
    t.match(withTokens(p, '+', `tlibtool --explain ${call}`).out, /side by side/);
  }
});
