// --inspect against the report of glibc's own loader, on drawn layouts. Each has a cache of its own, in a private mount.
import fc from 'fast-check';
import t from 'tap';
import { project } from '../../support/project.js';
import { drawsOf, holds } from '../../support/properties.js';

const FILES = {
  'low.c': 'int low(void) { return 0; }',
  'top.c': 'int low(void); int top(void) { return low(); }',
  'main.c': 'int top(void); int main(void) { return top(); }',
  'with-cache': '#!/bin/sh\nexec unshare -rm sh -c \'mount --bind cache /etc/ld.so.cache && exec "$@"\' sh "$@"\n',
};
const canMount = project({ ...FILES, cache: '' }).try('./with-cache true').status === 0;
const PLACES = ['a', 'long/b', 'z'];

t.test('each library is the one that the loader takes', { skip: !canMount && 'needs unshare' }, async () => {
  const base = project(FILES);
  base.sh(
    'for n in 32 64; do gcc -m$n -shared -Wl,-soname,liblow.so.1 -o low$n low.c; done; gcc -fPIC -c top.c main.c',
  );
  const layout = fc.record({
    configured: fc.shuffledSubarray(PLACES, { minLength: 1 }),
    copies: fc.tuple(...PLACES.map(() => fc.constantFrom('sound', 'sound', 'sound', 'none', 'deleted', 'foreign'))),
    format: fc.constantFrom('new', 'compat', 'old'),
    asked: fc.constantFrom('low64', 'low64', '-Wl,-F,liblow.so.1', '-Wl,-f,liblow.so.1'),
    flags: fc.constantFrom(
      '',
      '',
      '-Wl,-z,nodefaultlib',
      '-Wl,-z,nodefaultlib -Wl,--no-as-needed -lm',
      '-Wl,-rpath,$PWD/z',
    ),
  });
  const property = ({ configured, copies, format, asked, flags }) => {
    const p = project().copy(base.dir);
    const each = (action) => PLACES.map((place, at) => action(place, copies[at])).join('\n');
    p.write({ conf: configured.map((place) => `${p.dir}/${place}\n`).join('') });
    // ldconfig works below a root of its own, so that it touches no file of this machine's.
    p.sh(`mkdir -p ${PLACES.join(' ')} "root$PWD" root/etc
      ${each((place, copy) => (copy === 'none' ? '' : `cp low${copy === 'foreign' ? 32 : 64} ${place}/liblow.so.1`))}
      cp -r a long z "root$PWD"; cp conf root/etc/ld.so.conf; unshare -r /sbin/ldconfig -r root -c ${format}; cp root/etc/ld.so.cache cache
      ${each((place, copy) => (copy === 'deleted' ? `rm ${place}/liblow.so.1` : ''))}
      gcc -shared -nostdlib -o libtop.so top.o ${asked} ${flags}
      gcc -o prog main.o -L. -ltop -Wl,-rpath,"$PWD",--unresolved-symbols=ignore-in-shared-libs`);
    const traced = p.try('./with-cache env LD_TRACE_LOADED_OBJECTS=1 ./prog').out;
    const ran = p.try('./with-cache env LD_BIND_NOW=1 ./prog');
    const told = p.try('./with-cache tlibtool --inspect --json prog');
    const byLoader = Array.from(traced.matchAll(/=> (\/\S+)/g), ([, path]) => path);
    const byUs = JSON.parse(told.out)[0].loads.flatMap(({ name, path }) =>
      name.startsWith('ld-') ? [] : (path ?? []),
    );
    return byLoader.sort().join() === byUs.sort().join() && !ran.status === !told.status;
  };
  holds('by the loader', [layout], property, drawsOf(20, 80));
});

t.test('a reference with no version takes the first version, or the default', async (t) => {
  const p = project({ ...FILES, map: 'V1 { }; V2 { };' });
  p.sh('gcc -shared -o liblow.so low.c; gcc -o prog main.c top.c -L. -llow -Wl,-rpath,"$PWD"');
  for (const [version, binds] of [
    ['@V1', true],
    ['@V2', false],
    ['@@V2', true],
  ]) {
    p.write({ 'low.c': `int old(void) { return 0; } __asm__(".symver old,low${version}");` });
    p.sh('gcc -shared -fPIC -o liblow.so low.c -Wl,--version-script=map');
    t.same([!p.try('./prog').status, !p.try('tlibtool --inspect prog').status], [binds, binds], version);
  }
});

t.test('a place that depends on the processor or the loader is named', async (t) => {
  const p = project(FILES);
  p.sh(
    'mkdir -p a b/glibc-hwcaps/x86-64-v2; gcc -shared -o a/liblow.so low.c; cp a/* b; cp a/* b/glibc-hwcaps/x86-64-v2',
  );
  const told = (runPath) => p.sh(`gcc -o prog main.c top.c -La -llow -Wl,-rpath,'${runPath}'; tlibtool --inspect prog`);
  t.match(told('b'), 'may find a library in b/glibc-hwcaps first');
  t.match(told('c/$LIB:a'), 'may find a library in c/$LIB first');
  t.notMatch(told('a:b'), 'may find');
});
