import { execFileSync } from 'node:child_process';

/** Runs the npm that has started us, and gives its output. On Windows `npm` is a batch file, which Node does not start. */
export function npm(...args) {
  const { npm_execpath: script = '' } = process.env;
  const [program, ...first] = script.includes('npm-cli') ? [process.execPath, script] : ['npm'];
  return execFileSync(program, [...first, ...args], { stdio: ['ignore', 'pipe', 'inherit'], encoding: 'utf8' });
}
