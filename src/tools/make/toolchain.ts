// The compilers and their flags: what install remembers of them, and which host they build for.
//
// After `make CC=clang`, a bare `sudo make install` may have to link again for another prefix, and must do so with clang.
import { isCross } from '../../config/hosts.ts';
import type { Config } from '../../config/settings.ts';
import { orUndefined } from '../../errors.ts';
import { findOnPath } from '../../path-search.ts';
import type { World } from '../../system/world.ts';
import type { LastBuild } from './records.ts';
import { type Definition, isTyped, listOf, type Request, valueOf, wordsOf } from './request.ts';
import { call, heading, literal, source, stop } from './syntax.ts';

const COMPILERS = ['CC', 'CXX'] as const;
type Compiler = (typeof COMPILERS)[number];

/** tlibtool reads these from the environment. */
const EXPORTED = ['AR', 'NM', 'RANLIB', 'STRIP'];
export const TOOLCHAIN: readonly string[] = [
  ...COMPILERS,
  ...EXPORTED,
  ...wordsOf('RC CPPFLAGS CFLAGS CXXFLAGS RCFLAGS LDFLAGS LDLIBS LIBTOOLFLAGS EXEEXT'),
  ...wordsOf('TLIBTOOL_COMPILE_ONCE TLIBTOOL_NO_WRAPPERS TLIBTOOL_RELOCATABLE'),
];

/** A variable as it stood at the include. */
interface Setting extends Definition {
  readonly name: string;
  readonly value: string | undefined;
  readonly givenBy: 'command line' | 'environment' | 'makefile';
}

/** The configuration of a compiler's command. Undefined if it cannot be run, which must not stop `make clean`. */
export type Configure = (command: string) => Promise<Config | undefined>;

export interface Toolchain {
  readonly lines: readonly string[];
  readonly config: Config | undefined;
  /** The variables of the command line that the last build had with the same value. */
  readonly repeated: readonly string[];
}

export async function settleToolchain(
  request: Request,
  lastBuild: LastBuild,
  world: World,
  configure: Configure,
): Promise<Toolchain> {
  const today = givenSettings(request, world);
  const last = readSettings(lastBuild.toolchainFile, world);
  const use = useOfLastBuild(request, world);
  const isEdited = lastBuild.isBeforeEdit(lastBuild.toolchainFile);
  const restored = use === 'none' ? [] : last.filter((setting) => stillHolds(setting, today, isEdited));
  const merged = [...today.filter(({ name }) => !restored.some((setting) => setting.name === name)), ...restored];
  const inForce = use === 'always' ? merged : today;
  const restoring = [...restored.map(assignment), `tlt.given := ${printSettings(merged)}`];
  const compilers = await matchCompilers(request, inForce, world, configure);
  return {
    config: compilers.config,
    repeated: today.filter((one) => last.some(({ name, text }) => name === one.name && text === one.text)).map(nameOf),
    lines: [
      heading('The toolchain'),
      `tlt.given := ${printSettings(today)}`,
      `tlt.remember = ${call('tlt.keep', literal(lastBuild.toolchainFile), '$(tlt.given)')}`,
      ...(restored.length ? restoring : []).flatMap((line) => (use === 'always' ? line : beneathInstall(line))),
      ...(use === 'always' ? ['export TLT_INSTALLING := yes'] : beneathInstall('export TLT_INSTALLING := yes')),
      ...compilers.lines,
    ],
  };
}

const nameOf = ({ name }: Setting): string => name;

/** A target's variables reach its prerequisites, by whatever goal the target itself is reached. */
function beneathInstall(line: string): string[] {
  return [`install: ${line}`, `install-%: ${line}`];
}

function useOfLastBuild(request: Request, { variable }: World): 'always' | 'beneath install' | 'none' {
  const goals = listOf(request, 'MAKECMDGOALS');
  const areAll = (pattern: RegExp): boolean => goals.length > 0 && goals.every((goal) => pattern.test(goal));
  // An install that has started this make, for a subdirectory, exports the variable.
  if (variable('TLT_INSTALLING') || areAll(/^(un)?install/) || areAll(/^(uninstall.*|\w*clean)$/)) return 'always';
  return goals.some((goal) => /^(all|check|\w*clean)$/.test(goal)) ? 'none' : 'beneath install';
}

/** A compiler counts even if the Makefile has set it, since that may have been by `$(CROSS_COMPILE)gcc`. */
function givenSettings(request: Request, { variable }: World): Setting[] {
  return TOOLCHAIN.flatMap((name): Setting[] => {
    const definition = request.definitions.get(name);
    if (!definition || definition.origin === 'default') return [];
    const value = request.values.get(name);
    const givenBy = isTyped(request, name) ? 'command line' : variable(name) === undefined ? 'makefile' : 'environment';
    if (isCompiler(name)) return [{ ...definition, text: value ?? '', isSimple: true, name, value, givenBy }];
    return givenBy === 'makefile' ? [] : [{ ...definition, name, value, givenBy }];
  });
}

function isCompiler(name: string): boolean {
  return COMPILERS.some((compiler) => compiler === name);
}

const RANK = { 'command line': 3, environment: 2, makefile: 1 };

function stillHolds(last: Setting, today: readonly Setting[], isEdited: boolean): boolean {
  const rival = today.find(({ name }) => name === last.name);
  if (rival && rival.givenBy !== 'makefile' && RANK[rival.givenBy] >= RANK[last.givenBy]) return false;
  if (last.origin !== 'file' && last.origin !== 'override') return true;
  // The Makefile has had a hand in the text. With := it may have put a directory into it.
  return !isEdited && (isCompiler(last.name) || !last.isSimple);
}

function assignment({ name, text, isSimple, givenBy }: Setting): string {
  const keyword = EXPORTED.includes(name) ? 'export ' : givenBy === 'command line' ? 'override ' : '';
  return `${keyword}${name} = ${isSimple ? literal(text) : source(text)}`;
}

/** JSON as one word with nothing in it that make or a shell would read. */
function printSettings(settings: readonly Setting[]): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(settings).replace(/[^"%-~]|[$#]/g, escaped);
}

function readSettings(file: string, { disk }: World): Setting[] {
  const isSetting = (one: Setting): boolean => TOOLCHAIN.includes(one.name) && typeof one.text === 'string';
  return orUndefined(() => (JSON.parse(disk.readText(file)) as Setting[]).filter(isSetting)) ?? [];
}

/** The names of a C compiler and of its C++ compiler. */
const PAIRS = ['gcc g++', 'clang clang++', 'cc c++', 'emcc em++', 'icx icpx'].map(wordsOf);

/** `ccache arm-linux-gnueabi-gcc-12 -mthumb` gives `ccache arm-linux-gnueabi-g++-12 -mthumb`, if there is one. */
function counterpart(command: string, wanted: Compiler, world: World): string | undefined {
  const words = wordsOf(command);
  for (const [at, word] of words.entries()) {
    const [, start, name, end] = /^(.*[-/\\]|)([a-z+]+)((?:-[\d.]+|-posix|-win32)*(?:\.exe)?)$/.exec(word) ?? [];
    const pair = PAIRS.find((names) => names[wanted === 'CXX' ? 0 : 1] === name);
    if (!pair || word.startsWith('-')) continue;
    const other = `${start}${pair[wanted === 'CXX' ? 1 : 0]}${end}`;
    const isProgram = !!findOnPath(word, world);
    // In `zig cc`, the name is no program's.
    if (at > 0 && !start ? true : isProgram && findOnPath(other, world))
      return words.map((one, place) => (place === at ? other : one)).join(' ');
  }
  return undefined;
}

/** If one of CC and CXX was given with more weight than the other, and builds for another host, the other must follow. */
async function matchCompilers(
  request: Request,
  settings: readonly Setting[],
  world: World,
  configure: Configure,
): Promise<Pick<Toolchain, 'lines' | 'config'>> {
  const setting = (name: string): Setting | undefined => settings.find((one) => one.name === name);
  const value = (name: string): string => setting(name)?.value?.trim() ?? valueOf(request, name);
  const weight = (name: Compiler): number =>
    setting(name) ? (setting(name)!.origin === 'file' ? 2 : RANK[setting(name)!.givenBy]) : 0;
  const [leader, follower] = weight('CXX') > weight('CC') ? (['CXX', 'CC'] as const) : COMPILERS;
  const config = await configure(`${value(leader)} ${value(leader === 'CC' ? 'CFLAGS' : 'CXXFLAGS')}`);
  if (!config || weight(leader) === weight(follower)) return { config, lines: [] };

  const isNamedForHost = /(^|[\s/])\w+-[\w.]+-[\w.-]*(gcc|g\+\+|clang)/.test(value(leader));
  if (!config.cross && !isNamedForHost) return { config, lines: [] };
  const matching = weight(follower) ? undefined : counterpart(value(leader), follower, world);
  const isForHost = async (command: string): Promise<boolean> => {
    const other = await configure(`${command} ${value(follower === 'CC' ? 'CFLAGS' : 'CXXFLAGS')}`);
    return !!other && !isCross(other.host, config.host);
  };
  if (matching && matching !== value(follower) && (await isForHost(matching)))
    return { config, lines: [`${follower} = ${literal(matching)}`] };
  if (await isForHost(value(follower))) return { config, lines: [] };
  const problem = `${leader} builds for ${config.host}, and ${follower} does not; set ${follower} to a compiler that does`;
  const isUnchanged = call('tlt.equal', `$(strip $(${follower}))`, '$(tlt.unfit)');
  return {
    config,
    lines: [
      `tlt.unfit := ${literal(value(follower))}`,
      `tlt.unfit.${follower} = $(if ${isUnchanged},${stop(problem)})`,
    ],
  };
}
