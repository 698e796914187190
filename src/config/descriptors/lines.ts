// The lines of a descriptor, with their numbers, read as the person who typed them meant.
import ini from 'ini';

export type DescriptorLine = { readonly place: string } & (
  { readonly heading: string } | { readonly key: string; readonly value: string | undefined }
);

/** Up to a comment: a `;`, or a `#` after a blank, that is neither quoted nor escaped. */
const BEFORE_COMMENT = /^(?:\\.|"[^"]*"|'[^']*'|\s+(?![\s#])|[^\s;])*/;
const ONE_QUOTED = /^("(\\.|[^"\\])*"|'[^']*')$/;

export function descriptorLines(file: string, text: string): DescriptorLine[] {
  return text.split('\n').flatMap((whole, at): DescriptorLine[] => {
    const line = whole.trim();
    const place = `${file}:${at + 1}`;
    if (/^([#;]|$)/.test(line)) return [];
    const heading = /^\[([^\]]*)\]\s*([#;].*)?$/.exec(line)?.[1];
    if (heading !== undefined) return [{ place, heading: heading.trim().replaceAll('\\.', '.') }];
    const [, key = line, written] = /^([^=]*?)\s*=(.*)$/.exec(line) ?? [];
    return [
      { place, key, value: written === undefined ? undefined : valueOf(BEFORE_COMMENT.exec(written)![0].trim()) },
    ];
  });
}

/** Quotes around the whole value are INI's, and come off. Any others group words, as in sh. */
function valueOf(written: string): string {
  if (ONE_QUOTED.test(written)) return String(ini.parse(`value=${written}`).value);
  return written.replace(/\\([;#\\])/g, '$1');
}
