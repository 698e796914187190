// Builds that are killed, or whose disk fails them.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import t from 'tap';
import { BUILD_CHAIN, CHAIN, project, refuses, script } from '../support/project.js';

/** Counts tool calls, but for questions. At the chosen one it leaves half an output, starts a child of its own, and hangs. */
const STEP = String.raw`#!/bin/sh
case $* in *-###* | *-Wl,-jq*) exec "$@" ;; esac
count=1; while ! mkdir "$P/steps/$count" 2>/dev/null; do count=$((count + 1)); done
[ "$count" = "$HANG_AT" ] || exec "$@"
for word do [ "$previous" != -o ] && [ "$previous" != cr ] || output=$word; previous=$word; done
case $1 in install) output=$word ;; esac
[ -z "$output" ] || echo half >"$output"
# sh would start it with INT ignored, as no compiler starts its passes.
env --default-signal=INT sh -c 'echo $0 $$ >"$P/pids.part"; mv "$P/pids.part" "$P/pids"; exec sleep 60' $$ &
wait
`;

const MAKEFILE = `CC = ./step gcc
L = tlibtool --quiet
install: prog plain
\t$L --mode=install ./step install libtop.la $P/lib
\t$L --mode=install ./step install prog $P/bin
libconv.la: low.lo; $L --mode=link $(CC) -o $@ $^
libtop.la: top.lo libconv.la; $L --mode=link $(CC) -o $@ $^ -rpath $P/lib -export-symbols-regex top
prog: main.o libtop.la; $L --mode=link $(CC) -o $@ $^
plain: main.o top.lo libconv.la; $L --mode=link $(CC) -o $@ $^
%.lo: %.c; $L --mode=compile $(CC) -c $<
main.o: main.c; gcc -c main.c
`;

function alive(pid) {
  try {
    return !/^\d+ \(.*\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

t.test('a build that is killed at any step, and run again, equals a clean one', async (t) => {
  const p = project({
    ...CHAIN,
    step: STEP,
    Makefile: MAKEFILE,
    libtool: script('AR="./step ar"\nNM="./step nm"\nRANLIB=:'),
  });
  const reset = 'rm -rf .libs *.o *.l? prog plain "$P"/*/* "$P/pids"; mkdir -p "$P/steps"';
  // Behind a script, ar works in place, and when it is killed it leaves a temporary file of its own.
  const result = 'make -s >&2; rm -f .libs/st??????; checksums .; checksums "$P"; ls -A . .libs "$TMPDIR"';
  const clean = p.sh(`${reset}; ${result}`);
  const steps = p.lines('ls "$P/steps"').length;
  t.equal(steps, 14);

  for (let step = 1; step <= steps; step++) {
    // A terminal and `kill -9 -PGID` signal the whole group; make passes TERM only to the commands that it started.
    for (const [signal, group] of [
      [step % 4 < 2 ? 'SIGINT' : 'SIGHUP', true],
      ['SIGTERM', false],
      ['SIGKILL', true],
    ].toSpliced(step % 3, 1)) {
      // With no cache, compile calls go through Node.
      const cache = step % 2 === (signal === 'SIGTERM' ? 0 : 1) ? {} : { XDG_CACHE_HOME: '/dev/null' };
      p.sh(reset);
      const make = execa('make', ['-s'], {
        cwd: p.dir,
        env: { ...p.env, ...cache, HANG_AT: `${step}` },
        extendEnv: false,
        detached: true,
        reject: false,
        stdio: 'ignore',
      });
      while (!p.has('../prefix/pids') && make.exitCode === null) await sleep(10);
      process.kill(group ? -make.pid : make.pid, signal);
      await make;
      const where = `${signal} at step ${step}`;
      // Nothing can clear the system's temporary directory after KILL.
      // Nor a program that a compiler wrapper, which may look at the name, was linking in place.
      if (signal === 'SIGKILL') p.sh('rm -rf "$TMPDIR"/*; ! grep -qsx half plain || rm plain');
      else
        t.equal(
          p.sh(
            'find . "$P/lib" "$P/bin" "$TMPDIR" -name "*.part" -o -name "*.tmp" -o -name "tlibtool-*"; grep -rlx half . "$P" || :',
          ),
          '',
          `${where}: no temporary file`,
        );
      const pids = p.read('../prefix/pids').trim().split(' ');
      for (let wait = 0; wait < 100 && pids.some(alive); wait++) await sleep(10);
      t.notOk(pids.some(alive), `${where}: no process`);
      t.equal(p.sh(`rm "$P/pids"; ${result}`), clean, `${where}: same result`);
    }
  }
});

t.test('a failed link or install leaves nothing broken in place of something good', async (t) => {
  const p = project({
    ...CHAIN,
    bad: '#!/bin/sh\nfor last do :; done; echo half >"$last"; echo "No space left" >&2; exit 1\n',
  });
  const before = p.sh(`${BUILD_CHAIN}; ltinstall liblow.la libtop.la prog "$P/lib"; checksums "$P"`);
  for (const file of ['libtop.la', 'prog'])
    t.match(p.try(`tlibtool install ./bad ${file} "$P/lib"`), { status: 1, err: /No space left/ });
  t.equal(p.sh('checksums "$P"'), before);
  for (const output of ['prog', 'libtop.la -rpath /x'])
    t.match(p.try(`ltld top.lo -lnone -o ${output}`), { status: 1, err: /cannot find -lnone/ });
  t.notOk(['prog', 'libtop.la', '.libs/libtop.lai'].some(p.has));
});

t.test('a write that fails gives a clear error and no half file', async (t) => {
  const p = project({ ...CHAIN, libtool: script('AR=true\nRANLIB=:') }, { CC: 'idle/gcc' });
  p.sh('mkdir idle; cp /bin/true idle/gcc; (CC=gcc; ltcc low.c top.c); ltcc low.c; rm low.lo');
  // A size limit of zero fails each write as a full disk does, for root too.
  const full = "trap '' XFSZ; ulimit -f 0;";
  refuses(t, p, `${full} ltcc low.c`, /cannot write 'low.lo'/);
  refuses(t, p, `${full} XDG_CACHE_HOME=/dev/null ltcc low.c`, /cannot write 'low.lo'/);
  refuses(t, p, `${full} ltld -o libx.la top.lo`, /cannot write 'libx.la'/);
  t.equal(p.sh('find . -name "*.part" -o -name low.lo -o -name libx.la -type f'), '');
  refuses(t, p, 'ltld -o /proc/libx.la top.lo', /cannot make the directory '\/proc\/.libs'/);
  refuses(t, p, 'tlibtool --quiet compile gcc -c low.c -o /proc/low.lo', /cannot make.* '\/proc\/.libs'/);
});

t.test('a KILL in the middle of a plain link leaves no half program, and no program without its record', async (t) => {
  const p = project({
    ...CHAIN,
    'bin/ld':
      '#!/bin/sh\ncase $* in *probe*) exec ld "$@" ;; esac\nwhile [ "$1" != -o ]; do shift; done; echo half >"$2"; kill -KILL 0\n',
  });
  p.sh(BUILD_CHAIN);
  const killed =
    'COMPILER_PATH=$PWD/bin setsid -w tlibtool link gcc -no-install -o direct main.lo libtop.la >/dev/null 2>&1 || :';
  t.equal(p.sh(`${killed}; ls direct* .libs/direct*`), '.libs/direct.direct\ndirect.part');
});
