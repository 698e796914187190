// The linker flags that are our idea and not the user's must never be what stops a link. Some drivers read the linker's
// options themselves and refuse those that they lack, and so does an old linker. So the driver is asked once, and a flag
// that it refuses is turned off. Planners have a plainer way for each.
//
// For example, a script that runs `zig cc` says "unsupported linker arg: -rpath-link", and link_path_flag_spec is emptied.
import { mayUseLibraries, optimisesAtLink } from '../../driver/command.ts';
import type { Interview } from '../../driver/interview.ts';
import type { Reply } from '../../system/tools.ts';
import { type Layer, layerOf, typedSettings } from '../settings.ts';
import type { Situation } from '../situation.ts';

/** Each with what happens where it is empty. */
const OWN_FLAGS = [
  // The linker follows the libraries' own run paths, or does not look.
  'link_path_flag_spec',
  // Indirect libraries are linked whether they are used or not.
  'as_needed_flag_spec',
  // For these two, --no-wrappers gives a wrapper after all.
  'kept_library_flag_spec',
  'pinned_run_path_flag_spec',
  // The names have to fit into the room that the linker leaves by itself.
  'header_room_flag_spec',
  // dsymutil finds nothing of what -flto has compiled.
  'lto_object_flag_spec',
] as const;

/** An option that no linker has. */
const BOGUS = '-jq';

/** The settings to turn off. What a user's descriptor or the driver's own says is known, and needs no question. */
export async function fallbacksOfOwnFlags({ query, interview, compiler }: Situation, platform: Layer): Promise<Layer> {
  const settings = typedSettings(platform);
  const doubted = OWN_FLAGS.filter((name) => !settings[name].empty && !platform.get(name)?.source);
  const mayNeedThem =
    interview &&
    !query.onlyCompiles &&
    (mayUseLibraries(query.driver!) || (!settings.lto_object_flag_spec.empty && optimisesAtLink(query.driver!)));
  if (!mayNeedThem || !doubted.length || settings.driver_family !== 'gcc' || settings.wl !== '-Wl,') return new Map();

  const areRefused = async (names: readonly (typeof OWN_FLAGS)[number][]): Promise<boolean> => {
    const words = names.flatMap((name) =>
      settings[name].fill({ wl: settings.wl, libdir: '.', output: '/dev/null/probe', library: [] }),
    );
    return (await linkerTakes(await interview(), words)) === false;
  };
  const refused: string[] = [];
  if (await areRefused(doubted)) for (const name of doubted) if (await areRefused([name])) refused.push(name);
  return layerOf(`${compiler} refuses it`, Object.fromEntries(refused.map((name) => [name, ''])));
}

/**
 * Whether the linker has these options, or undefined if we could not tell. Nothing is linked: a bogus option goes last,
 * and the others were taken if the linker gets as far as that one and complains of no other.
 */
export async function linkerTakes(compiler: Interview, flags: readonly string[]): Promise<boolean | undefined> {
  const options = flags.map((flag) => flag.replace(/^-Wl,-*/, '')).filter((name) => /^\w[\w-]+$/.test(name));
  const reachesBogus = ({ errorOutput }: Reply): boolean => errorOutput.includes(BOGUS);
  // A line that has the bogus option too is only an echo of the command.
  const complains = ({ errorOutput }: Reply): boolean =>
    errorOutput.split('\n').some((line) => !line.includes(BOGUS) && options.some((name) => line.includes(name)));
  const ask = (words: readonly string[]): Promise<Reply> =>
    compiler.ask(
      ['-nostdlib', ...words, `-Wl,${BOGUS}`, '-o', '/dev/null/probe'],
      (reply) => reachesBogus(reply) || complains(reply),
    );

  const reply = await ask(flags);
  if (complains(reply) || reachesBogus(reply)) return !complains(reply);
  // It failed and named nothing. That is a refusal only if it works without the flags, and then fails with them again.
  return reachesBogus(await ask([])) && !reachesBogus(await ask([...flags, '-w'])) ? false : undefined;
}
