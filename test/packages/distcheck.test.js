import t from 'tap';
import { project, ROOT } from '../support/project.js';

for (const [route, bootstrap, make] of [
  ['tlibtoolize', 'LIBTOOLIZE=tlibtoolize autoreconf -fi', 'make'],
  // The variable reaches distcheck's inner builds through MAKEFLAGS.
  ['LIBTOOL=', 'autoreconf -fi', 'make LIBTOOL=tlibtool'],
]) {
  t.test(`an Automake package passes distcheck through ${route}`, async (t) => {
    const p = project().copy(`${ROOT}/fixtures/automake`);
    p.sh(`${bootstrap}; ./configure`);
    for (const [flags, shared, archived] of [
      ['', true, true],
      ['--disable-static', true, false],
      ['--disable-shared', false, true],
    ]) {
      const log = p.sh(`${make} -j2 distcheck DISTCHECK_CONFIGURE_FLAGS='${flags} CFLAGS= CXXFLAGS='`);
      t.match(log, /PASS: tests\/plugin[^]*ready for distribution/);
      t.equal(/install: .*libtally\.so\.1\.1\.1$/m.test(log), shared, `${flags}: shared`);
      t.equal(/install: .*libtally\.a$/m.test(log), archived, `${flags}: static`);
      t.notMatch(log, /ranlib \.libs|relinking/, 'no sign of GNU libtool');
    }
  });
}
