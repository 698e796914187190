// Builds the one configuration that planners see. Later wins: descriptor, probe, script, environment, options.
import { type Driver, parseDriver, tagOfCompiler } from '../driver/command.ts';
import { type DriverFamily, GCC_DIALECT } from '../driver/dialect.ts';
import { wordsWith } from '../driver/tokens.ts';
import { quoteAll, splitWords } from '../formats/shell.ts';
import { findOnPath, placesOnPath } from '../path-search.ts';
import { BUNDLE, rememberAnswer } from '../system/cache.ts';
import type { Disk } from '../system/disk.ts';
import type { Environment } from '../system/launch.ts';
import { requireTool } from '../system/processes.ts';
import type { World } from '../system/world.ts';
import { openCatalogue } from './descriptors.ts';
import { isCross, systemOf, thisMachine } from './hosts.ts';
import type { Answers } from './probe.ts';
import { findScript, type ProjectScript, tagOfConfiguredCompiler } from './script/find.ts';
import { descriptorImplied, scriptLayer } from './script/layer.ts';
import { type Config, type Layer, layerOf, typedSettings } from './settings.ts';

export interface ConfigQuery {
  readonly tags: readonly string[];
  readonly compileOnce: boolean;
  /** A script named on the command line, in place of the nearest one. */
  readonly script?: string | undefined;
  readonly driver?: Driver | undefined;
  /** For the modes that run no compiler: the host that their files were built for. */
  readonly host?: () => string | undefined;
  /** What configure has already decided. */
  readonly given?: Layer;
}

const TOOL_VARIABLES = {
  AR: 'AR',
  ARFLAGS: 'AR_FLAGS',
  AR_FLAGS: 'AR_FLAGS',
  NM: 'NM',
  RANLIB: 'RANLIB',
  STRIP: 'STRIP',
};

export async function loadConfig(query: ConfigQuery, world: World): Promise<Config> {
  const { script, searched } = findScript(query.script, world);
  const config = await configure(query, script, world);
  return { ...config, consulted: [...searched, ...config.consulted] };
}

export async function configure(query: ConfigQuery, script: ProjectScript | undefined, world: World): Promise<Config> {
  const { driver } = query;
  const { environment } = world;
  const catalogue = openCatalogue(world);
  const scriptValue = (name: string): string | undefined => script?.base.get(name)?.value || undefined;
  const compiler = driver?.name ?? parseDriver(splitWords(scriptValue('CC') ?? '')).name;
  const tag = chooseTag(query, script);
  const build = query.given?.get('build')?.text ?? scriptValue('build') ?? thisMachine();

  const probing = !scriptValue('host');
  const answers = probing ? await probe(driver, query.host?.() ?? catalogue.defaultHost(compiler) ?? build, world) : {};
  const host = query.given?.get('host')?.text ?? scriptValue('host') ?? answers.host!;
  const {
    layer: platform,
    consulted,
    warnings,
  } = catalogue.settingsFor({ host, tag, otherwise: script && descriptorImplied(script) }, compiler);
  const fromScript = script && scriptLayer(script, tag, compiler, platform);
  const written: Layer = new Map([
    ...platform,
    ...layerOf('this machine', { build, build_os: systemOf(build) }),
    ...layerOf(driver ? `asked of ${driver.name}` : 'this machine', { ...answers, host_os: systemOf(host) }),
    ...layerOf('the command line', {
      CC: driver && quoteAll(driver.words),
      lt_sysroot: probing ? sysrootFlag(driver, world.disk) : undefined,
    }),
    ...(fromScript?.layer ?? []),
    ...environmentLayer(environment),
    ...(query.given ?? []),
  ]);
  applyLibraryKinds(written, query, host);

  const settings = typedSettings(written);
  const cross = isCross(host, build);
  const buildStyle =
    cross && settings.path_style !== 'posix'
      ? catalogue.settingsFor({ host: build, tag }, '').layer.get('path_style')?.text
      : settings.path_style;
  return {
    ...settings,
    written,
    cross,
    pathConverter: pathConverter(settings.path_style, buildStyle, environment),
    warnings,
    script: script?.path,
    unreadable: fromScript?.unreadable ?? [],
    scriptTags: [...(script?.tags.keys() ?? [])],
    consulted: [
      BUNDLE,
      ...consulted,
      ...(probing && driver ? driver.words.flatMap((word) => placesSearched(word, world)) : []),
    ],
  };
}

/** For reading a command's response files, which has to come before the rest is known. */
export function familyOf(compiler: string, world: World): DriverFamily {
  return typedSettings(openCatalogue(world).settingsFor({ host: thisMachine(), tag: 'CC' }, compiler).layer)
    .driver_family;
}

/** Each place where `name` is looked for on PATH, up to and with the first that has it. */
function placesSearched(name: string, world: World): string[] {
  const places = placesOnPath(name, world);
  return places.slice(0, places.findIndex(world.disk.isExecutable) + 1 || undefined);
}

function chooseTag({ tags, driver }: ConfigQuery, script: ProjectScript | undefined): string {
  const named = tags.findLast((tag) => !tag.startsWith('disable-'));
  if (named || !driver) return named ?? 'CC';
  return (script && tagOfConfiguredCompiler(script, driver.words)) ?? tagOfCompiler(driver.name) ?? 'CC';
}

async function probe(driver: Driver | undefined, fallbackHost: string, world: World): Promise<Answers> {
  const { environment } = world;
  if (!driver && !isCross(fallbackHost, thisMachine())) return { host: fallbackHost };
  if (driver) requireTool(driver.words[0]!, world);
  const compiler = driver && [...driver.words, ...wordsWith('target', driver.args, GCC_DIALECT)];
  const programs = (driver?.words ?? []).map((word) => findOnPath(word, world) ?? word);
  const surroundings = ['PATH', 'LIBRARY_PATH', 'COMPILER_PATH', 'GCC_EXEC_PREFIX'].map((name) => environment[name]);
  return rememberAnswer(world, JSON.stringify([compiler, fallbackHost, surroundings]), programs, async () => {
    const { findTools, probeCompiler } = await import('./probe.ts');
    return compiler
      ? probeCompiler(compiler, driver.name, fallbackHost)
      : { host: fallbackHost, ...(await findTools(fallbackHost)) };
  });
}

function sysrootFlag(driver: Driver | undefined, disk: Disk): string | undefined {
  const flags = wordsWith('target', driver?.args ?? [], GCC_DIALECT);
  const at = flags.findLastIndex((word) => word.startsWith('--sysroot'));
  const path = flags[at] === '--sysroot' ? flags[at + 1] : flags[at]?.slice('--sysroot='.length);
  return path && disk.absolute(path).replace(/\/$/, '');
}

function environmentLayer(environment: Environment): Layer {
  const layer: Layer = new Map();
  for (const [variable, name] of Object.entries(TOOL_VARIABLES)) {
    const text = environment[variable]?.trim();
    if (text) layer.set(name, { text, origin: `$${variable}` });
  }
  const once = environment.TLIBTOOL_COMPILE_ONCE;
  if (once)
    layer.set('compile_once', { text: /^(0|no|false)$/.test(once) ? 'no' : 'yes', origin: '$TLIBTOOL_COMPILE_ONCE' });
  return layer;
}

/** Settles which kinds of library are built. There is always at least one. */
function applyLibraryKinds(written: Layer, { tags, compileOnce }: ConfigQuery, host: string): void {
  const set = (name: string, text: string, origin: string): unknown => written.set(name, { text, origin });
  if (compileOnce) set('compile_once', 'yes', '--compile-once');
  if (tags.includes('disable-static')) set('build_old_libs', 'no', '--tag=disable-static');
  if (tags.includes('disable-shared')) set('build_libtool_libs', 'no', '--tag=disable-shared');
  if (!written.get('shared_flag_spec')?.text)
    set('build_libtool_libs', 'no', `no descriptor says how to link them for ${host}`);
  if (written.get('build_libtool_libs')?.text !== 'yes' && written.get('build_old_libs')?.text !== 'yes') {
    set('build_old_libs', 'yes', 'shared libraries are off');
  }
}

function pathConverter(hostStyle: string, buildStyle: string | undefined, environment: Environment): string[] {
  const cygpath = environment.LT_CYGPATH;
  if (hostStyle === 'windows' && buildStyle === 'cygwin') return [cygpath || 'cygpath', '-w'];
  return hostStyle === 'cygwin' && buildStyle !== 'cygwin' && cygpath ? [cygpath, '-u'] : [];
}
