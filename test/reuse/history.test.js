// A link that is left out must be one that would have given the same bytes. This draws edits, and after each compares
// the program with that of a fresh link.
// For a long run: EDITS=1000 SEED=1 node test/reuse/history.test.js
import fc from 'fast-check';
import t from 'tap';
import { project } from '../support/project.js';
import { drawsOf } from '../support/properties.js';

const { EDITS = drawsOf(16, 30), SEED = 27 } = process.env;
t.setTimeout(0);

/** A word such as SIZE is a knob, which an edit turns. */
const KNOBS = {
  BODY: ['1', '2', 'strlen(text) + n * n / 7'],
  SIZE: ['4', '5', '64'],
  ALIGN: ['4', '16', '64'],
  BEFORE: ['1', '9', '200'],
  CONST: ['', 'const'],
  WEAK: ['', '__attribute__((weak))'],
  ALIAS: ['', 'extern int also[SIZE] __attribute__((weak, alias("table")));'],
  WANTS: ['', 'int in_program(void); int calls_back(void) { return in_program(); }'],
  SHADOW: ['', 'int extra(void) { return 7; }'],
  LOW: ['1', '2'],
  LOW_WANTS: ['', 'int in_program(void); int calls_back_too(void) { return in_program(); }'],
  MAIN: ['0', '1'],
};
const FILES = {
  'low.c': 'LOW_WANTS int low(void) { return LOW; }\n',
  'top.c': `#include <string.h>
    char text[BEFORE] = {1}; CONST int table[SIZE] __attribute__((aligned(ALIGN))) = {1}; ALIAS WANTS SHADOW
    int low(void); WEAK int top(int n) { return low() + BODY; }\n`,
  'main.c': `extern int table[]; int top(int), extra(void); int in_program(void) { return 1; }
    int (*volatile pointer)(int) = top; int main(void) { return pointer(table[0]) + extra() + MAIN; }\n`,
  'extra.c': 'int extra(void) { return EXTRA; }\n',
  'knobs.h': Object.entries(KNOBS)
    .map(([name, [first]]) => `#define ${name} ${first}\n`)
    .join(''),
  'one.map': 'ONE { global: *; };\n',
  'two.map': 'TWO { global: *; };\n',
  'more.ld': 'INPUT(-lextra)\n',
  'exports.list': '{ main; };\n',
  variables: 'flags= library=\n',
};

const compile = (name) => `tlibtool --quiet compile gcc -O1 -w -include knobs.h -c ${name}.c`;
const LIBRARIES = `${compile('low')}; ${compile('top')}; ltlib liblow.la low.lo; ltlib libtop.la top.lo liblow.la $library`;
const MAIN = 'gcc -w -fno-pic -include knobs.h -c main.c';
/** With one date, so that only its bytes tell. */
const extra = (file, value) =>
  `mkdir -p ${file.replace(/\/.*/, '')}; rm -f ${file}; gcc -fPIC -DEXTRA=${value} -c extra.c; ` +
  `${file.endsWith('.a') ? `ar cr ${file}` : `gcc -shared -o ${file}`} extra.o; touch -t 202001010000 ${file}`;
const set = (assignment) => `echo '${assignment}' >>variables; . ./variables`;

const turns = Object.entries(KNOBS).flatMap(([name, values]) =>
  values.map((value) => `sed -i '/^#define ${name} /d' knobs.h; echo '#define ${name} ${value}' >>knobs.h`),
);
const edit = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...turns).map((turn) => `${turn}; ${LIBRARIES}; ${MAIN}`) },
  { weight: 1, arbitrary: fc.constantFrom(...turns.slice(0, 3)).map((turn) => `${turn}; ${LIBRARIES}`) },
  {
    weight: 1,
    arbitrary: fc
      .constantFrom('', '-Wl,--version-script,one.map', '-Wl,--version-script,two.map', '-version-info 1', '-lm')
      .map((flag) => `${set(`library="${flag}"`)}; ${LIBRARIES}`),
  },
  {
    weight: 3,
    arbitrary: fc
      .tuple(fc.constantFrom('late', 'early', 'absent', 'other'), fc.constantFrom('a', 'so'), fc.constantFrom(1, 2))
      .map(([directory, suffix, value]) => extra(`${directory}/libextra.${suffix}`, value)),
  },
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      'rm -rf early/* absent late/*.so',
      'rm -rf absent; mkdir -p other; ln -s other absent',
      'echo "INPUT(-lextra) chosen = 1;" >more.ld',
      'echo "{ main; in_program; };" >exports.list',
      'echo "INPUT(-lm)" >early/libgcc_s.so',
      'rm -f .libs/prog',
      'echo >>.libs/prog',
      `TLIBTOOL_REUSE_LINKS=; ${turns[4]}; ${LIBRARIES}`,
      ...['', '-s', '-no-install', '-Wl,--as-needed', '-Wl,--dynamic-list=exports.list'].map((flag) =>
        set(`flags=${flag}`),
      ),
      ...['export LD_RUN_PATH=/opt/run', 'export LIBRARY_PATH=other', 'unset LD_RUN_PATH LIBRARY_PATH'].map(set),
    ),
  },
);

for (const [index, linker] of ['bfd', 'gold', 'lld', 'mold'].entries()) {
  t.test(linker, async (t) => {
    const p = project(FILES, { CC: `gcc -fuse-ld=${linker}`, TLIBTOOL_REUSE_LINKS: '1' });
    p.env.XDG_CACHE_HOME = `${p.top}/cache`;
    const link = 'tlibtool link $CC -no-pie $flags -o prog main.o libtop.la -Labsent -Learly -Llate -Wl,more.ld';
    const result =
      'echo $?; [ ! -e prog ] || { cksum prog; [ -n "$(head -c 2 prog | tr -d "#!")" ] || cksum .libs/prog; }';
    p.sh(`. ./variables; mkdir early; ${extra('late/libextra.a', 0)}; ${LIBRARIES}; ${MAIN}; ${link}`);
    let [skipped, needless, before] = [0, 0, ''];
    for (const drawn of fc.sample(edit, { seed: Number(SEED) + index, unbiased: true, numRuns: Number(EDITS) })) {
      p.sh(`. ./variables; ${drawn}`);
      const reused = p.sh(`. ./variables; set +e; ${link} >../log 2>&1; ${result}`);
      const fresh = p.sh(
        `. ./variables; set +e; XDG_CACHE_HOME=/dev/null TLIBTOOL_REUSE_LINKS= ${link} >/dev/null 2>&1; ${result}`,
      );
      t.equal(reused, fresh, drawn.slice(0, 90));
      if (p.read('../log').includes('touch')) skipped++;
      else if (fresh === before) needless++;
      before = fresh;
    }
    t.ok(skipped >= EDITS / 8, `${skipped} of ${EDITS} links were left out; ${needless} more gave the same bytes`);
  });
}
