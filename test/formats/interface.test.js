import { readFileSync } from 'node:fs';
import t from 'tap';
import { project } from '../support/project.js';
import { load } from '../support/source.js';

const { bytesOf, interfaceOf } = await load('formats/bytes', 'formats/binary/elf-interface');
const p = project();

function interfaceWith({ needed = '', variable = '', body = '1' }) {
  p.write({
    'a.c': `${needed} int needed(void); ${variable} int count = 1; int f(void) { return needed() + ${body}; }`,
  });
  p.sh('gcc -shared -fPIC -o a.so a.c');
  return interfaceOf(bytesOf(readFileSync(p.path('a.so'))), 'a.so').usual;
}

t.test("a library's interface holds the binding and visibility of its symbols, and not its code", async (t) => {
  const plain = interfaceWith({});
  t.equal(interfaceWith({ body: '2' }), plain);
  // A program need not define a weak symbol, and may not copy a protected variable.
  t.not(interfaceWith({ needed: '__attribute__((weak))' }), plain, 'binding');
  t.not(interfaceWith({ variable: '__attribute__((visibility("protected")))' }), plain, 'visibility');
});
