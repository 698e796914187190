// What --explain says of a link under --reuse-links, besides the meaning of a guard that has failed.
export const NOTHING_HAS_CHANGED = 'nothing that the linker would read has changed';
export const NO_RECORD = 'there is no record of an earlier link';
export const OTHER_COMMAND = 'the command has changed';
export const NOT_A_PROGRAM =
  'the link is not left out: only that of a program can be, with a cache and a plain command';
