// What --inspect learns of how a binary would be loaded, in any format. Nothing is run.
export interface Load {
  /** As the binary asks for it. */
  readonly name: string;
  readonly neededBy: string;
  /** Undefined if it was not found. */
  readonly path: string | undefined;
  readonly why: string;
  /** The other files of that name, and why each is not the one. */
  readonly passedOver: readonly { readonly path: string; readonly why: string }[];
}

export interface Loading {
  readonly loads: readonly Load[];
  readonly problems: readonly string[];
  /** What could not be judged. */
  readonly notes: readonly string[];
}

export const NOT_LOADED: Loading = { loads: [], problems: [], notes: [] };

/** The setting in which a binary is loaded. */
export interface Setting {
  /** The directories that a wrapper puts before the user's library path. */
  readonly wrapperPath?: readonly string[];
  /** The binary was installed below this DESTDIR, and so were the libraries of its package, in `libdir`. */
  readonly staged?: { readonly root: string; readonly libdir: string } | undefined;
  /** The program that loads it, and whose symbols it may therefore use. */
  readonly program?: { readonly path: string; readonly wrapperPath: readonly string[] } | undefined;
  /** Undefined if only the binary's name can tell. */
  readonly isModule?: boolean;
}

export interface Place {
  readonly path: string;
  readonly why: string;
}

export function placesIn(directories: readonly string[], name: string, why: string): Place[] {
  return directories.map((directory) => ({ path: `${directory.replace(/\/+$/, '')}/${name}`, why }));
}
