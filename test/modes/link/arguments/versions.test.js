import t from 'tap';
import { CHAIN, project, refuses } from '../../../support/project.js';

const p = project(CHAIN);
p.sh('ltcc low.c');
const fileOf = (flags) => p.sh(`ltlib libx.la ${flags} low.lo; field library_names libx.la | cut -d' ' -f1`);

t.test('the last version flag wins, and the earlier ones are not read', async (t) => {
  t.equal(fileOf('-version-info 3:0:0 -version-number 4:5:6'), 'libx.so.4.5.6');
  t.equal(fileOf('-version-number 4:5:6 -version-info 3:0:0'), 'libx.so.3.0.0');
  t.equal(fileOf('-version-number x -version-info 1:2:3 -version-info 5:1:2'), 'libx.so.3.2.1');
});

t.test('digits are never rounded', async (t) => {
  t.equal(
    fileOf('-version-info 9007199254740993:1766349791123456789:2'),
    'libx.so.9007199254740991.2.1766349791123456789',
  );
  t.match(p.sh('tlibtool --next-version libx.la libx.la'), '9007199254740993:1766349791123456790:2');
});

t.test('a version that the output does not use cannot stop it', async (t) => {
  for (const flags of [
    '-version-info -no-undefined',
    '-version-info',
    '-release',
    '-version-info 1.2.3',
    '-version-info 1:0:9',
  ]) {
    const result = p.try(`ltld -o libpart.la ${flags} low.lo; nm .libs/libpart.a`);
    t.match(result, { status: 0, out: /T low/, err: /ignored for convenience/ }, flags);
  }
  t.equal(fileOf('-avoid-version -version-info 1.2.3'), 'libx.so');
  for (const link of ['ltlib libs.la -static', 'LT="$LT --tag=disable-shared"; ltlib libs.la'])
    t.match(p.try(`${link} -version-info 1:2:5 low.lo; nm .libs/libs.a`), { status: 0, out: /T low/, err: /AGE/ });
  refuses(t, p, 'ltlib libx.la -release low.lo', /'-release' needs a value/);
});
