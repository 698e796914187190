// A failed link names the user's files, and ends with the remedy if we can see one.
import t from 'tap';
import { CHAIN, project } from '../support/project.js';

const p = project({
  ...CHAIN,
  'count.c': 'int counter = 1; int next(void) { return counter++; }',
  'hidden.c': 'int gone(void) __attribute__((visibility("hidden"))); int main(void) { return gone(); }',
  'plus.cc': 'extern "C" int top() { return *new int(1); }',
});
p.sh(
  'ltcc main.c top.c low.c; gcc -c hidden.c; CC="gcc -fno-pie" ltcc count.c; CC=g++ ltcc plus.cc; ar cr libcount.a count.o',
);
const lastLine = (script) => p.try(script).err.split('\n').at(-1);

t.test("the linker's messages have no temporary name", async (t) => {
  const { status, err } = p.try('ltld -o greeter hidden.o');
  t.match({ status, err }, { status: 1, err: /greeter: hidden symbol/ });
  t.notMatch(err, /\.part|\.tmp/);
  t.notMatch(p.try('ltld -o libx.a absent.o').err, /\.part|\.tmp/);
});

t.test('each failure that we can see through has its remedy', async (t) => {
  t.match(lastLine('ltlib libx.la low.lo count.o'), /'count\.o' is not position-independent, so give count\.lo/);
  for (const archive of ['libcount.a', '-L. -lcount'])
    t.match(lastLine(`ltlib libx.la -u next ${archive}`), /'libcount\.a' is not position/);
  t.match(lastLine('ltld -o prog main.lo plus.lo'), /link with the C\+\+ compiler/);
  t.match(
    lastLine(
      'ltlib d/libvanished.la low.lo; ltlib libtop.la top.lo d/libvanished.la; rm -r d; ltld -static -o prog main.lo libtop.la',
    ),
    /libtop\.la' names '.*libvanished\.la', which is gone/,
  );
  t.match(
    lastLine('mkdir w; cd w; CC=x86_64-w64-mingw32-gcc; ltcc ../top.c; ltlib libx.la -no-undefined top.lo'),
    /a DLL can have no undefined/,
  );
  t.equal(
    lastLine('mkdir alone; cd alone; ltld -o prog ../main.lo'),
    "tlibtool: error: 'gcc' exited with status 1",
    'and no other has one',
  );
});
