// What a row of an option table can say.

export interface Traits {
  /** How many words follow. Undefined if that is not known. */
  readonly values?: number;
  /** The row covers a whole family of spellings, so it does not prove that the driver has this one. */
  readonly guess?: true;
  /** The option's value may be an object or a library. */
  readonly takesInput?: true;
  /** The option changes which machine the compiler builds for, or which tools and libraries it uses. */
  readonly target?: boolean;
  /** Every object of one binary must agree on the option, as with -m32. */
  readonly machine?: boolean;
  /** The option makes the compiler write further files, named after its output. */
  readonly sideFiles?: true;
  /** The option lets the two compiles of a source run side by side. */
  readonly overlaps?: boolean;
  /** The option makes the driver read objects as source, or stop before it links. */
  readonly compileOnly?: true;
  /** The option makes the driver link nothing and still report success. */
  readonly linksNothing?: true;
  /** Why the option is left out of a library's link, and what is given in its place. */
  readonly notForLibraries?: string;
  readonly instead?: string;
  /** GNU libtool drops it from a library's link, so a Makefile may have carried it for years. This is the harm it would do. */
  readonly dormant?: string;

  /** The program will have no loader. */
  readonly staticProgram?: true;
  /** A library's users must link with the option too, as with -pthread. */
  readonly inherited?: true;
  /** The option's value is a path, which means something else in another directory. */
  readonly path?: true;
  /** If the user gives the option, ours of the same name is left out. */
  readonly userDecides?: true;
  /** What the option's value names. An option that only looks alike, as -link does beside -l, has `nothing`. */
  readonly names?: 'directory' | 'library' | 'run-path' | 'nothing';
  /** The option is the linker's, so we put -Wl, before it. */
  readonly linkerOnly?: true;
  /** The option is nvcc's own, and is not for the C compiler that nvcc runs. */
  readonly native?: true;
  /** No driver takes the option as it is meant. Makefiles get away with it because GNU libtool drops it. */
  readonly stray?: true;
}

/** Spellings, and the traits that they share. A `*` at the end stands for any rest. Later rows refine earlier ones. */
export type OptionRow = readonly [spellings: string, traits: Traits];
