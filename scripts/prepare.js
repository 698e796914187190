// npm's `prepare`: builds dist/, and first mends two things that go wrong in `npm install -g` from a git address.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';

process.chdir(`${import.meta.dirname}/..`);
const here = process.cwd();

// npm prepares its temporary clone with a nested `npm install`, which inherits -g and so installs no dependencies here.
if (!existsSync('node_modules/esbuild')) {
  const local = ['--global=false', '--location=project', `--prefix=${here}`];
  // On Windows `npm` is a batch file, which Node does not start.
  const [npm, ...script] = /npm-cli/.test(process.env.npm_execpath)
    ? [process.execPath, process.env.npm_execpath]
    : ['npm'];
  execFileSync(npm, [...script, 'ci', '--include=dev', '--ignore-scripts', ...local], { stdio: ['ignore', 2, 2] });
}

// Instead it links the global package to that clone, and the outer npm (11.19) would unpack through the link and then
// delete the clone. The nested npm still needs the link, so it goes when the outer one runs this script.
const installed = `${process.env.npm_config_global_prefix}/${process.platform === 'win32' ? '' : 'lib/'}node_modules/tlibtool`;
const inOuterNpm = /[/\\]git-clone\w+$/.test(here) && !process.env._PACOTE_NO_PREPARE_;
if (inOuterNpm && existsSync(installed) && realpathSync(installed) === here) {
  unlinkSync(installed);
  mkdirSync(installed);
}

await import('./build.js');
