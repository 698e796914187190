// Timing commands turn about, so that a change in the machine's load falls on all of them alike.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');
const scratch = mkdtempSync(join(tmpdir(), 'tlibtool-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

// No NODE_ variable: some would slow the empty Node that we compare with, and flatter us.
const env = { PATH: `${ROOT}/bin:${process.env.PATH}`, HOME: scratch, LC_ALL: 'C' };

export function directory(name, files = {}) {
  const path = join(scratch, name);
  mkdirSync(path, { recursive: true });
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, file)), { recursive: true });
    writeFileSync(join(path, file), content, { mode: content.startsWith('#!') ? 0o755 : 0o644 });
  }
  return path;
}

export function sh(cwd, script) {
  const result = spawnSync('sh', ['-ec', script], { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (result.status !== 0) throw new Error(`in ${cwd}: ${script.slice(0, 300)}\n${result.stderr.slice(-2000)}`);
  return result.stdout;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * The median milliseconds of each contender: `{ cwd, run, before }`, where `before` is not timed.
 * `run` is done `repeat` times in one shell, as make would, so that starting that shell counts for little.
 */
export function race(contenders, { rounds, repeat = 1, warm = true }) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = warm ? -1 : 0; round < rounds; round++) {
    for (const [name, { cwd, run, before }] of Object.entries(contenders)) {
      if (before) sh(cwd, before);
      const loop = `exec >/dev/null; n=0; while [ $((n += 1)) -le ${repeat} ]; do ${run}\ndone`;
      const start = performance.now();
      sh(cwd, loop);
      if (round >= 0) times[name].push((performance.now() - start) / repeat);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

export function mapTools(tools, make) {
  return Object.fromEntries(Object.entries(tools).map(([name, command]) => [name, make(command, name)]));
}

/** tlibtool makes an archive in a scratch directory and then moves it. With no wrapper, ar writes it in place. */
export function archivingInPlace(command) {
  return command.replace(/[^\s/]+\.tmp\/(?=[^\s/]+\.a\b)/, '');
}

/** The tool commands in a log of tlibtool's: a call with no wrapper. */
export function bareCommands(log) {
  return [...log.matchAll(/^tlibtool: \w+: (.*)/gm)].map((match) => archivingInPlace(match[1]));
}

export function report(title, times, ratios) {
  console.log(`\n${title}`);
  for (const [name, ms] of Object.entries(times))
    console.log(`  ${name.padEnd(44)}${ms.toFixed(ms < 1000 ? 1 : 0).padStart(9)} ms`);
  for (const [name, value, target] of ratios) {
    const verdict = target === undefined ? '' : `   target ${target}: ${value <= target ? 'met' : 'MISSED'}`;
    console.log(`  ${name.padEnd(44)}${value.toFixed(3).padStart(9)}${verdict}`);
  }
}
