// What a row of an option table can say.

export interface Traits {
  /** How many words follow. Undefined if that is not known. */
  readonly values?: number;
  /** The row covers a whole family of spellings, so it does not prove that the driver has this one. */
  readonly guess?: true;
  /** Its value may be an object or a library. */
  readonly takesInput?: true;
  /** It changes which machine the compiler builds for, or which tools and libraries it uses. */
  readonly target?: boolean;
  /** Every object of one binary must agree on it. */
  readonly machine?: boolean;
  /** It makes the compiler write further files, named after its output. */
  readonly sideFiles?: true;
  /** It makes the driver read objects as source, or stop before it links. */
  readonly compileOnly?: true;
  /** With it, the driver links nothing and still reports success. */
  readonly linksNothing?: true;
  /** Why it is left out of a library's link, and what is given in its place. */
  readonly notForLibraries?: string;
  readonly instead?: string;
  /** The program will have no loader. */
  readonly staticProgram?: true;
  /** A library's users must link with it too. */
  readonly inherited?: true;
  /** Its value is a path, which means something else in another directory. */
  readonly path?: true;
  /** If the user gives it, ours is left out. */
  readonly userDecides?: true;
  /** What its value names, joined to it or not. An option that only starts in the same way has `nothing`. */
  readonly names?: 'directory' | 'library' | 'run-path' | 'nothing';
  /** It is the linker's, and is handed on to it. */
  readonly linkerOnly?: true;
  /** The driver has it itself, and does not hand it to another compiler. */
  readonly native?: true;
  /** No driver takes it as it is meant. Makefiles have it because GNU libtool drops it. */
  readonly stray?: true;
}

/** Spellings, and the traits that they share. A `*` at the end stands for any rest. Later rows refine earlier ones. */
export type OptionRow = readonly [spellings: string, traits: Traits];
