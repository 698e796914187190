// --next-version --headers, for the types that no symbol reaches.
import t from 'tap';
import { project } from '../../support/project.js';

const [BREAK, ADDITION, SAME] = ['4:0:0', '4:0:3', '3:2:2'];
const NOTHING_LEFT_OUT = 'as far as was compared.\nabidiff found no change';

function adviceOn(before, after, { CC = 'gcc -g -fno-eliminate-unused-debug-types', suffix = 'c' } = {}) {
  const source = (side) =>
    `#include "x.h"\n#include <time.h>\nstruct own { char ${side}[sizeof "${side}"]; }; int step(void *v) { return !v; }`;
  const files = {
    'old/x.h': before,
    'new/x.h': after,
    [`old/x.${suffix}`]: source('was'),
    [`new/x.${suffix}`]: source('later'),
  };
  return project(files, { CC })
    .sh(`for n in old new; do (cd $n; ltcc x.${suffix}; ltlib libx.la x.lo -version-info 3:1:2); done
    tlibtool --next-version --headers=new/x.h old/libx.la new/libx.la`);
}

t.test('each kind of change', async (t) => {
  const ENUMS = 'enum { A, B }; typedef enum { C, D } named; enum tagged { E, F };';
  const NESTED = 'struct s { int kind; union { int i; struct { short x, y; } at; }; int (*call)(int); };';
  for (const [before, from, to, next, said] of [
    [ENUMS, 'A,', 'A0, A,', BREAK, 'an enum: A was 0, and is 1'],
    [ENUMS, 'C, D', 'D, C', BREAK, 'C was 0, and is 1'],
    [ENUMS, ', F', '', BREAK, 'tagged: F is gone'],
    [ENUMS, 'F', 'F, G', ADDITION, 'added: G, in tagged'],
    [ENUMS, 'F', 'RENAMED', SAME, NOTHING_LEFT_OUT],
    [ENUMS, 'enum { A, B };', 'enum { Z }; enum { A, B };', SAME, 'Not compared: Z,'],
    ['struct s { int a, b; };', 'a, b', 'b, a', BREAK, 'a was int at bit 0, and is int at bit 32'],
    ['struct s { int a, b; };', 'b', 'renamed', SAME, NOTHING_LEFT_OUT],
    ['typedef struct { int a; } s;', 'int', 'float', BREAK, 'is float'],
    ['struct s { char a; int b; };', 'a;', 'a, c;', BREAK, 'c is new'],
    ['typedef int handle;', 'int', 'long', BREAK, 'handle: was int'],
    ['union u { long a; };', 'a;', 'a; char c;', ADDITION, 'added: c, in u'],
    [NESTED, 'x, y', 'y, x', BREAK, 'at.x was'],
    [NESTED, '(int)', '(long)', BREAK, 'call was'],
    ['typedef struct { int a, b; } *s;', 'a, b', 'b, a', BREAK, 's: a was'],
    ['struct s { struct { int a, b; } m[2]; };', 'a, b', 'b, a', BREAK, 'm.a was'],
    [`${ENUMS} struct s { named m; };`, 'named m', 'enum tagged m', BREAK, 'm was named'],
    [ENUMS, 'enum tagged { E, F };', '', SAME, 'Not compared: tagged,'],
    [NESTED, '', '/* struct none { */', SAME, NOTHING_LEFT_OUT],
  ]) {
    const advice = adviceOn(before, before.replace(from, to));
    t.match(advice, `-version-info ${next}\n`, `${from} => ${to}`);
    t.match(advice, said);
  }
});

t.test('C++ scopes, and clang', async (t) => {
  const header =
    'namespace a { enum class K { X, Y }; struct S { enum { N = 1 }; int m; }; } namespace b { enum class K { Y, X }; }';
  for (const compiler of ['g++', 'clang++']) {
    const options = { CC: `${compiler} -g -fno-eliminate-unused-debug-types`, suffix: 'cc' };
    const virtuals = (names) =>
      `struct B { ${names.map((name) => `virtual int ${name}() { return 0; }`).join(' ')} }; static B b;`;
    t.match(adviceOn(virtuals(['f', 'g']), virtuals(['g', 'f']), options), /f\(\) was virtual function 0/, compiler);
    t.match(adviceOn(virtuals(['f']), virtuals(['f']).replace('int', 'double'), options), /returning double/, compiler);
    t.match(adviceOn(header, header, options), `-version-info ${SAME}`, compiler);
    t.match(adviceOn(header, header.replace('Y, X', 'X, Y'), options), /4:0:0[^]*changed: b::K: Y was 0/, compiler);
  }
});

t.test('a type that the debug information lacks is named', async (t) => {
  const advice = adviceOn('enum e { A, B }; enum { C };', 'enum e { B, A }; enum { C };', { CC: 'gcc -g' });
  t.match(advice, /as far as was compared.\nNot compared: e, C, which/);
  const header = `struct __attribute__((aligned(8))) a { int m; }; typedef struct { int m; } *b;
    enum mode { M }; static struct used { int mode; } used; enum {\n#define C C\n C };`;
  t.match(adviceOn(header, header, { CC: 'gcc -g' }), 'Not compared: a, b, mode, C, which');
});
