// `npm run install-global`: installs this checkout as a global package. npm 12 refuses git addresses and runs no scripts
// of what it installs, so this packs the checkout, installs that file, and then does what `postinstall` would have.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { npm } from './npm.js';

process.chdir(`${import.meta.dirname}/..`);
const directory = mkdtempSync(join(tmpdir(), 'tlibtool-'));
try {
  await import('./prepare.js');
  npm('pack', '--silent', '--ignore-scripts', `--pack-destination=${directory}`);
  npm('install', '--global', '--ignore-scripts', '--no-audit', join(directory, readdirSync(directory)[0]));
  const installed = join(npm('root', '--global').trim(), 'tlibtool');
  execFileSync(process.execPath, [join(installed, 'scripts/windows-commands.js')], { stdio: 'inherit' });
  console.log(`tlibtool is installed in ${installed}`);
} catch (error) {
  // A command that failed has said why.
  if (!('status' in error)) throw error;
  process.exitCode = 1;
} finally {
  rmSync(directory, { recursive: true, force: true });
}
