// Builds the one configuration that planners see. Later wins: descriptor, probe, script, environment, options.
import { once } from '../collections.ts';
import { type Driver, parseDriver, tagOfCompiler } from '../driver/command.ts';
import { type DriverFamily, GCC_DIALECT } from '../driver/dialect.ts';
import {
  type Interview,
  interview,
  LINK_LINE_QUESTION,
  MACHINE_QUESTION,
  VERSION_QUESTION,
} from '../driver/interview.ts';
import { wordsWith } from '../driver/tokens.ts';
import { quoteAll, splitWords } from '../formats/shell.ts';
import type { Environment } from '../system/host/host.ts';
import type { World } from '../system/world.ts';
import { type Described, openCatalogue } from './descriptors/catalogue.ts';
import { hasSystem, isCross, systemOf, thisMachine, withLoader } from './hosts.ts';
import { askHost, askIfRunPathYields, askOwnLink, askTools, findTools, linkerTakes, UNKNOWN_LINK } from './probe.ts';
import { findScript, type ProjectScript, tagOfConfiguredCompiler } from './script/find.ts';
import { descriptorImplied, isForCompiler, scriptLayer, valuesFor } from './script/layer.ts';
import { type Config, type Layer, layerOf, SETTINGS, typedSettings } from './settings.ts';
import { isGccByName, tryDriver } from './trial/shared-libraries.ts';
import { GUESSED, isMisjudged, learnDriver } from './trial/unknown-driver.ts';

export interface ConfigQuery {
  readonly tags: readonly string[];
  readonly compileOnce: boolean;
  /** A script named on the command line, in place of the nearest one. */
  readonly script?: string | undefined;
  /** Where the search for the nearest script starts, if not in the current directory. */
  readonly searchFrom?: string | undefined;
  readonly driver?: Driver | undefined;
  /** The call only compiles, so nothing is asked about linking. */
  readonly onlyCompiles?: boolean;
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
  return configure(query, findScript(query.script, query.searchFrom, world, query.driver?.words), world);
}

export async function configure(query: ConfigQuery, script: ProjectScript | undefined, world: World): Promise<Config> {
  const { driver, onlyCompiles } = query;
  const { environment } = world;
  const catalogue = openCatalogue(world);
  const scriptValue = (name: string): string | undefined => script?.base.get(name)?.value || undefined;
  const compiler = driver?.name ?? parseDriver(splitWords(scriptValue('CC') ?? '')).name;
  const tag = chooseTag(query, script);
  const build = query.given?.get('build')?.text ?? scriptValue('build') ?? thisMachine(world);
  const probing = !scriptValue('host');
  const configured = script && valuesFor(script, tag);
  const isUnconfigured = !script || !isForCompiler(configured!, compiler);
  // What stands behind a driver of an unknown name shows in its version.
  const isInDoubt =
    !isGccByName(compiler) && (isUnconfigured || GUESSED.some((name) => configured?.get(name)?.value === ''));
  const identifying = [
    ...(probing ? [MACHINE_QUESTION] : []),
    ...(onlyCompiles ? [] : [LINK_LINE_QUESTION]),
    ...(isInDoubt ? [VERSION_QUESTION] : []),
  ];
  const asked = driver && once(() => interview(driver, identifying, world));

  const host =
    query.given?.get('host')?.text ??
    scriptValue('host') ??
    (asked && (await askHost(await asked(), compiler))) ??
    query.host?.() ??
    catalogue.defaultHost(compiler) ??
    build;
  const describe = (described: string, otherwise: string | undefined): Described =>
    catalogue.settingsFor({ host: described, tag, otherwise }, compiler);
  let byName = describe(host, script && descriptorImplied(script));
  if (!script && !byName.layer.get('shared_flag_spec')?.text && (await makesElfLibraries(host, tag, asked)))
    byName = describe(host, 'elf');
  const linksElf = asked && !onlyCompiles && (probing || mayUseLibraries(driver)) && editsRunPaths(byName.layer);
  const ownLink = linksElf ? await askOwnLink(await asked()) : UNKNOWN_LINK;
  const { layer, warnings } =
    withLoader(host, ownLink.loader) === host ? byName : describe(withLoader(host, ownLink.loader), undefined);
  const misjudged = !isUnconfigured && isMisjudged(configured!, tag, layer);
  const { platform, overrulesGuess, remarks } = asked
    ? await learnDriver({ name: compiler, tag, platform: layer, isUnconfigured, isMisjudged: misjudged }, asked)
    : { platform: layer, overrulesGuess: false, remarks: [] };
  const answers =
    !probing || onlyCompiles
      ? {}
      : {
          ...(asked ? await askTools(await asked(), host, world) : await findTools(host, world)),
          shlibpath_overrides_runpath: linksElf ? await askIfRunPathYields(await asked()) : undefined,
          allow_undefined_flag: asked && (await undefinedFlagFor(await asked(), platform)),
        };

  const fromScript = script && scriptLayer(script, tag, compiler, platform, overrulesGuess);
  const written: Layer = new Map([
    ...platform,
    ...layerOf('this machine', { build, build_os: systemOf(build) }),
    ...layerOf(driver ? `asked of ${driver.name}` : 'this machine', { host, ...answers, host_os: systemOf(host) }),
    ...layerOf('the command line', {
      CC: driver && quoteAll(driver.words),
      lt_sysroot: probing ? sysrootFlag(driver, world) : undefined,
    }),
    ...(fromScript?.layer ?? []),
    ...environmentLayer(world),
    ...(query.given ?? []),
  ]);
  applyLibraryKinds(written, query, host);
  const { commandLimit } = world.host;
  if (SETTINGS.max_cmd_len.read(written.get('max_cmd_len')!.text)! > commandLimit)
    written.set('max_cmd_len', { text: String(commandLimit), origin: 'this machine' });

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
    // On Windows the host's own table of mounts does this.
    pathConverter: !world.host.isPosix ? [] : pathConverter(settings.path_style, buildStyle, environment),
    warnings,
    remarks,
    tag,
    script: script?.path,
    unreadable: fromScript?.unreadable ?? [],
    scriptTags: [...(script?.tags.keys() ?? [])],
    ownLink,
    interview: asked,
  };
}

/** For a host that no descriptor names. The modes that run no compiler find such libraries already made, or none. */
async function makesElfLibraries(
  host: string,
  tag: string,
  asked: (() => Promise<Interview>) | undefined,
): Promise<boolean> {
  return hasSystem(host) && (!asked || !!(await tryDriver(await asked(), tag)));
}

async function undefinedFlagFor(compiler: Interview, platform: Layer): Promise<string | undefined> {
  const [flag, option] = ['allow_undefined_flag', 'undefined_option_if_taken'].map((name) => platform.get(name));
  const isTaken =
    flag?.text && flag.source === option?.source && option?.text && (await linkerTakes(compiler, option.text));
  return isTaken ? `${flag.text} $wl${option.text}` : undefined;
}

function mayUseLibraries({ args }: Driver): boolean {
  return args.some((word, at) => word.startsWith('-l') || (word.endsWith('.la') && args[at - 1] !== '-o'));
}

/** Only gcc and clang can show their link, and only on ELF does it matter to us. */
function editsRunPaths(platform: Layer): boolean {
  const { install_method, driver_family, with_gnu_ld } = typedSettings(platform);
  return install_method === 'edit-run-path' && driver_family === 'gcc' && with_gnu_ld;
}

/** For reading a command's response files, which has to come before the rest is known. */
export function familyOf(compiler: string, world: World): DriverFamily {
  return typedSettings(openCatalogue(world).settingsFor({ host: thisMachine(world), tag: 'CC' }, compiler).layer)
    .driver_family;
}

function chooseTag({ tags, driver }: ConfigQuery, script: ProjectScript | undefined): string {
  const named = tags.findLast((tag) => !tag.startsWith('disable-'));
  if (named || !driver) return named ?? 'CC';
  return (script && tagOfConfiguredCompiler(script, driver.words)) ?? tagOfCompiler(driver.name) ?? 'CC';
}

function sysrootFlag(driver: Driver | undefined, { disk, host }: World): string | undefined {
  const flags = wordsWith('target', driver?.args ?? [], GCC_DIALECT);
  const at = flags.findLastIndex((word) => word.startsWith('--sysroot'));
  const path = flags[at] === '--sysroot' ? flags[at + 1] : flags[at]?.slice('--sysroot='.length);
  return path && disk.absolute(host.fromUser(path)).replace(/\/$/, '');
}

function environmentLayer({ environment, host }: World): Layer {
  const layer: Layer = new Map();
  for (const [variable, name] of Object.entries(TOOL_VARIABLES)) {
    const text = host.fromUser(environment[variable] ?? '').trim();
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
