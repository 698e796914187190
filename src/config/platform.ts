// The second stage of configuration: which host the call builds for, and what the descriptors say of it.
import { mayUseLibraries } from '../driver/command.ts';
import { UserError } from '../errors.ts';
import type { Catalogue, Described } from './descriptors/catalogue.ts';
import { hasSystem, withLoader } from './hosts.ts';
import { askHost, askLinkDefaults, type LinkDefaults } from './probe.ts';
import { descriptorImplied } from './script/layer.ts';
import { isElfHost, type Layer, typedSettings } from './settings.ts';
import type { Situation } from './situation.ts';
import { canBeTried } from './trial/probe-source.ts';
import { tryDriver } from './trial/shared-libraries.ts';

export interface Platform extends Described {
  readonly host: string;
  /** What the driver tells the linker by itself. Undefined if it was not asked, since no run path is at stake. */
  readonly linkDefaults: LinkDefaults | undefined;
}

export async function describePlatform(situation: Situation, catalogue: Catalogue): Promise<Platform> {
  const { script, names, tag, interview } = situation;
  const host = await chooseHost(situation, catalogue);
  const describe = (name: string, otherwise?: string): Described =>
    catalogue.settingsFor({ host: name, tag, otherwise }, names);

  const byName = describe(host, script && descriptorImplied(script));
  const isUndescribed = !script && !byName.layer.get('shared_flag_spec')?.text;
  const described = isUndescribed && (await makesElfLibraries(host, situation)) ? describe(host, 'elf') : byName;
  const linkDefaults =
    interview && linksWithRunPaths(situation, described.layer) ? await askLinkDefaults(await interview()) : undefined;
  const realHost = withLoader(host, linkDefaults?.loader);
  return { host, linkDefaults, ...(realHost === host ? described : describe(realHost)) };
}

async function chooseHost(
  { query, recordedHost, compiler, names, interview, build }: Situation,
  catalogue: Catalogue,
): Promise<string> {
  return (
    query.given?.get('host')?.text ??
    recordedHost ??
    (interview && (await askHost(await interview(), compiler))) ??
    query.host?.() ??
    catalogue.defaultHost(names) ??
    build
  );
}

/** Whether a host with no descriptor has ELF shared libraries. A mode that runs no compiler can safely assume so. */
async function makesElfLibraries(host: string, { interview, tag }: Situation): Promise<boolean> {
  if (!hasSystem(host) || !interview) return hasSystem(host);
  const compiler = await interview();
  const flags = await tryDriver(compiler, tag);
  // To guess at no would leave a package with static libraries alone.
  if (flags === undefined && canBeTried(tag))
    throw new UserError(
      `cannot tell whether '${compiler.compiler.join(' ')}' makes shared libraries, since it failed on a plain source`,
      'check that it works, and run again',
    );
  return !!flags;
}

function linksWithRunPaths({ query: { driver, onlyCompiles }, recordedHost }: Situation, platform: Layer): boolean {
  return !onlyCompiles && (!recordedHost || mayUseLibraries(driver!)) && editsRunPaths(platform);
}

/** Whether to ask the driver for its link command. Only gcc and clang can show it, and it matters only on ELF. */
function editsRunPaths(platform: Layer): boolean {
  const { driver_family, with_gnu_ld } = typedSettings(platform);
  return isElfHost(platform) && driver_family === 'gcc' && with_gnu_ld;
}
