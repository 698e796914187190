// Chooses the flags for a compiler that neither the hosts' descriptors nor configure know. The descriptors assume gcc's
// options, and configure leaves `wl` and `pic_flag` empty for a compiler that it does not recognise; either would give
// a broken shared library. The cheapest source of better flags wins: the compiler's own descriptor, then one question
// that shows whether it takes gcc's options, then a trial (shared-libraries.ts).
//
// For example, on Linux with no script, `mpicc -fPIC -shared -dumpmachine` prints a triple, so gcc's flags stand and no
// trial runs. --explain says: "no descriptor knows mpicc; asked, it takes gcc's options".
import type { Interview } from '../../driver/interview.ts';
import type { ScriptSection } from '../../formats/libtool/script.ts';
import { isElfHost, type Layer, typedSettings } from '../settings.ts';
import { canBeTried } from './probe-source.ts';
import { type DriverFlags, isGccByName, takesGccOptions, tryDriver } from './shared-libraries.ts';

export interface DriverCase {
  readonly compiler: string;
  readonly tag: string;
  /** The script's values for this driver and language. Undefined if it has none, or there is no script. */
  readonly configured: ScriptSection | undefined;
}

export interface DriverSettings {
  /** The platform's settings, with the driver's own on top. */
  readonly platform: Layer;
  /** True if these flags replace the script's, because configure did not recognise the compiler. */
  readonly configureGuessed: boolean;
  readonly remarks: string[];
}

/** The settings that configure leaves empty for a compiler that it does not know. A packager's value there holds. */
export const GUESSED = ['wl', 'pic_flag'];

/** Whether a value of those has no flag for the compiler in it. C's `pic_flag` gets -DPIC in any case. */
export function isGuess(value: string | undefined): boolean {
  return value !== undefined && /^\s*(-DPIC\s*)?$/.test(value);
}

/** Whether the script's values show that configure did not know the driver. */
function isMisjudged(values: ScriptSection, tag: string, platform: Layer): boolean {
  const { driver_family } = typedSettings(platform);
  const [lacksWl, lacksPic] = GUESSED.map((name) => isGuess(values.get(name)?.value));
  if (!canBeTried(tag) || driver_family !== 'gcc') return false;
  if (values.get('with_gcc')?.value === 'yes') return !!lacksWl && !!lacksPic;
  return !!lacksWl || (!!lacksPic && isElfHost(platform));
}

function hasOwnDescriptor(platform: Layer): boolean {
  return [...platform].some(([name, { source }]) => source === 'toolchain' || (source && GUESSED.includes(name)));
}

function needsTrial({ compiler, tag, configured }: DriverCase, platform: Layer): boolean {
  if (!canBeTried(tag) || hasOwnDescriptor(platform)) return false;
  if (configured) return isMisjudged(configured, tag, platform);
  return !isGccByName(compiler) && isElfHost(platform);
}

/** `interview` is undefined for a mode that runs no compiler. */
export async function learnDriver(
  interview: (() => Promise<Interview>) | undefined,
  driver: DriverCase,
  platform: Layer,
): Promise<DriverSettings> {
  const { compiler: name, tag, configured } = driver;
  const unchanged = { platform, configureGuessed: false, remarks: [] };
  if (!interview) return unchanged;
  const misjudged = !!configured && isMisjudged(configured, tag, platform);
  const because = misjudged ? `configure did not know ${name}` : `no descriptor knows ${name}`;
  const holding = (layer: Layer, how: string): DriverSettings => {
    const found = [...GUESSED, 'shared_flag_spec'].map((setting) => `${setting}='${layer.get(setting)?.text ?? ''}'`);
    return { platform: layer, configureGuessed: misjudged, remarks: [`${because}; ${how}: ${found.join(', ')}`] };
  };
  if (!needsTrial(driver, platform)) return misjudged ? holding(platform, 'its descriptor says') : unchanged;
  if (await takesGccOptions(await interview())) return holding(platform, "asked, it takes gcc's options");
  const flags = await tryDriver(await interview(), tag);
  if (!flags) return { ...unchanged, remarks: [`${because}, and no trial made a shared library with it`] };
  return holding(withFlags(platform, flags, name), 'found by trial');
}

export function withFlags(platform: Layer, { shared, ...flags }: DriverFlags, name: string): Layer {
  const shared_flag_spec = withSharedFlag(platform.get('shared_flag_spec')?.text ?? '', shared);
  const own = Object.entries({ ...flags, shared_flag_spec }).map(
    ([setting, text]) => [setting, { text, origin: `a trial of ${name}`, source: 'toolchain' }] as const,
  );
  return new Map([...platform, ...own]);
}

export function withSharedFlag(command: string, flag: string): string {
  return command.replace(/(?<=^|\s)-shared(?=\s|$)/g, () => flag);
}
