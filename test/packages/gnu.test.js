// Side by side with GNU libtool.
import fc from 'fast-check';
import t from 'tap';
import { drawsOf } from '../support/properties.js';
import { CHAIN, project } from '../support/project.js';
import { describeTree } from '../support/tree.js';

t.test('libltdl installs the same tree', async (t) => {
  const p = project().copy('/usr/share/libtool');
  // Debian ships the sources in one directory, with the helper scripts looked for one level up.
  p.sh(
    'cp -r build-aux ..; touch aclocal.m4 configure config-h.in Makefile.in; ./configure --enable-ltdl-install --prefix=/opt/ltdl; cp -a . ../ours',
  );
  p.sh('make -j2 install DESTDIR="$P/gnu"');
  p.sh(
    'cd ../ours; echo "exit 9" | sed -i "1r /dev/stdin" libtool; make -j2 install DESTDIR="$P/ours" LIBTOOL=tlibtool',
  );
  t.match(describeTree(p, '$P/gnu').join('\n'), /libltdl\.so\.7\.\d\.\d: lt_dlopen$/m);
  t.same(describeTree(p, '$P/ours'), describeTree(p, '$P/gnu'));
});

t.test('each links against, runs, installs and cleans what the other built', async (t) => {
  for (const [first, second] of [
    ['tlibtool', 'libtool'],
    ['libtool', 'tlibtool'],
  ]) {
    const p = project(CHAIN);
    p.sh(
      'ltcc *.c; ltlib liblow.la low.lo; ltlib libtop.la top.lo liblow.la; ltld -o theirs main.lo libtop.la; ltld -o libconv.la low.lo',
      { LT: first },
    );
    const env = { LT: second };
    t.equal(
      p.sh(
        'ltlib libmix.la top.lo libconv.la; ltld -o a main.lo libmix.la; ./a; ltld -o b main.lo libtop.la; ./b',
        env,
      ),
      '4242',
    );
    t.equal(p.sh('$LT --mode=execute ./theirs; $LT --mode=execute head -c4 theirs | tail -c3', env), '42ELF');
    p.sh('ltinstall liblow.la libtop.la "$P/lib"; ltinstall theirs "$P/bin"', env);
    t.equal(p.sh('runpath "$P/lib/libtop.so"'), `${p.prefix}/lib`);
    p.sh('$LT --mode=clean rm -f *.la *.lo a b theirs', env);
    t.equal(p.sh('find . -name "*.so" -o -name "*.o"; "$P/bin/theirs"', env), '42', `${second} after ${first}`);
  }
});

t.test('generated dependency graphs run and install alike', async (t) => {
  const node = fc.record({
    kind: fc.constantFrom('shared', 'shared', 'static', 'convenience', 'module'),
    uses: fc.array(fc.nat(), { maxLength: 2 }),
  });
  const FLAGS = {
    shared: '-rpath "$P/lib"',
    static: '-rpath "$P/lib" -static',
    convenience: '',
    module: '-rpath "$P/lib" -module -avoid-version',
  };

  for (const [run, nodes] of fc
    .sample(fc.array(node, { minLength: 5, maxLength: 5 }), { seed: 3, numRuns: drawsOf(4, 6) })
    .entries()) {
    // An archive that is merged into two libraries would be defined twice under either tool, so each has one user.
    const merged = new Set();
    const graph = nodes.map(({ kind, uses }, index) => {
      const usable = nodes.flatMap((other, at) =>
        at < index && other.kind !== 'module' && !merged.has(at) ? [at] : [],
      );
      const used = usable.length ? [...new Set(uses.map((pick) => usable[pick % usable.length]))] : [];
      for (const at of used) if (nodes[at].kind !== 'shared') merged.add(at);
      return { kind, index, used };
    });
    const direct = graph.filter(({ kind, index }) => kind !== 'module' && !merged.has(index)).map(({ index }) => index);
    const modules = graph.filter(({ kind }) => kind === 'module').map(({ index }) => index);
    const sum = (list) =>
      list
        .map((at) => `f${at}()`)
        .concat(1)
        .join(' + ');
    const declared = `int ${graph.map(({ index }) => `f${index}(void)`).join(', ')};\n`;
    const names = (list) => list.map((at) => `lib${at}.la`).join(' ');
    const p = project({
      ...Object.fromEntries(
        graph.map(({ index, used }) => [`${index}.c`, `${declared}int f${index}(void) { return 2 * (${sum(used)}); }`]),
      ),
      'main.c': `#include <dlfcn.h>\n#include <stdio.h>\n${declared}int main(int argc, char **argv) { printf("%d", ${sum(direct)});
        for (argv++; *argv; argv += 2) printf(" %d", ((int (*)(void)) dlsym(dlopen(argv[0], RTLD_NOW), argv[1]))()); }`,
    });
    const opened = (directory) => modules.map((at) => `"${directory}/lib${at}.so" f${at}`).join(' ');
    const build = `rm -rf .libs "$P"/*/*; ltcc *.c
      ${graph.map(({ kind, index, used }) => `ltld -o lib${index}.la ${index}.lo ${names(used)} ${FLAGS[kind]}`).join('\n')}
      ltld -o prog main.lo ${names(direct)}; ltld -static -o sprog main.lo ${names(direct)}
      ./prog ${opened('.libs')}; echo; ./sprog; echo
      ltinstall ${names(graph.filter(({ kind }) => kind !== 'convenience').map(({ index }) => index))} "$P/lib"; ltinstall prog sprog "$P/bin"
      "$P/bin/prog" ${opened('$P/lib')}`;
    const [ours, gnu] = ['tlibtool', 'libtool'].map((LT) => ({
      output: p.sh(build, { LT }),
      tree: describeTree(p, '$P'),
    }));
    t.same(ours, gnu, `graph ${run}: ${JSON.stringify(graph)}`);
  }
});
