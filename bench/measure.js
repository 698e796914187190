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

/** The times of all rounds. In arithmetic it stands for their median. */
class Timing {
  constructor(values) {
    this.sorted = values.toSorted((a, b) => a - b);
  }

  valueOf() {
    const { sorted } = this;
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  }

  toString() {
    const shown = (ms) => ms.toFixed(this < 1000 ? 1 : 0);
    return `${shown(+this).padStart(9)} ms   ${shown(this.sorted[0])} to ${shown(this.sorted.at(-1))}`;
  }
}

const FEWEST_ROUNDS = 3;

/**
 * The milliseconds of each contender: `{ cwd, run, before }`, where `before` is not timed. One round warms up, and each
 * later one starts with the next contender.
 * `run` is done `repeat` times in one shell, as make would, so that starting that shell counts for little.
 */
export function race(contenders, { rounds, repeat = 1 }) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  const order = Object.entries(contenders);
  for (let round = -1; round < Math.max(rounds, FEWEST_ROUNDS); round++, order.push(order.shift())) {
    for (const [name, { cwd, run, before }] of order) {
      if (before) sh(cwd, before);
      const loop = `exec >/dev/null; n=0; while [ $((n += 1)) -le ${repeat} ]; do ${run}\ndone`;
      const start = performance.now();
      sh(cwd, loop);
      if (round >= 0) times[name].push((performance.now() - start) / repeat);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, new Timing(values)]));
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
  for (const [name, timing] of Object.entries(times)) console.log(`  ${name.padEnd(44)}${timing}`);
  for (const [name, value, target] of ratios) {
    const verdict = target === undefined ? '' : `   target ${target}: ${value <= target ? 'met' : 'MISSED'}`;
    console.log(`  ${name.padEnd(44)}${value.toFixed(3).padStart(9)}${verdict}`);
  }
}

/** A row of `report` for each of our runtimes that ran. The target is for the executable. */
export function forOurs(times, title, ratio, target) {
  return ['tlibtool', 'executable']
    .filter((name) => name in times)
    .map((name) => [`${name}: ${title}`, ratio(times[name], name), name === 'executable' ? target : undefined]);
}

export function overheads(times, target) {
  const ofGnu = (time) => (time - times.floor) / (times.GNU - times.floor);
  return [
    ...forOurs(times, "overhead / GNU's", ofGnu, target),
    ...(times.peer ? [["peer: overhead / GNU's", ofGnu(times.peer)]] : []),
  ];
}
