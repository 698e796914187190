// Parses and checks one descriptor.
import { parse as parseIni } from 'ini';
import { suggest, UserError } from '../errors.ts';
import { splitWords } from '../formats/shell.ts';
import { type Layer, layerOf, settingNamed, SETTINGS } from './settings.ts';

/** Keys that say when a descriptor applies and what it builds on. All other keys are settings. */
const HEADER_KEYS = ['hosts', 'compilers', 'inherits', 'default_host'];
const SECTION = /^(host|tag) +(\S.*)$/;

/** In release 0.1.0 these three settings also stood for other traits. They still do, unless those are named beside them. */
const IMPLIED: Record<string, (value: string) => Record<string, string>> = {
  import_library: (value) => ({
    dll_names: value,
    pic_marks_exports: value,
    loads_by_path_only: value,
    dll_in_bindir: value,
  }),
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
}

export function parseDescriptor({ file, text }: { file: string; text: string }): ParsedDescriptor {
  const header: Record<string, string> = {};
  const settings: Layer = new Map();
  const sections: Section[] = [];
  const add = (layer: Layer, key: string, value: unknown): void => {
    const setting = settingNamed(key);
    if (!setting) {
      const known = [...Object.keys(SETTINGS), ...HEADER_KEYS];
      throw new UserError(`${file}: unknown key '${key}'`, suggest(key, known, 'docs/platforms.md lists the keys'));
    }
    if (typeof value !== 'string' || setting.read(value) === undefined) {
      throw new UserError(`${file}: '${key}' has a bad value`, `write ${key} = ${setting.expects}`);
    }
    layer.set(key, { text: value, origin: file });
    for (const [name, implied] of layerOf(file, IMPLIED[key]?.(value) ?? {}))
      if (!layer.has(name)) layer.set(name, implied);
  };

  // ini misreads a section heading that is indented, and a heading or quoted value that a comment follows.
  const tidy = text.replace(/^[ \t]*(\[[^\]\n]*\]|\w+[ \t]*=[ \t]*(["']).*?\2)[ \t]*([#;].*)?$/gm, '$1');
  // It also takes a dot in a heading, as in solaris2.11, for the start of a subsection.
  const flat = tidy.replace(/^\[.*/gm, (heading) => heading.replace(/\\?\./g, '\\.'));
  for (const [key, value] of Object.entries<unknown>(parseIni(flat))) {
    if (typeof value === 'string' && HEADER_KEYS.includes(key)) header[key] = value;
    else if (typeof value !== 'object' || !value || Array.isArray(value)) add(settings, key, value);
    else {
      const [, subject, patterns] = SECTION.exec(key) ?? [];
      if (!subject) throw new UserError(`${file}: unknown section [${key}]`, 'write [host PATTERN] or [tag NAME]');
      const section: Section = {
        subject: subject as Section['subject'],
        patterns: splitWords(patterns!),
        settings: new Map(),
      };
      for (const [name, inner] of Object.entries(value)) add(section.settings, name, inner);
      sections.push(section);
    }
  }
  return { header, settings, sections };
}
