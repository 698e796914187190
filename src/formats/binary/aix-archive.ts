// AIX's archives, in which each member says where the next one is. From "ar File Format", in the files reference of AIX.
import { type ByteSource, decode, fromLatin1 } from '../bytes.ts';

/** The width of an offset, and how many of those come before the first member's, by the magic of each form. */
const FORMS: Record<string, { width: number; before: number }> = {
  '<bigaf>\n': { width: 20, before: 3 },
  '<aiaff>\n': { width: 12, before: 2 },
};
export const AIX_MAGICS = Object.keys(FORMS);
/** The date, owner, group and mode. */
const ATTRIBUTES_SIZE = 48;
const NAME_LENGTH_SIZE = 4;
const HEADER_END = '`\n';

export function parseAixArchive(
  source: ByteSource,
  magic: string,
  damaged: (problem: string) => Error,
): { name: string; extent: { offset: number; size: number } }[] {
  const { width, before } = FORMS[magic]!;
  const numberAt = (offset: number, size = width): number => {
    const field = fromLatin1(source.read(offset, size));
    if (field.length < size || !/^\d+ *$/.test(field)) throw damaged(`has a damaged header at byte ${offset}`);
    return Number(field);
  };
  const first = numberAt(magic.length + before * width);
  const last = numberAt(magic.length + (before + 1) * width);
  const members = [];
  const passed = new Set<number>();
  for (let at = first; at; at = at === last ? 0 : numberAt(at + width)) {
    if (passed.has(at)) throw damaged('lists its members in a circle');
    passed.add(at);
    const nameStart = at + 3 * width + ATTRIBUTES_SIZE + NAME_LENGTH_SIZE;
    const nameLength = numberAt(nameStart - NAME_LENGTH_SIZE, NAME_LENGTH_SIZE);
    const extent = { offset: nameStart + nameLength + (nameLength % 2) + HEADER_END.length, size: numberAt(at) };
    if (extent.offset + extent.size > source.size) throw damaged('is cut off');
    members.push({ name: decode(source.read(nameStart, nameLength)), extent });
  }
  return members;
}
