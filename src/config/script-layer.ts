// The settings that a package's script gives, on top of the descriptors'.
import { parseDriver } from '../driver/command.ts';
import { parseCommands } from '../formats/libtool/command-template.ts';
import { splitWords } from '../formats/shell.ts';
import type { ProjectScript } from './project-script.ts';
import { type Layer, settingNamed } from './settings.ts';

export interface ScriptLayer {
  /** It also has the names that are no settings of ours, for --config and for the planners that read templates. */
  readonly layer: Layer;
  /** The settings whose values only a shell could work out, or that are not of their type. */
  readonly unreadable: string[];
}

/** GNU's values for these start with a blank, so its templates put none before them. */
const STARTS_WITH_BLANK = /(?<=\S)(?=\$\{?convenience)/;

export function scriptLayer(script: ProjectScript, tag: string, compiler: string, platform: Layer): ScriptLayer {
  const language = script.tags.get(tag);
  const values = new Map([...script.base, ...(language ?? [])]);
  const forThisCompiler = parseDriver(splitWords(values.get('CC')?.value ?? '')).name === compiler;
  const otherToolchain = (name: string): boolean => platform.get(name)?.source === 'toolchain' && !forThisCompiler;
  const isFirm = (name: string): boolean => platform.get(name)?.source === 'user' || otherToolchain(name);

  const layer: Layer = new Map();
  const unreadable: string[] = [];
  const take = (name: string, text: string | undefined, shownAs = name): void => {
    if (text !== undefined && settingNamed(name)?.read(text) !== undefined)
      layer.set(name, { text, origin: script.path });
    else unreadable.push(shownAs);
  };
  for (const [name, { value, computed }] of values) {
    const setting = settingNamed(name);
    // A blank at the end of wl makes the option a word of its own.
    const text = name === 'wl' ? value : value.trim();
    if (!setting) layer.set(name, { text, origin: script.path });
    else if (!setting.fromScript || (setting.yields && isFirm(name)) || (text && otherToolchain(name))) continue;
    else if (name === 'AR_FLAGS' && computed) take(name, values.get('lt_ar_flags')?.value);
    else take(name, computed || text.includes('`') ? undefined : text.replace(STARTS_WITH_BLANK, ' '));
  }
  if (!values.has('AR_FLAGS') && values.has('lt_ar_flags')) take('AR_FLAGS', values.get('lt_ar_flags')!.value);
  if (values.has('finish_cmds') && !isFirm('finish_command'))
    take('finish_command', finishCommand(values.get('finish_cmds')!.value), 'finish_cmds');
  // GNU libtool 2.4.7 numbers QNX's libraries in a way of their own, and 2.5.4 as it does Linux's.
  if (layer.get('version_type')?.text === 'qnx' && /^2\.[5-9]/.test(layer.get('macro_version')?.text ?? ''))
    take('version_type', 'linux');
  if (isFirm('shared_flag_spec')) for (const name of LINK_TEMPLATES) layer.delete(name);
  // Where there are no run paths, GNU's script holds a stand-in such as -L$libdir.
  const runPath = layer.get('hardcode_libdir_flag_spec');
  const onlyScripted = platform.get('hardcode_libdir_flag_spec')?.origin.endsWith('/scripted.ini');
  if (onlyScripted && runPath) layer.set('build_run_path_flag_spec', runPath);
  else if (!platform.get('hardcode_libdir_flag_spec')?.text || runPath?.text.startsWith('-L'))
    layer.delete('hardcode_libdir_flag_spec');
  // C's flags must not reach a resource compiler, say, just because the script has no section for it.
  if (!language && platform.get('pic_flag')?.text === '' && tag !== 'CC') layer.delete('pic_flag');
  // Some scripts spell this as a loop over the archives, to the same end.
  const loops = values.get('whole_archive_flag_spec')?.value.includes('`for ');
  return { layer, unreadable: unreadable.filter((name) => !(loops && name === 'whole_archive_flag_spec')) };
}

/** For a host that no descriptor names, what the script says of its shared libraries. */
export function descriptorImplied({ base }: ProjectScript): string | undefined {
  const value = (name: string): string => base.get(name)?.value ?? '';
  if (value('build_libtool_libs') !== 'yes' || !value('library_names_spec')) return undefined;
  const isElf =
    value('with_gnu_ld') === 'yes' && value('shrext_cmds') === '.so' && value('archive_cmds').includes('-soname');
  return isElf ? 'elf' : 'scripted';
}

export const LINK_TEMPLATES = ['archive_cmds', 'archive_expsym_cmds', 'module_cmds', 'module_expsym_cmds'];

/** The PATH that it sets is where we look anyway. */
function finishCommand(template: string): string | undefined {
  const [words = [], ...more] = parseCommands(template);
  return more.length ? undefined : words.filter((word) => !word.startsWith('PATH=')).join(' ');
}
