// Calls that a stored recipe seems to fit, but that only the planner can serve.
import t from 'tap';
import { binaryThatRuns, project, recorder, script } from '../../../support/project.js';
import { allShells } from '../../../support/shells.js';

function prepared(files) {
  const p = project({ 'main.c': 'int main(void) { return 0; }\n', ...files });
  p.write({ '../spies/node': `#!/bin/sh\necho >>"$P/node.log"\nexec ${process.execPath} "$@"\n` });
  Object.assign(p.env, { PATH: `${p.top}/spies:${p.env.PATH}`, XDG_CACHE_HOME: `${p.top}/cache` });
  /** Gives whether there is now a recipe for the call. */
  p.teach = (call) => !p.sh(`{ ${call}; : >"$P/node.log"; ${call}; } >/dev/null; tr '\\n' x <"$P/node.log"`);
  p.bothWays = (call) => [p.try(call), p.try(call, { XDG_CACHE_HOME: '/dev/null' })];
  return p;
}

const LIMITED = { libtool: script('max_cmd_len=200') };

t.test('a compile that is too long gets a response file', async (t) => {
  const p = prepared(LIMITED);
  t.ok(p.teach('tlibtool compile gcc -c main.c'));
  t.match(p.sh(`tlibtool compile gcc -c main.c${' -DLONG'.repeat(30)}`), /gcc @\S+$/m);
});

t.test('compiles whose recipes have one file name are told apart', async (t) => {
  const p = prepared({ 'one/cc': recorder('gcc'), 'two/cc': recorder('x86_64-w64-mingw32-gcc') });
  t.ok(p.teach('tlibtool compile one/cc -c main.c'));
  t.match(p.sh('tlibtool compile two/cc -c main.c'), /-DDLL_EXPORT/);
});

t.test('a directory in the place of an output is left to Node', async (t) => {
  const p = prepared();
  const compile = 'tlibtool compile gcc -c main.c';
  t.ok(p.teach(compile));
  p.sh('rm main.lo; mkdir main.lo');
  t.same(...p.bothWays(compile));
});

t.test('a compiler too large to sum is guarded by its time and its place', async (t) => {
  const compile = 'tlibtool compile tools/gcc -c main.c';
  for (const change of ['cp two/gcc one/gcc', 'ln -sf ../two/gcc tools/gcc']) {
    const p = prepared();
    binaryThatRuns(p, 'one/gcc', 'exec /usr/bin/gcc "$@"');
    binaryThatRuns(p, 'two/gcc', 'exec x86_64-w64-mingw32-gcc "$@"');
    p.sh('truncate -s 5M ???/gcc; touch -d @1000 ???/gcc; mkdir tools; ln -s ../one/gcc tools/gcc');
    t.ok(p.teach(compile));
    t.match(p.sh(`${change}; ${compile}`), /-DDLL_EXPORT/, change);
  }
});

t.test("a recipe serves only the release that wrote it, though the two share their launcher's file", async (t) => {
  const p = prepared();
  p.sh(`mkdir old; for part in bin dist platform share; do cp -R "$ROOT/$part" old; done; cp -al old new
    sed -i s/-DPIC/-DNEWER/ new/platform/elf.ini; ln -s old/bin/tlibtool tool`);
  t.ok(p.teach('./tool compile gcc -c main.c'));
  t.match(p.sh('ln -sf new/bin/tlibtool tool; ./tool compile gcc -c main.c'), /-DNEWER/);
});

t.test('under each shell, a recipe that is damaged is only a miss, and is mended', async (t) => {
  const p = prepared({ libtool: script('') });
  for (const shell of allShells(`${p.top}/shells`)) {
    const compile = `${shell} "$ROOT/bin/tlibtool" --quiet compile gcc -c main.c`;
    for (const [folder, damage] of [
      ['recipes', 'truncate -s 900 $file'],
      ['recipes', 'dd if=/dev/zero of=$file bs=100 seek=3 count=1 conv=notrunc 2>/dev/null'],
      ['bodies', 'sed -i s/-DPIC/-DPID/ $file'],
      ['bodies', 'rm $file'],
    ]) {
      const result = p.try(`${compile}; file=$(find ../cache/tlibtool/${folder} -type f); cp $file ../whole
        ${damage}; rm main.lo; ${compile}; cmp $file ../whole; ls main.lo`);
      t.same(result, { status: 0, out: 'main.lo', err: '' }, `${shell}: ${damage}`);
    }
  }
});

t.test('what a filter behind the compiler says late never reaches a .lo', async (t) => {
  const p = prepared({
    cc: '#!/bin/sh\n(sleep 0.2; echo late >&2) >/dev/null &\nexec gcc "$@"\n',
    libtool: script(''),
  });
  t.ok(p.teach('tlibtool compile ./cc -c main.c'));
  t.notMatch(p.sh('sleep 0.4; cat main.lo'), /late/);
});
