// Parses and checks one descriptor.
import { LANGUAGE_TAGS } from '../../driver/command.ts';
import { suggest, UserError } from '../../errors.ts';
import { splitWords } from '../../formats/shell.ts';
import { matchesGlob } from '../../paths.ts';
import { systemOf, withoutVendor } from '../hosts.ts';
import { type Layer, layerOf, settingNamed, SETTINGS } from '../settings.ts';
import { descriptorLines } from './lines.ts';

/** Keys that say when a descriptor applies and what it builds on. All other keys are settings. */
const HEADER_KEYS = ['hosts', 'compilers', 'inherits', 'default_host'];
const SECTION = /^(host|tag)\s+(\S.*)$/i;

/** Each of these settings gives others their values too, unless those are named beside it. */
const IMPLIED: Record<string, (value: string) => Record<string, string>> = {
  import_library: (value) => ({
    dll_names: value,
    pic_marks_exports: value,
    loads_by_path_only: value,
    dll_in_bindir: value,
  }),
  version_type: (value) => ({ apple_tools: value === 'darwin' ? 'yes' : 'no' }),
  linker_flags_marker: (value) => ({ driver_family: value ? 'cl' : 'gcc', link_leaves_objects: value ? 'yes' : 'no' }),
  import_library_command: (value) => ({
    def_preamble: value && "'LIBRARY $name INITINSTANCE TERMINSTANCE' 'DATA MULTIPLE NONSHARED'",
  }),
};

/** What a descriptor's sections are matched against. */
export interface Subject {
  readonly host: string;
  readonly tag: string;
  /** The descriptor to use if none names the host. */
  readonly otherwise?: string | undefined;
}

interface Section {
  readonly subject: 'host' | 'tag';
  readonly patterns: readonly string[];
  readonly settings: Layer;
}

export interface ParsedDescriptor {
  readonly header: Readonly<Record<string, string>>;
  readonly settings: Layer;
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
}

/** Users also separate patterns by commas, and quote each. */
export function patternsIn(text: string): string[] {
  return splitWords(text.replaceAll(',', ' '));
}

function addSetting(
  layer: Layer,
  { place, key, value }: { place: string; key: string; value: string | undefined },
  file: string,
): void {
  const setting = settingNamed(key);
  if (!setting) {
    const remedy = HEADER_KEYS.includes(key)
      ? 'give it a value, before the first section'
      : suggest(key, [...Object.keys(SETTINGS), ...HEADER_KEYS], 'docs/platforms.md lists the keys');
    throw new UserError(`${place}: unknown key '${key}'`, remedy);
  }
  // Where a # cannot be part of the value, it starts a comment even with no blank before it.
  const text = [value, value?.replace(/#.*/, '')].find(
    (form) => form !== undefined && setting.read(form) !== undefined,
  );
  if (text === undefined)
    throw new UserError(`${place}: '${key}' has a bad value`, `write ${key} = ${setting.expects}`);
  layer.set(key, { text, origin: file });
  for (const [name, implied] of layerOf(file, IMPLIED[key]?.(text) ?? {}))
    if (!layer.has(name)) layer.set(name, implied);
}

function sectionOf(place: string, heading: string, warnings: string[]): Section {
  const [, subject, written = ''] = SECTION.exec(heading) ?? [];
  if (!subject) throw new UserError(`${place}: unknown section [${heading}]`, 'write [host PATTERN] or [tag NAME]');
  if (subject.toLowerCase() === 'host') return { subject: 'host', patterns: patternsIn(written), settings: new Map() };
  const patterns = patternsIn(written).map(
    (tag) => LANGUAGE_TAGS.find((known) => known === tag.toUpperCase().replaceAll('+', 'X')) ?? tag,
  );
  for (const tag of patterns.filter((glob) => !LANGUAGE_TAGS.some((known) => matchesGlob(glob, known))))
    warnings.push(
      `${place}: no language has the tag '${tag}'; ${suggest(tag, LANGUAGE_TAGS, `use one of ${LANGUAGE_TAGS.join(', ')}`)}`,
    );
  return { subject: 'tag', patterns, settings: new Map() };
}

/** Host patterns that miss `host` only because they leave a part of its name out. */
export function nearMisses({ file, text }: { file: string; text: string }, host: string): string[] {
  const shortForms = [
    withoutVendor(host),
    systemOf(host),
    ...host.split('-').map((part) => part.replace(/[\d.]+$/, '')),
  ];
  return descriptorLines(file, text).flatMap((line) => {
    const written = 'heading' in line ? /^host\s(.*)/i.exec(line.heading)?.[1] : line.key === 'hosts' && line.value;
    const patterns = patternsIn(written || '');
    if (patterns.some((glob) => matchesGlob(glob, host))) return [];
    return patterns
      .filter((glob) => shortForms.some((form) => matchesGlob(glob, form)))
      .map(
        (glob) => `${line.place}: '${glob}' does not match the host ${host}; write * for each part that it leaves out`,
      );
  });
}

export function parseDescriptor({ file, text }: { file: string; text: string }): ParsedDescriptor {
  const header: Record<string, string> = {};
  const settings: Layer = new Map();
  const sections: Section[] = [];
  const warnings: string[] = [];
  for (const line of descriptorLines(file, text)) {
    if ('heading' in line) sections.push(sectionOf(line.place, line.heading, warnings));
    else if (!sections.length && HEADER_KEYS.includes(line.key) && line.value !== undefined)
      header[line.key] = line.value;
    else addSetting(sections.at(-1)?.settings ?? settings, line, file);
  }
  return { header, settings, sections, warnings };
}
