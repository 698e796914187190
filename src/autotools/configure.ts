// The two calls that our m4 macros make. Each reads `name=value` lines; a name that it does not know is passed over,
// so that macros and tool of different versions work together.
import { configure } from '../config/load.ts';
import { allSettings, gnuFacts } from '../config/report.ts';
import { type Config, layerOf, settingNamed } from '../config/settings.ts';
import { parseDriver } from '../driver/command.ts';
import { UserError } from '../errors.ts';
import { quote, splitWords } from '../formats/shell.ts';
import type { Step } from '../plan/steps.ts';
import { launch } from '../system/launch.ts';
import type { World } from '../system/world.ts';
import { printProjectScript, type Values } from '../wrappers/project-script.ts';

/** The variable of configure that holds each tag's compiler. */
const TAG_COMPILERS = {
  CXX: 'CXX',
  F77: 'F77',
  FC: 'FC',
  GO: 'GOC',
  GCJ: 'GCJ',
  RC: 'RC',
  OBJC: 'OBJC',
  OBJCXX: 'OBJCXX',
};
/** The one setting that a package empties on purpose. Any other empty value means "find out". */
const MAY_BE_EMPTY = ['hardcode_libdir_flag_spec', 'lt_sysroot'];

type Variables = Readonly<Record<string, string | undefined>>;

export function parseVariables(input: string): Variables {
  const entries = input.split(/\n(?=\w+=)/).map((entry) => /^(\w+)=(.*)/s.exec(entry.trim()));
  return Object.fromEntries(
    entries.flatMap((match) => (match ? [[match[1], match[2]!.replaceAll('\n', ' ').trim()]] : [])),
  ) as Variables;
}

async function configFor(variables: Variables, tag: string, world: World): Promise<Config> {
  const command = splitWords([variables.CC || 'cc', variables.CFLAGS, variables.CPPFLAGS, variables.LDFLAGS].join(' '));
  const decided = Object.entries(variables).filter(([name, text]) => {
    const setting = settingNamed(name);
    return setting?.fromScript && (text || MAY_BE_EMPTY.includes(name)) && setting.read(text!) !== undefined;
  });
  const given = layerOf('configure', Object.fromEntries(decided));
  const config = await configure(
    { tags: [tag], compileOnce: false, driver: parseDriver(command), given },
    undefined,
    world,
  );
  return given.has('link_all_deplibs') ? config : allowingIndirectUse(config);
}

/** Under GNU's macros a program may call a library that it names only indirectly, and packages have come to do so. */
function allowingIndirectUse(config: Config): Config {
  if (config.link_all_deplibs !== 'no' || config.as_needed_flag_spec.empty) return config;
  const written = new Map([...config.written, ...layerOf('configure', { link_all_deplibs: 'unknown' })]);
  return { ...config, written, link_all_deplibs: 'unknown' };
}

/** Whether a project's script has a line for this name. */
export function belongsInScript(name: string, config: Config): boolean {
  return !!settingNamed(name)?.fromScript || name === 'exeext' || name in gnuFacts(config);
}

/** sh assignments of what the probe found, each name with `tlt_` before it. */
export async function answerConfigure(variables: Variables, world: World): Promise<string> {
  const config = await configFor(variables, 'CC', world);
  const answers = [...allSettings(config, world)].map(([name, { text }]) => `tlt_${name}=${quote(text)}\n`);
  return `${answers.join('')}tlt_tool=${quote(launch.launcher)}\n`;
}

export async function planScript(path: string | undefined, variables: Variables, world: World): Promise<Step[]> {
  if (!path) throw new UserError("'--write-script' needs a file name", 'give it as the next argument');
  const valuesFor = async (tag: string): Promise<Values> => {
    const config = await configFor(
      { ...variables, pic_flag: tag === 'CC' ? variables.pic_flag : variables[`pic_flag_${tag}`] },
      tag,
      world,
    );
    return new Map(
      [...allSettings(config, world)]
        .filter(([name]) => belongsInScript(name, config))
        .map(([name, { text }]) => [name, text]),
    );
  };
  const base = await valuesFor('CC');
  const tags = new Map<string, Values>();
  for (const [tag, variable] of Object.entries(TAG_COMPILERS)) {
    const compiler = variables[variable];
    if (!compiler || compiler === 'no') continue;
    const own = [...(await valuesFor(tag))].filter(([name, text]) => name === 'pic_flag' || text !== base.get(name));
    tags.set(tag, new Map([['CC', compiler], ...own]));
  }
  const content = printProjectScript(launch.launcher, base, tags);
  return [{ kind: 'write', path, content, executable: true, why: "keep the package's settings" }];
}
