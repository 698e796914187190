// Installing on Windows, and the commands that stand in place of npm's own there.
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { cloneInto, NPM_ENV, NPM_RELEASES, npmOf, README_INSTALL } from './npm.js';
import { CHAIN, project } from '../support/project.js';
import { C, startWindows, wine } from '../support/wine.js';

t.test("the README's command, under Wine", needsConda("Windows' own tools"), async (t) => {
  startWindows(t);
  const p = project(CHAIN);
  p.sh(cloneInto('source'));
  // Linux's npm fetches what Windows' will need, since Wine may have no network.
  const registry = p.sh('npm config get registry', NPM_ENV);
  p.sh(
    `mkdir ahead; cp source/package*.json ahead; cd ahead; npm install --cache ../cache --ignore-scripts --no-audit`,
    NPM_ENV,
  );
  for (const major of NPM_RELEASES) {
    p.sh(`rm -rf ${C}/node/node_modules/npm source/dist; cp -R ${npmOf(major)} ${C}/node/node_modules/npm`);
    const cmd = (line) =>
      wine(p.write({ 'line.cmd': `@${line}\r\n` }), 'cmd /c line.cmd', {
        WINEPATH: `C:\\npm${major};C:\\node;C:\\mingw64\\bin`,
        npm_config_prefix: `C:\\npm${major}`,
        npm_config_registry: registry,
        npm_config_cache: `Z:${p.path('cache')}`,
        npm_config_offline: 'true',
      });
    t.match(cmd('npm --version').out, new RegExp(`^${major}\\.`, 'm'));
    t.match(cmd(`cd source && ${README_INSTALL}`), { status: 0, out: /is installed in/ }, `npm ${major}`);
    t.match(cmd('tlibtool compile gcc -c low.c'), { status: 0, out: /compile: gcc/ });
  }
});

t.test(
  'from PowerShell, a command gets the words that it gets with no tlibtool',
  needsConda('PowerShell'),
  async (t) => {
    const p = project({
      'as-windows.cjs': "Object.defineProperty(process, 'platform', { value: 'win32' });",
      'npm/tlibtool.ps1': 'node_modules/tlibtool/bin/tlibtool',
      'npm/node_modules/tlibtool/dist/start.cjs': 'console.log(JSON.stringify(process.argv.slice(3)))',
      'npm/node_modules/tlibtool/package.json': '{ "type": "module" }',
    });
    const scripts = 'npm/node_modules/tlibtool/scripts';
    p.sh(
      `mkdir ${scripts}; cp "$ROOT/scripts/windows-commands.js" ${scripts}; node -r ./as-windows.cjs ${scripts}/*.js`,
    );
    const words = `-IC:/dep -LD:\\lib -out:a.dll -o x --mode=link -version-info 1:0:0 -release 1.10 -DA=b:c /section:.text,ER '-Wl,-z,now' '^a|b' 'c d' '-x:' y`;
    p.write({ 'line.ps1': `node npm/node_modules/tlibtool/dist/start.cjs - ${words}\n./npm/tlibtool.ps1 ${words}\n` });
    const [plain, ours] = p.lines(`${conda('powershell/bin/pwsh')} -NoProfile -File line.ps1`, {
      DOTNET_ROOT: conda('powershell/lib/dotnet'),
      DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1',
      POWERSHELL_TELEMETRY_OPTOUT: '1',
      POWERSHELL_UPDATECHECK: 'Off',
    });
    t.match(plain, '"-IC:/dep"');
    t.equal(ours, plain);
  },
);
