// The note by which debuggers tell one build of an ELF file from another, and the debug information that goes with it.
import { type ByteSource, holdsText } from '../bytes.ts';
import { type Extent, Layout, readSections } from './elf-layout.ts';
import { sectionNames, stringAt } from './elf.ts';

const SHT_NOTE = 7;
const NT_GNU_BUILD_ID = 3;
const NOTE_HEADER_SIZE = 12;

/** Where the ID is. Undefined if there is none, or if a separate file of debug information already goes by it. */
export function renewableBuildId(source: ByteSource, file: string): Extent | undefined {
  const layout = new Layout(source, file);
  const sections = readSections(layout);
  if (sectionNames(layout, sections).includes('.gnu_debuglink')) return undefined;
  for (const { offset, size, alignment } of sections.filter(({ type }) => type === SHT_NOTE)) {
    const notes = layout.bytes(offset, size);
    const aligned = (at: number): number => Math.ceil(at / Math.max(4, alignment)) * Math.max(4, alignment);
    for (let at = 0; at + NOTE_HEADER_SIZE <= size;) {
      const [nameSize, valueSize, type] = [0, 4, 8].map((field) => layout.number(notes, at + field, 4));
      const value = aligned(at + NOTE_HEADER_SIZE + nameSize!);
      if (type === NT_GNU_BUILD_ID && stringAt(notes, at + NOTE_HEADER_SIZE) === 'GNU' && value + valueSize! <= size)
        return { offset: offset + value, size: valueSize! };
      at = aligned(value + valueSize!);
    }
  }
  return undefined;
}

function sectionsNamed(pattern: RegExp, layout: Layout): Extent[] {
  const sections = readSections(layout);
  return sectionNames(layout, sections).flatMap((name, at) => (pattern.test(name) ? [sections[at]!] : []));
}

export function hasDebugInformation(source: ByteSource, file: string): boolean {
  return sectionsNamed(/^\.z?debug_(info|line)$/, new Layout(source, file)).length > 0;
}

/** Whether a string of the debug information ends in one of these texts. Compressed sections are not looked into. */
export function holdsDebugText(source: ByteSource, file: string, texts: readonly string[]): boolean {
  const layout = new Layout(source, file);
  return sectionsNamed(/^\.debug_(line_)?str$/, layout).some(({ offset, size }) => {
    const strings = layout.bytes(offset, size);
    return texts.some((text) => holdsText(strings, `${text}\0`));
  });
}
