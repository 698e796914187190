// usage: node scripts/executable.js
// Builds the executable from this checkout into build/, if an engine can be had. That is the system's, or else
// conda-forge's. If it cannot, this says in one line what to install, and the Node form has to do.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { writeSourceTree } from './source-tree.js';

export const PREFIX = join(dirname(import.meta.dirname), 'build');
const LOG = join(PREFIX, 'log');
/** configure's status if all that it lacks is the engine. */
const NO_ENGINE = 2;

const isThere = (program) => !spawnSync(program, ['--version'], { stdio: 'ignore' }).error;

function mayUseConda() {
  return /^(0|n|no|false|off|)$/i.test(process.env.TLIBTOOL_NO_CONDA ?? '');
}

/** Gives what to do for it, if the executable cannot be had. `run` gives a command's status. */
function buildIn(scratch, run) {
  if (!isThere('make')) return 'install make';
  writeSourceTree(join(scratch, 'source'));
  let status = run('./configure');
  const engine = join(scratch, 'engine');
  const conda = status === NO_ENGINE && mayUseConda() && ['micromamba', 'mamba', 'conda'].find(isThere);
  if (conda) {
    console.log(
      `Taking QuickJS from conda-forge with ${conda}, into a scratch directory; TLIBTOOL_NO_CONDA=1 turns that off.`,
    );
    if (run(conda, 'create', '--yes', '--prefix', engine, '--override-channels', '-c', 'conda-forge', 'quickjs') === 0)
      status = run('./configure', `--with-quickjs=${engine}`);
  }
  if (status === NO_ENGINE) return `install QuickJS of 2024 or later${conda ? '' : ', or micromamba'} (see ${LOG})`;
  if (status !== 0 && readFileSync(LOG, 'utf8').includes('Install a C compiler')) return 'install a C compiler';
  const works = status === 0 && run('make', 'install', `prefix=${PREFIX}`) === 0;
  // The executable has to do without this, and could not if the engine there were a shared library.
  rmSync(engine, { recursive: true, force: true });
  return works && run(join(PREFIX, 'bin/tlibtool'), '--version') === 0 ? undefined : `mend what ${LOG} shows`;
}

/** Whether PREFIX now has the executable. There is none for Windows. */
export function buildExecutable() {
  rmSync(PREFIX, { recursive: true, force: true });
  if (process.platform === 'win32') return false;
  mkdirSync(PREFIX);
  const scratch = mkdtempSync(join(tmpdir(), 'tlibtool-'));
  const log = openSync(LOG, 'w');
  try {
    // These would send the files elsewhere, if a make of the user's has started us.
    const env = { ...process.env, MAKEFLAGS: '', DESTDIR: '' };
    const options = { cwd: join(scratch, 'source'), env, stdio: ['ignore', log, log] };
    const remedy = buildIn(scratch, (program, ...words) => spawnSync(program, words, options).status);
    if (!remedy) return true;
    rmSync(join(PREFIX, 'bin'), { recursive: true, force: true });
    console.log(`tlibtool will run under Node. For the faster executable, ${remedy}, and run this again.`);
    return false;
  } finally {
    closeSync(log);
    rmSync(scratch, { recursive: true, force: true });
  }
}

if (realpathSync(process.argv[1]) === import.meta.filename) buildExecutable();
