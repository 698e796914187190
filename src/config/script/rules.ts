// Corrections to the values of a package's `libtool` script. The script normally overrules the descriptors, but some of
// its values are configure's guesses, are for another compiler, or make sense only to GNU libtool's own code. Each rule
// is a function that edits the values, or deletes one so that the descriptor's stands. They run in the order of
// SCRIPT_RULES, and test/config/script-rules.test.js has an example of each.
//
// For example, a script may have `hardcode_libdir_flag_spec="-L\$libdir"`. That flag records no run path, so
// `searchFlagIsNoRunPath` deletes the value.
import { parseCommands } from '../../formats/libtool/command-template.ts';
import type { ScriptSection } from '../../formats/libtool/script.ts';
import { splitWords } from '../../formats/shell.ts';
import { type Layer, relinksAtInstall, settingNamed } from '../settings.ts';
import { GUESSED, isGuess, withSharedFlag } from '../trial/unknown-driver.ts';

export interface ScriptValues {
  /** What the script is taken to say so far, which the rules change. A text is undefined if it cannot be read. */
  readonly texts: Map<string, string | undefined>;
  /** The script's unchanged values for this language. */
  readonly values: ScriptSection;
  readonly platform: Layer;
  readonly isGnu: boolean;
  /** The compiler of this call is the one that the script was configured with. */
  readonly forThisCompiler: boolean;
  /** The script has no section for the language of this call. */
  readonly lacksLanguage: boolean;
  /** configure did not recognise the compiler, so the script's flags are guesses and `platform` has the right ones. */
  readonly configureGuessed: boolean;
}

export const LINK_TEMPLATES = ['archive_cmds', 'archive_expsym_cmds', 'module_cmds', 'module_expsym_cmds'];

function isForOtherCompiler(name: string, { platform, forThisCompiler }: ScriptValues): boolean {
  return platform.get(name)?.source === 'toolchain' && !forThisCompiler;
}

/** Whether the descriptor's value beats the script's: the user wrote it, or the script is for another compiler. */
function descriptorWins(name: string, reading: ScriptValues): boolean {
  return reading.platform.get(name)?.source === 'user' || isForOtherCompiler(name, reading);
}

function onlyScriptedSettingsCount({ texts }: ScriptValues): void {
  for (const name of texts.keys()) if (settingNamed(name) && !settingNamed(name)!.fromScript) texts.delete(name);
}

function firmDescriptorsHold(reading: ScriptValues): void {
  const { texts } = reading;
  for (const [name, text] of texts) {
    const givesWay = settingNamed(name)?.userDescriptorWins
      ? descriptorWins(name, reading)
      : text !== '' && isForOtherCompiler(name, reading);
    if (givesWay) texts.delete(name);
  }
  if (descriptorWins('shared_flag_spec', reading)) for (const name of LINK_TEMPLATES) texts.delete(name);
}

/** For a compiler that it does not know, configure leaves two flags empty and takes gcc's -shared for granted. */
function guessesGiveWay({ texts, platform, configureGuessed }: ScriptValues): void {
  if (!configureGuessed) return;
  for (const name of GUESSED) if (isGuess(texts.get(name))) texts.delete(name);
  const [shared = '-shared'] = splitWords(platform.get('shared_flag_spec')?.text ?? '');
  for (const name of LINK_TEMPLATES) if (texts.get(name)) texts.set(name, withSharedFlag(texts.get(name)!, shared));
}

/** GNU's commands for cl have no use for `wl`, so configure leaves it empty. Ours do. */
function clKeepsItsWayToTheLinker({ texts, platform }: ScriptValues): void {
  if (platform.get('driver_family')?.text === 'cl') texts.delete('wl');
}

/** From 2.4.7 on, AR_FLAGS is worked out at each call, and the configured value has another name. */
function archiverFlagsHaveAnotherName({ texts, values }: ScriptValues): void {
  if (texts.get('AR_FLAGS') === undefined && values.has('lt_ar_flags'))
    texts.set('AR_FLAGS', values.get('lt_ar_flags')!.value);
}

/** Turns finish_cmds into one command. Its `PATH=` word is dropped, since finish mode looks in /sbin anyway. */
function finishingIsOneCommand(reading: ScriptValues): void {
  const template = reading.values.get('finish_cmds')?.value;
  if (template === undefined || descriptorWins('finish_command', reading)) return;
  const [words = [], ...more] = parseCommands(template);
  reading.texts.set(
    'finish_command',
    more.length ? undefined : words.filter((word) => !word.startsWith('PATH=')).join(' '),
  );
}

/** GNU libtool numbers QNX's libraries in a way of their own until 2.5, and from then on as it does Linux's. */
function qnxFollowsLinux({ texts }: ScriptValues): void {
  if (texts.get('version_type') === 'qnx' && /^2\.[5-9]/.test(texts.get('macro_version') ?? ''))
    texts.set('version_type', 'linux');
}

/** Where the host has no run paths, GNU's script holds a dummy value such as `-L$libdir`. */
function searchFlagIsNoRunPath({ texts, platform }: ScriptValues): void {
  const name = 'hardcode_libdir_flag_spec';
  if (!platform.get(name)?.text || texts.get(name)?.startsWith('-L')) texts.delete(name);
}

/** The script's run path flag serves for the build tree too, where install links again or the descriptor has no other. */
function oneRunPathFlagServesBoth({ texts, platform }: ScriptValues): void {
  const flag = texts.get('hardcode_libdir_flag_spec');
  const isWanted = !platform.has('build_run_path_flag_spec') || (flag && relinksAtInstall(platform));
  if (flag !== undefined && platform.get('hardcode_libdir_flag_spec')?.text && isWanted)
    texts.set('build_run_path_flag_spec', flag);
}

/** C's PIC flag must not reach a resource compiler, say, just because the script has no section for that language. */
function picFlagIsOnlyForCode({ texts, platform, lacksLanguage }: ScriptValues): void {
  if (lacksLanguage && platform.get('pic_flag')?.text === '') texts.delete('pic_flag');
}

/** GNU's `$convenience` starts with a blank, so its template has none before the variable. Ours needs one. */
function archivesAreAWordApart({ texts }: ScriptValues): void {
  const text = texts.get('whole_archive_flag_spec');
  if (text) texts.set('whole_archive_flag_spec', text.replace(/([^\s,])(\$\{?convenience)/, '$1 $2'));
}

/**
 * Some scripts spell whole_archive_flag_spec as a shell loop over the archives. One that joins them to the option with
 * commas is for a driver that would otherwise part them from it. Any other does what the descriptor's flag does.
 */
function loopOverArchivesIsUnrolled({ texts, values }: ScriptValues): void {
  const name = 'whole_archive_flag_spec';
  const [, before, loop, after] = /^(.*)`(for .*)`(.*)$/s.exec(values.get(name)?.value ?? '') ?? [];
  if (!loop || !texts.has(name)) return;
  if (/\$\w+,\$conv\b/.test(loop) && /\S$/.test(before!)) texts.set(name, `${before},$convenience${after}`);
  else texts.delete(name);
}

/**
 * GNU's template for C++ gives the list to -retain-symbols-file, with which GNU ld trims only the table for debuggers.
 * So such a library has always exported every symbol, and other packages have come to use them.
 */
function exportListIsUsedAsGnuUsesIt(reading: ScriptValues): void {
  const { texts, platform, isGnu } = reading;
  if (!isGnu || platform.get('export_format')?.text !== 'version-script' || descriptorWins('export_format', reading))
    return;
  const template = texts.get('archive_expsym_cmds');
  if (template === '' && texts.get('archive_cmds')) texts.set('export_format', 'none');
  if (!template?.includes('retain-symbols-file')) return;
  texts.set('export_format', 'symbol-list');
  texts.set('export_flag_spec', '$wl-retain-symbols-file $wl$export_symbols');
}

export const SCRIPT_RULES: readonly ((reading: ScriptValues) => void)[] = [
  onlyScriptedSettingsCount,
  archiverFlagsHaveAnotherName,
  firmDescriptorsHold,
  guessesGiveWay,
  clKeepsItsWayToTheLinker,
  finishingIsOneCommand,
  qnxFollowsLinux,
  oneRunPathFlagServesBoth,
  searchFlagIsNoRunPath,
  picFlagIsOnlyForCode,
  archivesAreAWordApart,
  loopOverArchivesIsUnrolled,
  exportListIsUsedAsGnuUsesIt,
];
