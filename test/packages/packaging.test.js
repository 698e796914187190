// Installs the package as a user would, outside the checkout.
import t from 'tap';
import { project, ROOT } from '../support/project.js';

// npm needs the user's own configuration and cache, but not the settings of the npm that runs these tests.
const own = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(package|lifecycle|config_(local_|global_)?prefix)|NODE_OPTIONS|TAP)/.test(name),
);
const NPM_ENV = Object.fromEntries(own);

const COPY = `mkdir ../source; (cd "$ROOT" && tar cf - --exclude=node_modules --exclude=dist --exclude=.git --exclude=.tap .) | tar xf - -C ../source`;
const COMMIT = 'git init -q; git add -A; git -c user.name=test -c user.email=test@example.invalid commit -qm test';
const ROUTES = {
  'npm pack': 'ln -s "$ROOT/node_modules" .; npm pack; rm node_modules; npm install -g --prefix "$P" ./tlibtool-*.tgz',
  git: `${COMMIT}; cd ..; npm install -g --prefix "$P" "git+file://$PWD/source"`,
};

for (const [route, install] of Object.entries(ROUTES)) {
  t.test(`installed through ${route}, it builds the example and has its manual`, async (t) => {
    const p = project().copy(`${ROOT}/fixtures/hello`);
    p.sh(`${COPY}; cd ../source; ${install}; cd "${p.top}"; rm -rf source`, NPM_ENV);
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
