// Calls that a stored recipe seems to fit, but that only the planner can serve.
import t from 'tap';
import { project, recorder, script } from '../../../support/project.js';

function prepared(files) {
  const p = project({ 'main.c': 'int main(void) { return 0; }\n', ...files });
  p.write({ '../spies/node': `#!/bin/sh\necho >>"$P/node.log"\nexec ${process.execPath} "$@"\n` });
  Object.assign(p.env, { PATH: `${p.top}/spies:${p.env.PATH}`, XDG_CACHE_HOME: `${p.top}/cache` });
  /** Gives whether there is now a recipe for the call. */
  p.teach = (call) => !p.sh(`{ ${call}; ${call}; : >"$P/node.log"; ${call}; } >/dev/null; tr '\\n' x <"$P/node.log"`);
  p.bothWays = (call) => [p.try(call), p.try(call, { XDG_CACHE_HOME: '/dev/null' })];
  return p;
}

const LIMITED = { libtool: script('max_cmd_len=200') };

t.test('a link whose plan differs from that of the placeholders gets no recipe', async (t) => {
  const p = prepared();
  const link = `tlibtool link gcc -o a main.lo${' -O2'.repeat(20)}`;
  // The command just fits, but not with the placeholder's longer name.
  const command = p.sh(`ltcc main.c; ${link}`).replace(/^.*link: /, '');
  p.write({ libtool: script(`max_cmd_len=${command.length + 5}`) }).teach(link);
  const [fast, planned] = p.bothWays(link);
  t.match(planned.out, /main\.o/);
  t.same(fast, planned);
});

t.test('a link that is too long gets a response file', async (t) => {
  const p = prepared({ ...LIMITED, 'empty.c': '' });
  p.sh('gcc -c main.c empty.c');
  t.ok(p.teach('tlibtool link gcc -o a main.o'));
  t.match(p.sh(`tlibtool link gcc -o a main.o${' empty.o'.repeat(30)}; ./a`), /gcc @\S+$/m);
});

t.test('a compile that is too long gets a response file', async (t) => {
  const p = prepared(LIMITED);
  t.ok(p.teach('tlibtool compile gcc -c main.c'));
  t.match(p.sh(`tlibtool compile gcc -c main.c${' -DLONG'.repeat(30)}`), /gcc @\S+$/m);
});

t.test('a link reaches Node though its objects or its flags would not fit in one argument', async (t) => {
  const p = prepared();
  for (const word of [`${'o'.repeat(240)}.o`, `-D${'X'.repeat(240)}`])
    t.match(p.try(`tlibtool --quiet -n link gcc -o a $(yes -- ${word} | head -600)`), { status: 0, err: /^$/ });
});

t.test('links whose recipes have one file name are told apart', async (t) => {
  const p = prepared();
  p.sh('gcc -c main.c');
  const link = (value) => `ltld -o a main.o -Wl,--defsym,mark=${value}`;
  t.ok(p.teach(link(1)));
  t.match(p.sh(`${link(2)}; nm a`), /2 A mark/);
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

t.test('a tool that has gone is left to Node', async (t) => {
  // With this ar, the planner has no cause to look at ranlib, so no recorded guard covers it.
  const p = prepared({ libtool: script('AR="env ar"\nRANLIB="./index -D"'), index: recorder('ranlib') });
  const link = 'tlibtool link gcc -o liba.la main.lo';
  p.sh('ltcc main.c');
  t.ok(p.teach(link));
  p.sh('rm index');
  t.same(...p.bothWays(link));
});
