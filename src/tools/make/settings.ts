// The answer to make's first question: the variables that the Makefile's lists may use, and those that our recipes need.
import { unique } from '../../collections.ts';
import { SWITCHES, variableFor } from '../../options/switches.ts';
import { dirname, isAbsolute } from '../../paths.ts';
import type { Disk } from '../../system/disk.ts';
import type { World } from '../../system/world.ts';
import { type Configure, printHost } from './host.ts';
import { isRefusable } from './mistakes.ts';
import { mentions, type OwnAssignment, OwnText } from './own-text.ts';
import { KINDS, LANGUAGES, LISTS, TARGET_LISTS } from './project.ts';
import { LastBuild } from './records.ts';
import { isTyped, type Request, wordsOf } from './request.ts';
import { call, heading, literal, named, reference, source } from './syntax.ts';
import { settleToolchain, TOOLCHAIN } from './toolchain.ts';

const DIRECTORIES = {
  prefix: '/usr/local',
  exec_prefix: '$(prefix)',
  bindir: '$(exec_prefix)/bin',
  libdir: '$(exec_prefix)/lib',
  includedir: '$(prefix)/include',
  datarootdir: '$(prefix)/share',
  datadir: '$(datarootdir)',
  pkgdatadir: '$(datadir)$(if $(call tlt.get,PACKAGE),/$(PACKAGE))',
  mandir: '$(datarootdir)/man',
  moduledir: '$(libdir)',
  pkgconfigdir: '$(libdir)/pkgconfig',
};
const TOOLS = {
  LIBTOOL: '$(tlt.tool)',
  INSTALL: 'install',
  INSTALL_PROGRAM: '$(INSTALL)',
  INSTALL_DATA: '$(INSTALL) -m 644',
};

const LINK_SWITCHES = [SWITCHES.noWrappers[0], SWITCHES.relocatable[0]];
/** The options of tlibtool's that change no file, and those that change no object. */
const IDLE = `--quiet --silent --no-quiet --no-silent -v --verbose --no-verbose --debug --no-warnings -W% --warnings=% \
${SWITCHES.noFinish[0]} ${SWITCHES.omitLaFiles[0]}`;
const IDLE_IN_COMPILES = [...LINK_SWITCHES, SWITCHES.reuseLinks[0], SWITCHES.preserveDuplicates[0]];

export async function printSettings(request: Request, world: World, configure: Configure): Promise<string[]> {
  const own = new OwnText(request, world.disk);
  const defaults = { ...DIRECTORIES, ...TOOLS, srcdir: literal(directoryOfMakefile(own, world.disk) ?? '.') };
  const typed = [...request.definitions.keys()].filter((name) => isTyped(request, name));
  const places = typed.filter((name) => isPlace(name, request));
  const placeNames = unique([...Object.keys(DIRECTORIES), ...places, ...placesInEnvironment(own, world)]);
  const forBuilding = typed.filter((name) => !places.includes(name) && !isForInstall(name));
  const hasOwnChoices = forBuilding.some((name) => !TOOLCHAIN.includes(name));
  const situation = { request, own, world, hasOwnChoices };
  const toolchain = settleToolchain(situation, new LastBuild(own, world.disk));
  const unheeded = forBuilding.filter((name) => !toolchain.repeated.includes(name));
  const switched = (option: string): string =>
    `$(if $(filter $(tlt.on),${reference(variableFor(option), own)}),${option})`;
  const advice = `install takes $@ as it was built; to build it with ${unheeded.join(' and ')}, run make first`;
  return [
    heading('Defaults'),
    ...Object.entries(defaults).map(([name, text]) => printDefault(name, text, own)),
    ...toolchain.lines,
    ...(await printHost(toolchain.inForce, situation, configure)),
    heading('For the recipes'),
    `tlt.switches = $(strip ${[SWITCHES.compileOnce[0], ...LINK_SWITCHES].map(switched).join(' ')})`,
    'tlt.on := 1 y Y yes Yes YES true True TRUE on On ON',
    `tlt.given_options = ${reference('LIBTOOLFLAGS', own)} $(tlt.switches)`,
    `tlt.idle := ${IDLE}`,
    `tlt.idle.lo := $(tlt.idle) ${IDLE_IN_COMPILES.join(' ')}`,
    `tlt.places = ${placeNames.map((name) => `${name}=$(${name})`).join(' ')} ` +
      `$(filter ${SWITCHES.relocatable[0]},$(tlt.given_options))`,
    `tlt.unheeded = ${unheeded.length ? `$(warning ${advice})` : ''}`,
    ...Object.entries(LANGUAGES).map(([suffix, language]) => `tlt.language${suffix} := ${language}`),
    `tlt.target_lists := ${TARGET_LISTS.join(' ')}`,
    `tlt.kinds := ${KINDS.join(' ')}`,
    `tlt.always_wanted := ${LISTS.join(' ')} NOBASE_ROOT VPATH EXEEXT RC LIBTOOLFLAGS AM_LDFLAGS LDFLAGS LDLIBS`,
    `tlt.always_wanted += ${Object.keys(DIRECTORIES).join(' ')} tlt.unfit`,
    `tlt.always_wanted += ${[...request.definitions.keys()].filter(isRefusable).join(' ')}`,
    ...sparingTheShell(request),
  ];
}

/** Undefined if that is the current directory. */
export function directoryOfMakefile({ main }: OwnText, disk: Disk): string | undefined {
  return main && disk.real(dirname(main)) !== disk.cwd() ? dirname(main) : undefined;
}

function isPlace(name: string, { definitions }: Request): boolean {
  if (TOOLCHAIN.includes(name) || isForInstall(name)) return false;
  return name in DIRECTORIES || isAbsolute(definitions.get(name)!.text);
}

/** `sysconfdir=/opt/etc make install`, for a Makefile that says `sysconfdir ?= /etc`. */
function placesInEnvironment({ assignments }: OwnText, { variable }: World): string[] {
  return assignments
    .filter(({ name, operator }) => operator === '?=' && isAbsolute(variable(name) ?? ''))
    .map(({ name }) => name)
    .filter((name) => !TOOLCHAIN.includes(name) && !isForInstall(name));
}

function isForInstall(name: string): boolean {
  return /^(DESTDIR|INSTALL.*|V|SHELL|LIBTOOL|TESTS|TEST_RUNNER|TLT_.*)$/.test(name);
}

/** The Makefile's own default comes first, even if it follows the include. */
function printDefault(name: string, text: string, own: OwnText): string {
  const asksIfUnset = (condition: string): boolean =>
    wordsOf(condition).join(' ') === `ifndef ${name}` ||
    (/^ifeq.*(,\s*(undefined)?\)|"")$/.test(condition) &&
      (mentions(condition, name) || condition.includes(`origin ${name})`)));
  const isDefault = (one: OwnAssignment): boolean => one.operator === '?=' || one.conditions.some(asksIfUnset);
  const theirs = own.lateAssignmentsTo([name]).find(isDefault);
  if (!theirs) return `${name} ?= ${text}`;
  if (theirs.conditions.every(asksIfUnset)) return `${name} ?= ${theirs.text}`;
  // make looks at a pattern's variables only when it has read everything.
  return `%: ${name} ?= ${text}`;
}

/**
 * Comparing 1,000 commands must not run `CFLAGS = $(shell pkg-config --cflags a,b)` 1,000 times. So that becomes
 * `CFLAGS = $(call tlt.shell,CFLAGS,$(if ,,pkg-config --cflags a,b))`, where the `if` keeps commas in one argument.
 */
function sparingTheShell({ definitions }: Request): string[] {
  return [...definitions].flatMap(([name, { text, origin, isSimple }]) => {
    if (origin !== 'file' || isSimple || /[\n#]|\\$/.test(text)) return [];
    const spared = withSparedShell(text, named(name));
    return spared === text ? [] : [`${named(name)} = ${source(spared)}`];
  });
}

function withSparedShell(text: string, name: string): string {
  const start = text.search(/(?<!\$)\$\(shell\s/);
  if (start < 0) return text;
  let depth = 0;
  for (const { 0: bracket, index } of text.slice(start).matchAll(/[()]/g)) {
    if ((depth += bracket === '(' ? 1 : -1)) continue;
    const command = text.slice(start + '$(shell '.length, start + index);
    const rest = withSparedShell(text.slice(start + index + 1), `${name}.next`);
    return text.slice(0, start) + call('tlt.shell', name, `$(if ,,${command})`) + rest;
  }
  return text;
}
