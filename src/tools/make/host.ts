// The host that the compilers build for. `make CC=arm-linux-gnueabi-gcc` must not compile C++ with this machine's g++.
import { isCross } from '../../config/hosts.ts';
import type { Config } from '../../config/settings.ts';
import { findOnPath } from '../../path-search.ts';
import type { World } from '../../system/world.ts';
import { valueOf, wordsOf } from './request.ts';
import { call, heading, literal, stop, warning } from './syntax.ts';
import type { Setting, Situation } from './toolchain.ts';

/** The configuration of a compiler's command. Undefined if it cannot be run, which must not stop `make clean`. */
export type Configure = (command: string) => Promise<Config | undefined>;

/** How much of a choice a compiler was. */
const WEIGHT = { default: 0, set: 1, typed: 2 };

interface Compiler {
  readonly variable: 'CC' | 'CXX';
  readonly command: string;
  readonly weight: number;
  /** Its configuration, or that of another command with its flags. */
  readonly configure: (command?: string) => Promise<Config | undefined>;
}

const PAIRS = [
  { CC: 'gcc', CXX: 'g++' },
  { CC: 'clang', CXX: 'clang++' },
  { CC: 'cc', CXX: 'c++' },
  { CC: 'emcc', CXX: 'em++' },
];

export async function printHost(
  settings: readonly Setting[],
  situation: Situation,
  configure: Configure,
): Promise<string[]> {
  const c = readCompiler('CC', settings, situation, configure);
  const cxx = readCompiler('CXX', settings, situation, configure);
  const [leader, follower] = (await leads(cxx, c)) ? [cxx, c] : [c, cxx];
  const config = await leader.configure();
  return [
    heading('The host'),
    `TLIBTOOL_HOST := ${config?.host ?? ''}`,
    `EXEEXT ?= ${config?.exeext ?? ''}`,
    `tlt.windres := ${config?.cross ? `${config.host}-` : ''}windres`,
    ...(config && leader.weight ? await makeFollow(follower, leader, config, situation.world) : []),
  ];
}

function readCompiler(
  variable: Compiler['variable'],
  settings: readonly Setting[],
  { request, own }: Situation,
  configure: Configure,
): Compiler {
  const setting = (name: string): Setting | undefined => settings.find((one) => one.name === name);
  const valueNow = (name: string): string => setting(name)?.value?.trim() ?? valueOf(request, name);
  const isTyped = setting(variable)?.givenBy === 'command line';
  const late = !isTyped && own.lateAssignmentsTo([variable]).length ? own.expand(`$(${variable})`) : undefined;
  const isSetLate = !!late && !late.includes('$');
  const command = isSetLate ? late : valueNow(variable);
  const flags = valueNow(variable === 'CC' ? 'CFLAGS' : 'CXXFLAGS');
  return {
    variable,
    command,
    weight: isTyped ? WEIGHT.typed : isSetLate || setting(variable) ? WEIGHT.set : WEIGHT.default,
    configure: (other = command) => configure(`${other} ${flags}`),
  };
}

async function leads(one: Compiler, other: Compiler): Promise<boolean> {
  if (one.weight !== other.weight || !one.weight) return one.weight > other.weight;
  return !!(await one.configure())?.cross && !(await other.configure())?.cross;
}

async function makeFollow(follower: Compiler, leader: Compiler, config: Config, world: World): Promise<string[]> {
  // x86_64-linux-musl-gcc is no cross compiler on Linux, but g++ does not go with it.
  const isNamedForHost = /(^|[\s/])\w+-[\w.]+-[\w.-]*(gcc|g\+\+|clang)/.test(leader.command);
  if (!config.cross && !isNamedForHost && !follower.weight) return [];
  const fits = (other: Config | undefined): boolean => !!other && !isCross(other.host, config.host);
  const matching = follower.weight ? undefined : counterpart(leader, follower.variable, world);
  if (matching && fits(await follower.configure(matching))) return [`${follower.variable} = ${literal(matching)}`];
  const asItIs = await follower.configure();
  return fits(asItIs) || (!asItIs && !config.cross) ? [] : printComplaint(follower, leader, config.host);
}

/** It is made only if a target needs that compiler, and the Makefile has not set another since. */
function printComplaint({ variable, command, weight }: Compiler, leader: Compiler, host: string): string[] {
  const problem = `${leader.variable} builds for ${host}, and ${variable} does not; set ${variable} to a compiler that does`;
  const isUnchanged = call('tlt.equal', `$(strip $(${variable}))`, '$(strip $(tlt.unfit))');
  return [
    `tlt.unfit := ${literal(command)}`,
    // Two that were chosen alike may be meant to differ.
    `tlt.complaint = ${weight < leader.weight ? stop(problem) : warning(problem)}`,
    `tlt.unfit.${variable} = $(if ${isUnchanged},$(call tlt.once,unfit,tlt.complaint))`,
  ];
}

/** `ccache arm-linux-gnueabi-gcc-12 -mthumb` gives `ccache arm-linux-gnueabi-g++-12 -mthumb`, if there is one. */
function counterpart({ variable, command }: Compiler, wanted: Compiler['variable'], world: World): string | undefined {
  const words = wordsOf(command);
  for (const [at, word] of words.entries()) {
    const [, start, name, end] = /^(.*[-/\\]|)([a-z+]+)((?:-[\d.]+|-posix|-win32)*(?:\.exe)?)$/.exec(word) ?? [];
    const pair = PAIRS.find((names) => names[variable] === name);
    if (!pair || word.startsWith('-')) continue;
    const other = `${start}${pair[wanted]}${end}`;
    // In `zig cc`, the name is no program's.
    const isSubcommand = at > 0 && !start;
    if (isSubcommand || findOnPath(other, world))
      return words.map((one, place) => (place === at ? other : one)).join(' ');
  }
  return undefined;
}
