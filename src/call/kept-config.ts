// The finished configuration, kept from one call to the next. Working it out from the descriptors, the script and the
// compiler's answers would be half of a call's cost. It is made again through a recorder, and all that it read is a guard.
//
// For example, every `--tag=CC --mode=compile gcc` below one package's script shares an entry, whatever it compiles.
import { remember } from '../cache/remember.ts';
import { once, unique } from '../collections.ts';
import {
  type Config,
  type ConfigFacts,
  type FinishedLayer,
  settingNamed,
  typedSettings,
  type Written,
} from '../config/settings.ts';
import type { ConfigQuery } from '../config/situation.ts';
import { type Driver, mayUseLibraries, optimisesAtLink } from '../driver/command.ts';
import { GCC_DIALECT } from '../driver/dialect.ts';
import { wordsWith } from '../driver/tokens.ts';
import { dirname, isRoot } from '../paths.ts';
import type { World } from '../system/world.ts';
import { type ConfigLoader, loadAfresh } from './prepare.ts';

/** Reading this is a tenth of a compile's cost, so the settings are in few JSON values: lists that are joined by NULs. */
interface Stored {
  readonly facts: Omit<ConfigFacts, 'written' | 'interview'>;
  readonly names: string;
  readonly texts: string;
  /** One character for each setting, whose code is a place in `origins`. */
  readonly places: string;
  readonly origins: readonly Omit<Written, 'text'>[];
}

const FIRST_PLACE = 'A'.charCodeAt(0);

/** Of its arguments, the configuration looks only at those that choose a target, and at whether any names a library or asks for LTO. */
function asConfigSeesIt(driver: Driver, onlyCompiles: boolean | undefined): Driver {
  const args = [
    ...wordsWith('target', driver.args, GCC_DIALECT),
    ...(!onlyCompiles && mayUseLibraries(driver) ? ['-lc'] : []),
    ...(!onlyCompiles && optimisesAtLink(driver) ? ['-flto'] : []),
  ];
  return { ...driver, args, argsAsTyped: args };
}

/** The nearest directory that may hold a script. A search from there finds what one from here would. */
function topOfPackage({ disk }: World): string {
  let top = disk.cwd();
  while (!isRoot(top) && !disk.isFile(`${top}/libtool`) && !disk.list(top, '-libtool').length) top = dirname(top);
  return top;
}

/** The query with nothing in it that differs between the calls of a package for no reason. */
function generalised(
  { tags, switches, script, driver, onlyCompiles = false, host }: ConfigQuery,
  world: World,
): ConfigQuery {
  const isNamed = script !== undefined && world.disk.isFile(script);
  return {
    tags,
    switches: { compileOnce: switches.compileOnce, sameBytes: switches.sameBytes },
    script: isNamed ? world.disk.absolute(script) : script,
    searchFrom: isNamed ? undefined : topOfPackage(world),
    driver: driver && asConfigSeesIt(driver, onlyCompiles),
    onlyCompiles,
    host: host && once(host),
  };
}

function toStored(config: Config): Stored {
  const facts = Object.entries(config).filter(([name]) => !settingNamed(name));
  const { written, ...rest } = Object.fromEntries(facts) as unknown as ConfigFacts;
  const entries = [...written];
  const origins = entries.map(([, { origin, source }]) => JSON.stringify({ origin, source }));
  const distinct = unique(origins);
  return {
    facts: rest,
    names: entries.map(([name]) => name).join('\0'),
    texts: entries.map(([, { text }]) => text).join('\0'),
    places: origins.map((origin) => String.fromCharCode(FIRST_PLACE + distinct.indexOf(origin))).join(''),
    origins: distinct.map((origin) => JSON.parse(origin) as Written),
  };
}

/** A call reads few of the settings, so none is made up before it is asked for. */
function layerFrom({ names, texts, places, origins }: Stored): FinishedLayer {
  const [allNames, allTexts] = [names.split('\0'), texts.split('\0')];
  const writtenAt = (at: number): Written => {
    const { origin, source } = origins[places.charCodeAt(at) - FIRST_PLACE]!;
    return { text: allTexts[at]!, origin, source };
  };
  return {
    get(name) {
      const at = allNames.indexOf(name);
      return at < 0 ? undefined : writtenAt(at);
    },
    [Symbol.iterator]: () => allNames.map((name, at): [string, Written] => [name, writtenAt(at)]).values(),
  };
}

function fromStored(stored: Stored, { driver }: ConfigQuery, world: World): Config {
  const { facts } = stored;
  const layer = layerFrom(stored);
  const interview =
    driver && once(async () => (await import('../driver/interview.ts')).interview(driver, facts.identifying, world));
  return typedSettings(layer, { ...facts, written: layer, interview });
}

export const loadKeptConfig: ConfigLoader = async (given, world) => {
  // The record of a link is made by planning again, which has to find the compiler's answers in the cache.
  const willBeRecorded = given.switches.reuseLinks && given.driver && !given.onlyCompiles;
  if (!world.cache.directory || willBeRecorded) return loadAfresh(given, world);
  const query = generalised(given, world);
  let fresh: Config | undefined;
  const stored = await remember(JSON.stringify(['settings', query, query.host?.()]), world, async (recording) => {
    // This puts the compiler's answers into the cache, where the recorder then finds them. Else each would be a guard.
    fresh = await loadAfresh(given, world);
    return world.cache.readOnly ? undefined : toStored(await loadAfresh(query, recording));
  });
  return fresh ?? fromStored(stored!, query, world);
};
