// The two calls that our m4 macros make. Each reads `name=value` lines; a name that it does not know is passed over,
// so that macros and tool of different versions work together.
import { gnuFacts } from '../config/gnu-facts.ts';
import { configure } from '../config/load.ts';
import { shownLink } from '../config/probe.ts';
import { allSettings } from '../config/report.ts';
import { type Config, layerOf, settingNamed } from '../config/settings.ts';
import { canBeTried } from '../config/trial/probe-source.ts';
import { isGccByName } from '../config/trial/shared-libraries.ts';
import { parseDriver } from '../driver/command.ts';
import { GCC_DIALECT } from '../driver/dialect.ts';
import { LINK_LINE_QUESTION } from '../driver/interview.ts';
import { wordsWith } from '../driver/tokens.ts';
import { UserError } from '../errors.ts';
import { quote, quoteAll, splitWords } from '../formats/shell.ts';
import { lines } from '../formats/text.ts';
import { findOnPath } from '../path-search.ts';
import type { Step } from '../plan/steps.ts';
import type { World } from '../system/world.ts';
import { printProjectScript, type Values } from '../wrappers/project-script.ts';
import { printAssignments, printLanguage } from './variables.ts';

/** The variable of configure that holds each tag's compiler. */
const TAG_COMPILERS = {
  CXX: 'CXX',
  F77: 'F77',
  FC: 'FC',
  GO: 'GOC',
  GCJ: 'GCJ',
  RC: 'RC',
  ML64: 'ML64',
  OBJC: 'OBJC',
  OBJCXX: 'OBJCXX',
};
/** The settings that may be empty on purpose. Any other empty value means "find out". */
const MAY_BE_EMPTY = ['hardcode_libdir_flag_spec', 'lt_sysroot'];

type Variables = Readonly<Record<string, string | undefined>>;

export function parseVariables(input: string): Variables {
  const entries = input.split(/\n(?=\w+=)/).map((entry) => /^(\w+)=(.*)/s.exec(entry.trim()));
  return Object.fromEntries(
    entries.flatMap((match) => (match ? [[match[1], match[2]!.replaceAll('\n', ' ').trim()]] : [])),
  ) as Variables;
}

/** A language whose compiler is not chosen yet, or is missing, gets the answers of C's. */
function compilerOf(variables: Variables, tag: string, world: World): string[] {
  const ofC = splitWords([variables.CC || 'cc', variables.CFLAGS, variables.CPPFLAGS, variables.LDFLAGS].join(' '));
  const own = tag !== 'CC' && canBeTried(tag) ? splitWords(variables[tag] ?? '') : [];
  if (!own[0] || !findOnPath(own[0], world)) return ofC;
  return isGccByName(parseDriver(own).name)
    ? [...own, ...wordsWith('target', parseDriver(ofC).args, GCC_DIALECT)]
    : own;
}

/** The C++ or Fortran run-time libraries. Packages link C programs with them, to use a mixed convenience library. */
async function runTimeLibraries(config: Config): Promise<Values> {
  const words = config.interview && config.driver_family === 'gcc' ? await shownLink(await config.interview()) : [];
  const searched = words.filter((word) => /^-L./.test(word));
  return new Map([
    ['postdeps', words.filter((word) => /^-l(?!to_)[^/]+$/.test(word)).join(' ')],
    ['compiler_lib_search_path', searched.join(' ')],
    ['compiler_lib_search_dirs', searched.map((word) => word.slice(2)).join(' ')],
  ]);
}

async function languageValues(variables: Variables, tag: string, world: World): Promise<Values> {
  const config = await configFor(variables, tag, world);
  return new Map([
    ...scriptValues(config, world),
    ...(tag !== 'CC' && variables[tag] ? await runTimeLibraries(config) : []),
  ]);
}

async function configFor(variables: Variables, tag: string, world: World): Promise<Config> {
  const command = compilerOf(variables, tag, world);
  const decided = Object.entries(variables).filter(([name, text]) => {
    const setting = settingNamed(name);
    return setting?.fromScript && (text || MAY_BE_EMPTY.includes(name)) && setting.read(text!) !== undefined;
  });
  const given = layerOf('configure', Object.fromEntries(decided));
  const config = await configure({ tags: [tag], switches: {}, driver: parseDriver(command), given }, undefined, world);
  return given.has('link_all_deplibs') ? config : allowingIndirectUse(config);
}

/** Under GNU's macros a program may call a library that it names only indirectly, and packages have come to do so. */
function allowingIndirectUse(config: Config): Config {
  if (config.link_all_deplibs !== 'no' || config.as_needed_flag_spec.empty) return config;
  const written = new Map([...config.written, ...layerOf('configure', { link_all_deplibs: 'unknown' })]);
  return { ...config, written, link_all_deplibs: 'unknown' };
}

function scriptValues(config: Config, world: World): Map<string, string> {
  const facts = gnuFacts(config);
  const belongs = (name: string): boolean => !!settingNamed(name)?.fromScript || name === 'exeext' || name in facts;
  return new Map([...allSettings(config, world)].flatMap(([name, { text }]) => (belongs(name) ? [[name, text]] : [])));
}

/** Packages run `$LD -r` on the compiler's objects, so LD has to name the emulation (-m) that the compiler would. */
async function linkerFor(config: Config, variables: Variables, world: World): Promise<string | undefined> {
  if (variables.LD || !config.with_gnu_ld || config.driver_family !== 'gcc') return variables.LD;
  const flags = wordsWith('machine', splitWords(`${variables.CC} ${variables.CFLAGS ?? ''}`), GCC_DIALECT);
  const { errorOutput } = await world.ask([...config.CC, ...flags, ...LINK_LINE_QUESTION]);
  const emulation = / "?-m"? "?(\w+)/.exec(errorOutput)?.[1];
  return quoteAll([findOnPath(config.LD[0]!, world) ?? config.LD[0]!, ...(emulation ? ['-m', emulation] : [])]);
}

/** The probe's results as sh assignments, each name prefixed `tlt_`. `tlt_assignments` holds GNU's variables. */
export async function answerConfigure(given: Variables, world: World): Promise<string> {
  const { only_tag: chosen } = given;
  if (chosen) return lines(`tlt_language=${quote(printLanguage(chosen, await languageValues(given, chosen, world)))}`);
  const variables = { ...given, LD: await linkerFor(await configFor(given, 'CC', world), given, world) };
  const config = await configFor(variables, 'CC', world);
  const byTag = new Map<string, Values>();
  for (const tag of ['CC', 'CXX', 'F77', 'FC']) byTag.set(tag, await languageValues(variables, tag, world));
  const answers = [...allSettings(config, world)].map(([name, { text }]) => `tlt_${name}=${quote(text)}`);
  return lines(
    answers,
    `tlt_tool=${quote(world.installation.program)}`,
    `tlt_assignments=${quote(printAssignments(byTag, config, world))}`,
  );
}

export async function planScript(path: string | undefined, variables: Variables, world: World): Promise<Step[]> {
  if (!path) throw new UserError("'--write-script' needs a file name", 'give it as the next argument');
  const valuesFor = async (tag: string): Promise<Values> => {
    const pic_flag = tag === 'CC' ? variables.pic_flag : variables[`pic_flag_${tag}`];
    const values = scriptValues(await configFor({ ...variables, pic_flag }, tag, world), world);
    // What configure.ac has changed for C holds for the other languages too, unless it changed theirs.
    for (const name of values.keys()) {
      const changed = variables[`changed_${name}_${tag}`] ?? variables[`changed_${name}`];
      if (changed !== undefined) values.set(name, changed);
    }
    return values;
  };
  const base = await valuesFor('CC');
  const tags = new Map<string, Values>();
  for (const [tag, variable] of Object.entries(TAG_COMPILERS)) {
    const compiler = variables[variable];
    if (!compiler || compiler === 'no') continue;
    const own = [...(await valuesFor(tag))].filter(([name, text]) => name === 'pic_flag' || text !== base.get(name));
    tags.set(tag, new Map([['CC', compiler], ...own]));
  }
  const content = printProjectScript(world.installation.program, base, tags);
  return [{ kind: 'write', path, content, executable: true, why: "keep the package's settings" }];
}
