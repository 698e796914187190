// When the descriptors and the script are not to be believed about a driver, and what holds in their place.
import type { Interview } from '../../driver/interview.ts';
import type { ScriptSection } from '../../formats/libtool/script.ts';
import { type Layer, typedSettings } from '../settings.ts';
import { canBeTried } from './probe-source.ts';
import { type DriverHabits, isGccByName, takesGccOptions, tryDriver } from './shared-libraries.ts';

export interface DriverCase {
  readonly name: string;
  readonly tag: string;
  readonly platform: Layer;
  /** The package's script has no values for this driver and language, or there is no script. */
  readonly isUnconfigured: boolean;
  /** It has, but they show that configure did not know the driver. */
  readonly isMisjudged: boolean;
}

export interface Learnt {
  /** The platform's settings, with the driver's own on top. */
  readonly platform: Layer;
  /** They hold where the script has only configure's guess. */
  readonly overrulesGuess: boolean;
  readonly remarks: string[];
}

/** The settings that configure leaves empty for a compiler that it does not know. A packager's value there holds. */
export const GUESSED = ['wl', 'pic_flag'];

export function isMisjudged(values: ScriptSection, tag: string, platform: Layer): boolean {
  const { driver_family, install_method } = typedSettings(platform);
  const [lacksWl, lacksPic] = GUESSED.map((name) => values.get(name)?.value === '');
  if (!canBeTried(tag) || driver_family !== 'gcc') return false;
  if (values.get('with_gcc')?.value === 'yes') return !!lacksWl && !!lacksPic;
  return !!lacksWl || (!!lacksPic && install_method === 'edit-run-path');
}

function hasOwnDescriptor(platform: Layer): boolean {
  return [...platform].some(([name, { source }]) => source === 'toolchain' || (source && GUESSED.includes(name)));
}

export function needsTrial({ name, tag, platform, isUnconfigured, isMisjudged }: DriverCase): boolean {
  if (!canBeTried(tag) || hasOwnDescriptor(platform)) return false;
  return (
    isMisjudged || (isUnconfigured && !isGccByName(name) && platform.get('install_method')?.text === 'edit-run-path')
  );
}

export async function learnDriver(driver: DriverCase, compiler: () => Promise<Interview>): Promise<Learnt> {
  const { name, tag, platform, isMisjudged } = driver;
  const because = isMisjudged ? `configure did not know ${name}` : `no descriptor knows ${name}`;
  const holding = (layer: Layer, how: string): Learnt => {
    const found = [...GUESSED, 'shared_flag_spec'].map((setting) => `${setting}='${layer.get(setting)?.text ?? ''}'`);
    return { platform: layer, overrulesGuess: isMisjudged, remarks: [`${because}; ${how}: ${found.join(', ')}`] };
  };
  const unchanged = { platform, overrulesGuess: false, remarks: [] };
  if (!needsTrial(driver)) return isMisjudged ? holding(platform, 'its descriptor says') : unchanged;
  if (await takesGccOptions(await compiler())) return holding(platform, "asked, it takes gcc's options");
  const habits = await tryDriver(await compiler(), tag);
  if (!habits) return { ...unchanged, remarks: [`${because}, and no trial made a shared library with it`] };
  return holding(withHabits(platform, habits, name), 'found by trial');
}

export function withHabits(platform: Layer, { shared, ...habits }: DriverHabits, name: string): Layer {
  const shared_flag_spec = withSharedFlag(platform.get('shared_flag_spec')?.text ?? '', shared);
  const own = Object.entries({ ...habits, shared_flag_spec }).map(
    ([setting, text]) => [setting, { text, origin: `a trial of ${name}`, source: 'toolchain' }] as const,
  );
  return new Map([...platform, ...own]);
}

export function withSharedFlag(command: string, flag: string): string {
  return command.replace(/(?<=^|\s)-shared(?=\s|$)/g, () => flag);
}
