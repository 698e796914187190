// Builds the one configuration that planners see, from layers of settings. Each value remembers its origin, and a later
// layer wins: the descriptors, the compiler's answers, the package's script, the environment, the options.
// For example, platform/linux.ini says `AR = ar`, a cross compiler answers `arm-linux-gnueabi-ar`, a script has
// `AR="llvm-ar"`, and `AR=gcc-ar make` overrules them all. `tlibtool --config --explain` shows which one won.
import { type Driver, namesOf } from '../driver/command.ts';
import type { DriverFamily } from '../driver/dialect.ts';
import type { Interview } from '../driver/interview.ts';
import { quote, quoteAll, splitWords } from '../formats/shell.ts';
import { matchesGlob } from '../paths.ts';
import type { World } from '../system/world.ts';
import { type Catalogue, openCatalogue } from './descriptors/catalogue.ts';
import { isCross, systemOf, thisMachine } from './hosts.ts';
import {
  applyCommandLimit,
  applyLibraryKinds,
  environmentAsScriptReads,
  environmentLayer,
  sysrootFlag,
} from './overrides.ts';
import { describePlatform, type Platform } from './platform.ts';
import { type Answers, askIfVariableBeatsRunPath, askTools, findTools, UNKNOWN_LINK } from './probe.ts';
import { findScript, type ProjectScript } from './script/find.ts';
import { scriptLayer } from './script/layer.ts';
import { type Config, type Layer, layerOf, typedSettings } from './settings.ts';
import { type ConfigQuery, type Situation, situationOf } from './situation.ts';
import { fallbacksOfOwnFlags, linkerTakes } from './trial/own-flags.ts';
import { learnDriver } from './trial/unknown-driver.ts';

export async function loadConfig(query: ConfigQuery, world: World): Promise<Config> {
  return configure(query, findScript(query.script, query.searchFrom, world, query.driver?.words), world);
}

export async function configure(query: ConfigQuery, script: ProjectScript | undefined, world: World): Promise<Config> {
  const catalogue = openCatalogue(world);
  const situation = situationOf(query, script, world);
  const platform = await describePlatform(situation, catalogue);
  const driver = await learnDriver(situation.interview, situation, platform.layer);
  const found = await probedLayer(situation, { ...platform, layer: driver.platform }, world);
  const fromScript =
    script && scriptLayer(script, situation.tag, situation.compiler, driver.platform, driver.configureGuessed);

  const written: Layer = new Map([
    ...driver.platform,
    ...found,
    ...(await fallbacksOfOwnFlags(situation, driver.platform)),
    ...(fromScript?.layer ?? []),
    ...(query.switches.sameBytes && script?.isGnu ? environmentAsScriptReads(script, world) : environmentLayer(world)),
    ...(query.given ?? []),
  ]);
  const lacksSharedFlags = applyLibraryKinds(written, query, platform.host);
  applyCommandLimit(written, world.buildMachine);
  const cross = isCross(platform.host, situation.build);
  return typedSettings(written, {
    written,
    cross,
    lacksSharedFlags,
    pathConverter: cross ? pathConverter(typedSettings(written).path_style, situation, catalogue, world) : [],
    warnings: platform.warnings,
    remarks: driver.remarks,
    tag: situation.tag,
    script: script?.path,
    hasGnuScript: !!script?.isGnu,
    keepsRunTimeRepeats: !!script?.hostsKeepingRepeats.some((pattern) => matchesGlob(pattern, platform.host)),
    scriptRelease: script?.release ?? '',
    unreadable: fromScript?.unreadable ?? [],
    scriptTags: [...(script?.tags.keys() ?? [])],
    linkDefaults: platform.linkDefaults ?? UNKNOWN_LINK,
    identifying: situation.identifying,
    interview: situation.interview,
  });
}

/** The two machines, the compiler, and where no script says so, what configure would have found out. */
async function probedLayer(situation: Situation, platform: Platform, world: World): Promise<Layer> {
  const {
    query: { driver, onlyCompiles },
    build,
    recordedHost,
  } = situation;
  const { host } = platform;
  const answers = recordedHost || onlyCompiles ? {} : await askAboutLinking(situation, platform, world);
  return new Map([
    ...layerOf('this machine', { build, build_os: systemOf(build) }),
    ...layerOf(driver ? `asked of ${driver.name}` : 'this machine', { host, ...answers, host_os: systemOf(host) }),
    ...layerOf('the command line', {
      CC: driver && quoteAll(driver.words),
      lt_sysroot: recordedHost ? undefined : sysrootFlag(driver, world),
    }),
  ]);
}

async function askAboutLinking(
  { interview }: Situation,
  { host, layer, linkDefaults }: Platform,
  world: World,
): Promise<Answers> {
  if (!interview) return findTools(host, world);
  const compiler = await interview();
  const tools = await askTools(compiler, host, world);
  return {
    ...tools,
    ...withDriverDirectories(layer, tools.sys_lib_search_path_spec),
    shlibpath_overrides_runpath: linkDefaults && (await askIfVariableBeatsRunPath(compiler)),
    allow_undefined_flag: await undefinedFlagFor(compiler, layer),
  };
}

/** Where our run path replaces the driver's own, it has to name the directories of the driver's run-time libraries. */
function withDriverDirectories(platform: Layer, searched: string | undefined): Answers {
  if (!searched || !typedSettings(platform).run_path_replaces_default) return {};
  const directories = quote(splitWords(searched).join(':'));
  return Object.fromEntries(
    ['hardcode_libdir_flag_spec', 'build_run_path_flag_spec'].map((name) => [
      name,
      platform.get(name)?.text.replace('$libdir', () => `$libdir:${directories}`),
    ]),
  );
}

async function undefinedFlagFor(compiler: Interview, platform: Layer): Promise<string | undefined> {
  const [flag, option] = ['allow_undefined_flag', 'undefined_option_if_taken'].map((name) => platform.get(name));
  const isTaken =
    flag?.text &&
    flag.source === option?.source &&
    option?.text &&
    (await linkerTakes(compiler, [`-Wl,${option.text}`]));
  return isTaken ? `${flag.text} $wl${option.text}` : undefined;
}

/**
 * The command, such as cygpath, that turns a path of the build machine into the host's form. Empty if none is needed.
 */
function pathConverter(hostStyle: string, { build, tag }: Situation, catalogue: Catalogue, world: World): string[] {
  // On Windows the shell's table of mounts does this.
  if (hostStyle === 'posix' || world.buildMachine.runsWindowsPrograms) return [];
  const buildStyle = catalogue.settingsFor({ host: build, tag }, []).layer.get('path_style')?.text;
  const cygpath = world.variable('LT_CYGPATH');
  if (hostStyle === 'windows' && buildStyle === 'cygwin') return [cygpath || 'cygpath', '-w'];
  return hostStyle === 'cygwin' && buildStyle !== 'cygwin' && cygpath ? [cygpath, '-u'] : [];
}

/** The driver's family, needed to read response files before the rest of the configuration is known. */
export function familyOf(driver: Driver, world: World): DriverFamily {
  return typedSettings(
    openCatalogue(world).settingsFor({ host: thisMachine(world), tag: 'CC' }, namesOf(driver, world)).layer,
  ).driver_family;
}
