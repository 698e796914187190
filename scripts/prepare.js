// npm's `prepare`: builds dist/, and first mends two things that go wrong in `npm install -g` from a git address.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { npm } from './npm.js';

process.chdir(`${import.meta.dirname}/..`);
const here = process.cwd();

/** Only what the build needs, in the releases of the lock file. The tools of the tests would take minutes on Windows. */
function installBuildTools() {
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const dependencies = Object.fromEntries(
    ['esbuild-wasm', 'cross-spawn', 'ini'].map((name) => [name, devDependencies[name]]),
  );
  const directory = resolve(mkdtempSync('node_modules-'));
  try {
    writeFileSync(`${directory}/package.json`, JSON.stringify({ dependencies }));
    copyFileSync('package-lock.json', `${directory}/package-lock.json`);
    // With --prefix, npm on Windows would install the current directory's package too.
    process.chdir(directory);
    npm('install', '--ignore-scripts', '--no-audit', '--global=false', '--location=project');
    process.chdir(here);
    rmSync('node_modules', { recursive: true, force: true });
    renameSync(`${directory}/node_modules`, 'node_modules');
  } finally {
    process.chdir(here);
    rmSync(directory, { recursive: true, force: true });
  }
}

// npm prepares its temporary clone with a nested `npm install`, which inherits -g and so installs no dependencies here.
if (!['esbuild', 'esbuild-wasm'].some((name) => existsSync(`node_modules/${name}`))) installBuildTools();

// Instead it links the global package to that clone, and the outer npm (11.19) would unpack through the link and then
// delete the clone. The nested npm still needs the link, so it goes when the outer one runs this script.
const installed = `${process.env.npm_config_global_prefix}/${process.platform === 'win32' ? '' : 'lib/'}node_modules/tlibtool`;
const inOuterNpm = /[/\\]git-clone\w+$/.test(here) && !process.env._PACOTE_NO_PREPARE_;
if (inOuterNpm && existsSync(installed) && realpathSync(installed) === here) {
  unlinkSync(installed);
  mkdirSync(installed);
}

await import('./build.js');
