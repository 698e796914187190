// Tools and executed programs must not notice what stands between them and make.
import t from 'tap';
import { project, script } from '../support/project.js';

const SPY = String.raw`#!/bin/sh
{
  ulimit -Sn
  env | grep -E '^(NODE_OPTIONS|NODE_EXTRA_CA_CERTS|RAW|TLIBTOOL|tlt_|PWD|OLDPWD)' | sort
  # Not $$: that shell may still hold this pipeline's own pipes.
  for fd in 3 4 5 6 7 8 9; do if [ -e /proc/self/fd/$fd ]; then echo "fd $fd $(readlink /proc/self/fd/$fd)"; fi; done
  echo "HUP ignored: $((0x$(sed -n 's/^SigIgn:\s*//p' /proc/$$/status) & 1))"
  echo "non-blocking: $((0$(sed -n 's/^flags:\s*//p' /proc/$PPID/fdinfo/2) & 04000))"
  for word do case $word in -DX* | --env-file*) echo "$word" ;; esac; done
  head -1
} | od -An -c | tr -d ' \n' >>"$P/seen"
echo >>"$P/seen"
`;

t.test('descriptors, limits, signals, bytes and variables arrive as they were', async (t) => {
  const p = project({ spy: SPY, libtool: script('build_old_libs=no\nCC=spy'), 'a.o': '' });
  const seenThrough = (command) =>
    p.sh(String.raw`: >"$P/seen"; raw=$(printf 'caf\351 \\n\n.'); mkdir -p "$raw"; cd "$raw"
      exec 3</dev/null 6>/dev/null; ulimit -Sn 300; trap '' HUP
      export RAW="$raw" NODE_OPTIONS=--no-such-flag NODE_EXTRA_CA_CERTS=/absent
      echo typed | ${command} "-DX=$raw" --env-file=none 2>&1 | cat >/dev/null; cat "$P/seen"`);
  const direct = seenThrough('../spy');
  t.match(direct, /^300.*RAW=caf351.*fd3.*fd6.*HUPignored:1.*-DX=caf351.*typed/);
  for (const [path, command] of [
    ['compile, through Node', 'tlibtool --mode=compile ../spy -c a.c'],
    ['compile, by recipe', 'tlibtool --mode=compile ../spy -c a.c'],
    ['link', 'tlibtool --mode=link ../spy -o prog ../a.o'],
    ['execute', 'tlibtool --mode=execute ../spy'],
    ['link, under bash', 'bash "$TOOL" --mode=link ../spy -o prog ../a.o'],
    ['link, under busybox', 'busybox sh "$TOOL" --mode=link ../spy -o prog ../a.o'],
    ['execute, under busybox', 'busybox sh "$TOOL" --mode=execute ../spy'],
  ]) {
    t.equal(seenThrough(command), direct, path);
  }
});

t.test('a daemon that a compiler leaves behind holds up nothing', async (t) => {
  const p = project({ libtool: script(''), cc: '#!/bin/sh\nsleep 100 &\necho $! >>pids\n' });
  const out = p.sh(
    'for n in 1 2; do tlibtool compile ./cc -c a.c >/dev/null 2>&1; done; kill $(cat pids) && wc -l <pids',
  );
  t.equal(out, '4', 'all four were still there to be killed');
});

t.test("make's jobserver reaches a link-time optimiser", async (t) => {
  const p = project({
    'a.c': 'int main(void) { return 0; }',
    Makefile: 'prog:\n\t+tlibtool compile gcc -flto -c a.c\n\t+tlibtool link gcc -flto=jobserver -o prog a.lo\n',
  });
  t.match(p.try('make -j2 && ./prog'), { status: 0, err: /^$/ });
});
