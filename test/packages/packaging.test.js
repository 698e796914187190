// Installs the package as a user would, outside the checkout.
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { cloneInto, NPM_ENV, NPM_RELEASES, npmOf, README_INSTALL } from './npm.js';
import { project, ROOT } from '../support/project.js';

const COMMIT = 'git init -q; git add -A; git -c user.name=test -c user.email=test@example.invalid commit -qm test';
const ROUTES = {
  'npm pack': 'ln -s "$ROOT/node_modules" .; npm pack; rm node_modules; npm install -g --prefix "$P" ./tlibtool-*.tgz',
  // npm 12 refuses a git address unless it is told to allow one.
  git: `${COMMIT}; cd ..; npm_config_allow_git=all npm install -g --prefix "$P" "git+file://$PWD/source"`,
  "the README's command": `export npm_config_prefix="$P" TLIBTOOL_NO_CONDA=1; ${README_INSTALL}`,
};

for (const [route, install] of Object.entries(ROUTES)) {
  t.test(`installed through ${route}, it builds the example and has its manual`, async (t) => {
    const p = project().copy(`${ROOT}/fixtures/hello`);
    p.sh(`${cloneInto('../source')}; cd ../source; ${install}; cd "${p.top}"; rm -rf source`, NPM_ENV);
    const installed = { PATH: `${p.prefix}/bin:${process.env.PATH}` };
    t.match(p.sh('tlibtool --print-makefile', installed), `${p.prefix}/lib/node_modules/tlibtool/share/`);
    t.equal(
      p.sh('make install prefix="$PWD/out" >/dev/null; ./hello; out/bin/hello', installed),
      'Hello from libgreet\nHello from libgreet',
    );
    t.match(p.sh('man tlibtool; man tlibtoolize', installed), /^TLIBTOOL\(1\)[^]*^TLIBTOOLIZE\(1\)/m);
    t.match(p.sh('ls "$(tlibtoolize --print-ac-dir)"', installed), 'tlibtool.m4');
  });
}

for (const major of NPM_RELEASES) {
  t.test(`the README's command, with npm ${major}`, needsConda('a Node for every npm'), async (t) => {
    const p = project({ '../tools/npm': `#!/bin/sh\nexec node ${npmOf(major)}/bin/npm-cli.js "$@"\n` });
    const PATH = `${p.prefix}/bin:${p.top}/tools:${conda('node/newest/bin')}:${process.env.PATH}`;
    const variables = { ...NPM_ENV, PATH, npm_config_prefix: p.prefix, TLIBTOOL_NO_CONDA: '1' };
    t.match(p.sh('npm --version', variables), new RegExp(`^${major}\\.`));
    p.sh(`${cloneInto('source')}; (cd source; ${README_INSTALL}); rm -rf source`, variables);
    t.match(p.sh('command -v tlibtool; tlibtool --self-test', variables), new RegExp(`^${p.prefix}/[^]*ok +uninstall`));
  });
}

t.test("the README's command gives the executable where an engine can be had", needsConda('micromamba'), async (t) => {
  const p = project({ '../tools/node': '#!/bin/sh\nexit 99\n', '../broken/make': '#!/bin/sh\n[ "$1" = --version ]\n' });
  const variables = { ...NPM_ENV, npm_config_prefix: p.prefix };
  const install = (before) => p.sh(`cd source; ${before} ${README_INSTALL}; "$P/bin/tlibtool" --version`, variables);
  p.sh(`${cloneInto('source')}; ln -s "$ROOT/node_modules" source`);

  t.match(
    install('PATH=$PWD/../../broken:$PATH'),
    /will run under Node. For the faster executable, mend what [^]*It is the Node form/,
  );
  t.match(install(''), /It is the executable/);
  const withNoNode = { PATH: `${p.prefix}/bin:${p.top}/tools:/usr/bin:/bin` };
  t.match(p.sh('rm -r source; tlibtool --self-test; tlibtoolize --version', withNoNode), /ok +uninstall/);
  t.equal(p.sh('npm uninstall -g tlibtool >/dev/null; files "$P"', variables), '');
});

t.test('an executable that needs the scratch directory is not handed out', needsConda('QuickJS'), async (t) => {
  const engine = conda('quickjs');
  const p = project({
    '../tools/micromamba': `#!/bin/sh
      [ "$1" = create ] || exit 0
      mkdir -p "$4/lib"; cp -R ${engine}/include "$4"
      cc -shared -o "$4/lib/libquickjs.so" -Wl,--whole-archive,${engine}/lib/quickjs/libquickjs.a,--no-whole-archive -lm`,
  });
  p.sh(`${cloneInto('source')}; ln -s "$ROOT/node_modules" source`);
  // On a machine that has an engine of its own, that one is taken, and serves as well.
  const said = p.sh('cd source; PATH=$PWD/../../tools:$PATH CFLAGS=-O0 scripts/start.sh');
  t.match(said, /ok +uninstall/);
});
