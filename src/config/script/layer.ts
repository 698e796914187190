// The settings that a package's `libtool` script gives, as a layer on top of the descriptors'. Packagers edit that
// script, so its values have to count, but it is only parsed and never run. The section for the call's language goes
// over the main one, and rules.ts then corrects what does not hold as written. A value that only a shell could work out
// is listed as unreadable, and the descriptor's value stands.
//
// For example, with --tag=CXX:
//   main section:  AR="llvm-ar"   pic_flag=" -fPIC"   NM=`which nm`
//   CXX section:   pic_flag=" -fpic"
//   result:        AR is llvm-ar, pic_flag is -fpic, and NM is unreadable
import { parseDriver } from '../../driver/command.ts';
import type { ScriptSection } from '../../formats/libtool/script.ts';
import { type Assignment, splitWords } from '../../formats/shell.ts';
import { type Layer, settingNamed } from '../settings.ts';
import { canBeTried } from '../trial/probe-source.ts';
import type { ProjectScript } from './find.ts';
import { SCRIPT_RULES, type ScriptValues } from './rules.ts';

export interface ScriptLayer {
  /** Also holds the script's variables that are no settings of ours, for --config and for command templates. */
  readonly layer: Layer;
  /** The settings whose values only a shell could work out, or that are not of their type. */
  readonly unreadable: string[];
}

export function valuesFor(script: ProjectScript, tag: string): ScriptSection {
  return new Map([...script.base, ...(sectionFor(script, tag) ?? [])]);
}

/**
 * If a language's compiler was missing when configure ran, its section is nearly all empty. That is nobody's wish, so the
 * whole section is passed over. One value that a packager has emptied still counts.
 */
function sectionFor({ base, tags }: ProjectScript, tag: string): ScriptSection | undefined {
  const section = tags.get(tag);
  const isUnfilled =
    canBeTried(tag) &&
    !!base.get('archive_cmds')?.value &&
    ['archive_cmds', 'hardcode_libdir_flag_spec', 'wl'].every((name) => section?.get(name)?.value === '');
  return isUnfilled ? undefined : section;
}

export function isForCompiler(values: ScriptSection, compiler: string): boolean {
  return parseDriver(splitWords(values.get('CC')?.value ?? '')).name === compiler;
}

export function scriptLayer(
  script: ProjectScript,
  tag: string,
  compiler: string,
  platform: Layer,
  configureGuessed = false,
): ScriptLayer {
  const values = valuesFor(script, tag);
  const reading: ScriptValues = {
    texts: new Map([...values].map(([name, assignment]) => [name, textOf(name, assignment)])),
    values,
    platform,
    isGnu: script.isGnu,
    forThisCompiler: isForCompiler(values, compiler),
    configureGuessed,
    lacksLanguage: !sectionFor(script, tag) && tag !== 'CC',
  };
  for (const rule of SCRIPT_RULES) rule(reading);

  const layer: Layer = new Map();
  const unreadable: string[] = [];
  for (const [name, text] of reading.texts) {
    const setting = settingNamed(name);
    if (text !== undefined && (!setting || setting.read(text) !== undefined))
      layer.set(name, { text, origin: script.path });
    else unreadable.push(name === 'finish_command' ? 'finish_cmds' : name);
  }
  return { layer, unreadable };
}

/** Undefined for a setting whose value only a shell could work out. */
function textOf(name: string, { value, computed }: Assignment): string | undefined {
  if (settingNamed(name) && (computed || value.includes('`'))) return undefined;
  // A blank at the end of wl makes the option a word of its own.
  return name === 'wl' ? value : value.trim();
}

/** The descriptor for a host that none names, judged by how the script links shared libraries. */
export function descriptorImplied({ base }: ProjectScript): string | undefined {
  const value = (name: string): string => base.get(name)?.value ?? '';
  if (value('build_libtool_libs') !== 'yes' || !value('library_names_spec')) return undefined;
  const isElf =
    value('with_gnu_ld') === 'yes' && value('shrext_cmds') === '.so' && value('archive_cmds').includes('-soname');
  return isElf ? 'elf' : 'scripted';
}
