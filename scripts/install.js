// `npm run install-global`: installs this checkout as a global package. npm 12 refuses git addresses and runs no scripts
// of what it installs, so this packs the checkout, installs that file, and then does what `postinstall` would have.
// Where the executable can be built, it takes the place of the Node form within that package, so npm removes either.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildExecutable, PREFIX } from './executable.js';
import { npm } from './npm.js';

const ONLY_FOR_NODE = ['dist/main.cjs', 'dist/start.cjs', 'share/recipes', 'share/start-node.sh'];

function putExecutableInto(root) {
  const core = join(root, 'dist/tlibtool-core');
  copyFileSync(join(PREFIX, 'libexec/tlibtool/tlibtool-core'), core);
  writeFileSync(join(root, 'bin/tlibtool'), execFileSync('sh', ['packaging/command.sh', core, root]));
  for (const path of ONLY_FOR_NODE) rmSync(join(root, path), { recursive: true });
}

process.chdir(`${import.meta.dirname}/..`);
const directory = mkdtempSync(join(tmpdir(), 'tlibtool-'));
try {
  await import('./prepare.js');
  npm('pack', '--silent', '--ignore-scripts', `--pack-destination=${directory}`);
  npm('install', '--global', '--ignore-scripts', '--no-audit', join(directory, readdirSync(directory)[0]));
  const installed = join(npm('root', '--global').trim(), 'tlibtool');
  execFileSync(process.execPath, [join(installed, 'scripts/windows-commands.js')], { stdio: 'inherit' });
  const hasExecutable = buildExecutable();
  if (hasExecutable) putExecutableInto(installed);
  console.log(`tlibtool is installed in ${installed}, as ${hasExecutable ? 'the executable' : 'the Node form'}`);
} catch (error) {
  // A command that failed has said why.
  if (!('status' in error)) throw error;
  process.exitCode = 1;
} finally {
  rmSync(directory, { recursive: true, force: true });
}
