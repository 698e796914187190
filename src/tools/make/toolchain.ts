// What install remembers of the last build: its compilers, their flags, and tlibtool's switches.
//
// After `make CC=clang`, a bare `sudo make install` may have to link again for another prefix, and must do so with clang.
import { orUndefined } from '../../errors.ts';
import type { World } from '../../system/world.ts';
import type { OwnText } from './own-text.ts';
import { spellingsOf } from './project.ts';
import type { LastBuild } from './records.ts';
import { type Definition, isTyped, listOf, type Request, valueOf, wordsOf } from './request.ts';
import { call, heading, literal, source } from './syntax.ts';

const COMPILERS = ['CC', 'CXX'];

/** tlibtool reads these from the environment. */
const EXPORTED = ['AR', 'NM', 'RANLIB', 'STRIP'];
export const TOOLCHAIN: readonly string[] = [
  ...COMPILERS,
  ...EXPORTED,
  ...wordsOf('RC CPPFLAGS CFLAGS CXXFLAGS RCFLAGS LDFLAGS LDLIBS LIBTOOLFLAGS EXEEXT'),
  ...wordsOf('TLIBTOOL_COMPILE_ONCE TLIBTOOL_NO_WRAPPERS TLIBTOOL_RELOCATABLE'),
];

/** A variable as it stood at the include. */
export interface Setting extends Definition {
  readonly name: string;
  readonly value: string | undefined;
  readonly givenBy: 'command line' | 'environment' | 'makefile';
}

export interface Toolchain {
  readonly lines: readonly string[];
  /** What the Makefile's lists will see. */
  readonly inForce: readonly Setting[];
  /** The variables of the command line that the last build had with the same value. */
  readonly repeated: readonly string[];
}

export interface Situation {
  readonly request: Request;
  readonly own: OwnText;
  readonly world: World;
  /** The command line sets variables that only the Makefile knows, and that may choose its compilers. */
  readonly hasOwnChoices: boolean;
}

export function settleToolchain(situation: Situation, lastBuild: LastBuild): Toolchain {
  const { request, world, hasOwnChoices } = situation;
  const today = givenSettings(request, world);
  const last = readSettings(lastBuild.toolchainFile, world);
  const purpose = purposeOf(situation);
  const isOtherMakefile = hasOwnChoices || lastBuild.isBeforeEdit(lastBuild.toolchainFile);
  const restored = purpose.startsWith('build')
    ? []
    : last.filter((setting) => stillHolds(setting, today, isOtherMakefile));
  const merged = [...today.filter(({ name }) => !restored.some((setting) => setting.name === name)), ...restored];
  const restoring = [...restored.map(assignment), `tlt.given := ${encodeSettings(merged)}`];
  const installing = [...restoring, 'export TLT_INSTALLING := yes'];
  const linesFor = {
    install: installing,
    clean: restoring,
    build: restoring,
    // With no variable of its own, `make all install` would drop those of the last build in silence.
    'build and install': [
      ...restoring,
      hasOwnChoices || today.some(isOfCommandLine) ? '' : 'tlt.installs_later := yes',
    ],
    unknown: [`tlt.given := ${encodeSettings(today)}`, ...installing.map((line) => `install install-strip: ${line}`)],
  };
  return {
    inForce: purpose === 'unknown' ? today : merged,
    repeated: today.filter((one) => last.some(({ name, text }) => name === one.name && text === one.text)).map(nameOf),
    lines: [
      heading('The toolchain'),
      `tlt.remember = ${call('tlt.keep', literal(lastBuild.toolchainFile), '$(tlt.given)')}`,
      ...linesFor[purpose],
    ],
  };
}

const nameOf = ({ name }: Setting): string => name;
const isOfCommandLine = ({ givenBy }: Setting): boolean => givenBy === 'command line';

type Purpose = 'install' | 'clean' | 'build' | 'build and install' | 'unknown';

/**
 * A target's variables reach its prerequisites, and so install's do by whatever goal it is reached. But they come too
 * late for the lists, and under -j they also reach what another goal is building. So we look where the goals lead.
 */
function purposeOf({ request, world, own }: Situation): Purpose {
  // An install that has started this make, for a subdirectory, exports the variable.
  if (world.variable('TLT_INSTALLING')) return 'install';
  const given = listOf(request, 'MAKECMDGOALS');
  const goals = given.length ? given : [valueOf(request, '.DEFAULT_GOAL') || 'all'];
  const isBuilt = (name: string): boolean =>
    /^(all|check)$|\.l[ao]$/.test(name) ||
    spellingsOf(name, ['SOURCES']).some((variable) => request.definitions.has(variable));
  const installs = (name: string): boolean => /^install([-_][\w-]*)?$/.test(name) && !isBuilt(name);
  const cleans = (name: string): boolean => /^([\w-]*clean|uninstall[\w-]*)$/.test(name);
  const reached = new Set(goals);
  for (const name of reached)
    if (!installs(name) && !isBuilt(name))
      for (const { prerequisites, conditions } of own.rulesFor(name))
        for (const next of prerequisites) if (!conditions.length || !installs(next)) reached.add(next);
  const names = [...reached];
  if (names.some(isBuilt)) return names.some(installs) ? 'build and install' : 'build';
  if (names.some(installs)) return reached.has('clean') ? 'build' : 'install';
  return goals.every(cleans) ? 'clean' : 'unknown';
}

/** A compiler counts even if the Makefile has set it, since that may have been by `$(CROSS_COMPILE)gcc`. */
function givenSettings(request: Request, { variable }: World): Setting[] {
  return TOOLCHAIN.flatMap((name): Setting[] => {
    const definition = request.definitions.get(name);
    if (!definition || definition.origin === 'default') return [];
    const value = request.values.get(name);
    const givenBy = isTyped(request, name) ? 'command line' : variable(name) === undefined ? 'makefile' : 'environment';
    if (COMPILERS.includes(name)) return [{ ...definition, text: value ?? '', isSimple: true, name, value, givenBy }];
    return givenBy === 'makefile' ? [] : [{ ...definition, name, value, givenBy }];
  });
}

const RANK = { 'command line': 3, environment: 2, makefile: 1 };

function stillHolds(last: Setting, today: readonly Setting[], isOtherMakefile: boolean): boolean {
  const rival = today.find(({ name }) => name === last.name);
  if (rival && rival.givenBy !== 'makefile' && RANK[rival.givenBy] >= RANK[last.givenBy]) return false;
  if (last.origin !== 'file' && last.origin !== 'override') return true;
  // The Makefile has had a hand in the text. With := it may have put a directory into it.
  return !isOtherMakefile && (COMPILERS.includes(last.name) || !last.isSimple);
}

function assignment({ name, text, isSimple, givenBy }: Setting): string {
  const keyword = EXPORTED.includes(name) ? 'export ' : givenBy === 'command line' ? 'override ' : '';
  return `${keyword}${name} = ${isSimple ? literal(text) : source(text)}`;
}

/** JSON as one word with nothing in it that make or a shell would read. */
function encodeSettings(settings: readonly Setting[]): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(settings).replace(/[^"%-~]|[$#]/g, escaped);
}

function readSettings(file: string, { disk }: World): Setting[] {
  const isSetting = (one: Setting): boolean => TOOLCHAIN.includes(one.name) && typeof one.text === 'string';
  return orUndefined(() => (JSON.parse(disk.readText(file)) as Setting[]).filter(isSetting)) ?? [];
}
