// Under a GNU script the last mention of a library counts, but archives that need each other still link.
import t from 'tap';
import { withGnuScript } from '../support/gnu-script.js';

const AGAIN = /warning: linking again with each mention/;
const CIRCULAR = ['liba.la libb.la liba.la', '-Lplain -lp -lq -lp', 'plain/libp.a plain/libq.a plain/libp.a'];

function archives() {
  const p = withGnuScript('', {
    'first.c': 'int middle(void); int top(void) { return middle(); }\n',
    'middle.c': 'int last(void); int middle(void) { return last() + 2; }\n',
    'last.c': 'int last(void) { return 40; }\n',
  });
  p.env.LT = 'tlibtool --tag=CC';
  p.sh(`ltcc first.c middle.c last.c main.c; ltld -o liba.la first.lo last.lo; ltld -o libb.la middle.lo
    mkdir plain; ar rc plain/libp.a first.o last.o; ar rc plain/libq.a middle.o`);
  return p;
}

t.test('archives that need each other are linked on a second try, with a warning', async (t) => {
  const p = archives();
  for (const libraries of CIRCULAR) {
    const link = `rm -f prog; ltld -o prog main.lo ${libraries}; ./prog`;
    t.match(p.try(link), { status: 0, out: '42', err: AGAIN }, libraries);
    t.match(p.try(link, { LT: 'tlibtool --tag=CC --preserve-dup-deps' }), { status: 0, out: '42', err: /^$/ });
  }
  const library = `ltlib libtop.la main.lo ${CIRCULAR[1]} -Wl,-z,defs; exported .libs/libtop.so`;
  t.match(p.try(library), { status: 0, out: /middle/, err: AGAIN });
});

t.test("so are archives that a library's .la repeats", async (t) => {
  const p = archives();
  p.write({ 'use.c': 'int top(void); int use(void) { return top(); }\n' });
  p.sh('ltcc use.c');
  for (const library of ['ltld -o libuse.la', 'ltlib libuse.la -static']) {
    const linked = (options) => {
      p.sh(`${library} use.lo ${CIRCULAR[1]}`, { LT: `tlibtool --tag=CC ${options}` });
      return p.try('rm -f prog; ltld -o prog main.lo libuse.la; ./prog');
    };
    t.match(linked('--preserve-dup-deps'), { status: 0, out: '42', err: AGAIN }, library);
    // Without the flag the .la has GNU's fields, and so no repeat.
    t.match(linked(''), { status: 1, err: /-lq and -lp need each other, .*--preserve-dup-deps/ }, library);
  }
});

t.test('no other failure is tried again, and neither is one where GNU libtool is the measure', async (t) => {
  const p = archives();
  for (const [options, libraries] of [
    ['', 'libb.la liba.la'],
    ['', 'libb.la liba.la liba.la'],
    ['--same-bytes', CIRCULAR[0]],
  ]) {
    const { status, err } = p.try(`ltld -o prog main.lo ${libraries}`, { LT: `tlibtool --tag=CC ${options}` });
    t.same([status, AGAIN.test(err), p.has('prog')], [1, false, false], `${options} ${libraries}`);
  }
  t.match(p.try(`tlibtool --tag=CC --compare --run tlibtool --tag=CC link gcc -o prog main.lo ${CIRCULAR[0]}`), {
    status: 1,
    err: /different/,
  });
});

t.test('a link that fails either way fails', async (t) => {
  const p = archives();
  const { status, err } = p.try('ltld -o prog main.lo liba.la -lm liba.la');
  t.same([status, err.match(/tlibtool: error: /g).length, p.has('prog')], [1, 1, false]);
});
