// The configuration under GNU libtool's names and in its quoting, for --config and for a project's script.
import { doubleQuote, isSafeWord, quoteAll } from '../formats/shell.ts';
import type { World } from '../system/world.ts';
import { gnuFacts } from './gnu-facts.ts';
import { loaderDirectories } from './loader-path.ts';
import { type Config, type Layer, layerOf, SETTINGS } from './settings.ts';

/** GNU's script leaves these settings unquoted, and Makefiles that cut the value out of the line count on that. */
const BARE =
  /^(host|build|macro_|objdir|objext|libext|exeext|pic_mode|version_type|max_cmd_len|lt_sysroot|fast_install|hardcode_action|(shlibpath|runpath)_var)/;

export function printSetting(name: string, text: string): string {
  const bare = (BARE.test(name) || /^(yes|no|unknown)$/.test(text)) && (!text || isSafeWord(text));
  // In GNU's script pic_flag starts with a space, so that it can follow another word directly.
  return `${name}=${bare ? text : doubleQuote(name === 'pic_flag' && text ? ` ${text.trim()}` : text)}`;
}

/** Every setting, ours first, then whatever else the script or the facts have. */
export function allSettings(config: Config, world: World): Layer {
  const settings: Layer = new Map([
    ...layerOf('not set', Object.fromEntries(Object.keys(SETTINGS).map((name) => [name, '']))),
    ...layerOf('for packages that read it', gnuFacts(config)),
    ...config.written,
  ]);
  const restate = (name: string, text: string): unknown =>
    settings.set(name, { origin: settings.get(name)!.origin, text });
  restate('sys_lib_dlsearch_path_spec', quoteAll(loaderDirectories(config, world)));
  for (const name of ['striplib', 'old_striplib'] as const) restate(name, quoteAll(config[name].fill(config)));
  return settings;
}

export function printConfig(config: Config, withOrigins: boolean, world: World): string {
  const line = ([name, { text, origin }]: [string, { text: string; origin: string }]): string =>
    `${printSetting(name, text)}${withOrigins ? `  # ${origin.replaceAll('\n', ' ')}` : ''}\n`;
  return [...allSettings(config, world)].map(line).join('');
}

export function printFeatures(config: Config): string {
  const state = (on: boolean): string => (on ? 'enable' : 'disable');
  return `host: ${config.host}\n${state(config.build_libtool_libs)} shared libraries\n${state(config.build_old_libs)} static libraries\n`;
}
