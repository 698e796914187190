// What a .la, a .lo, a wrapper or a binary stands for, and which of those files are missing or stale.
import { UserError } from '../../errors.ts';
import { isElf } from '../../formats/binary/elf-layout.ts';
import { loaderOf } from '../../formats/binary/elf.ts';
import { otherThanShared, sonameOf } from '../../formats/binary/kind.ts';
import { parseMachO } from '../../formats/binary/mach-o/commands.ts';
import { startsWith } from '../../formats/bytes.ts';
import { isConvenience, type Library, openLibrary } from '../../modes/link/inputs/library.ts';
import { locate } from '../../modes/link/inputs/moved.ts';
import { filesOf, readLo } from '../../modes/shared/control-files.ts';
import { basename, beside, dirname, resolve } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import { readWrapper, withExecutableSuffix } from '../../wrappers/read.ts';
import type { Wrapper } from '../../wrappers/script.ts';
import type { Setting } from './loading.ts';

export interface Dependency {
  /** A path, or a flag such as -lm. */
  readonly name: string;
  readonly missing: boolean;
  /** The library was listed earlier, and its dependencies are shown there. */
  readonly repeated: boolean;
  readonly dependencies: readonly Dependency[];
}

export interface Report {
  readonly file: string;
  readonly kind: string;
  readonly version?: string | undefined;
  readonly soname?: string | undefined;
  readonly installed?: boolean;
  readonly libdir?: string | undefined;
  readonly program?: string;
  readonly libraryPath?: { readonly variable: string; readonly directories: readonly string[] };
  readonly files: readonly string[];
  readonly dependencies: readonly Dependency[];
  readonly problems: readonly string[];
}

export interface Described {
  readonly report: Report;
  /** What the loader would be given. */
  readonly binary?: string | undefined;
  readonly setting: Setting;
}

export function describeFile(file: string, context: Context): Described {
  const { config, disk } = context;
  const inspector = new Inspector(context);
  if (file.endsWith('.lo')) return { report: inspector.object(file), setting: {} };
  if (file.endsWith('.la')) {
    const report = inspector.library(file);
    const { la, shared, place, loadDirectory, runDirectory } = openLibrary(disk.real(file), context);
    const isStaged = place === 'staged' && loadDirectory.endsWith(runDirectory);
    const staged = isStaged ? { root: loadDirectory.slice(0, -runDirectory.length), libdir: runDirectory } : undefined;
    return {
      report,
      binary: shared && `${loadDirectory}/${basename(la.dlname || shared)}`,
      setting: { isModule: la.module, staged },
    };
  }
  const path = withExecutableSuffix(file, disk);
  disk.expectFile(path);
  const wrapper = readWrapper(path, disk, config.objdir);
  if (wrapper)
    return {
      report: inspector.wrapper(file, path, wrapper),
      binary: wrapper.program,
      setting: { wrapperPath: wrapper.directories },
    };
  return { report: describeBinary(file, path, context), binary: path, setting: {} };
}

function describeBinary(file: string, path: string, { disk }: Context): Report {
  return disk.withBytes(path, (source) => {
    const other = otherThanShared(source, path);
    const isBinary = isElf(source) || startsWith(source, 'MZ') || !!parseMachO(source);
    if (!isBinary || (other && other !== 'a program'))
      throw new UserError(
        `'${file}' is not a .la, a .lo or a wrapper, nor a program or a shared library`,
        'name one of those',
      );
    const soname = sonameOf(source, path);
    const isProgram = !!other || (!soname && !!loaderOf(source, path));
    return {
      file,
      kind: isProgram ? 'program' : 'shared library',
      soname,
      files: [disk.real(path)],
      dependencies: [],
      problems: [],
    };
  });
}

class Inspector {
  private readonly problems = new Set<string>();
  private readonly opened = new Map<string, Library>();
  private readonly listed = new Set<string>();

  constructor(private readonly context: Context) {}

  object(file: string): Report {
    const { pic, nonPic } = readLo(file, this.context);
    const names = [pic, nonPic].filter((name) => name !== undefined);
    const files = this.checked(
      names.map((name) => this.context.disk.absolute(beside(file, name))),
      file,
    );
    return { file, kind: 'object', files, dependencies: [], problems: [...this.problems] };
  }

  library(file: string): Report {
    this.context.disk.expectFile(file);
    const library = this.open(file);
    const { la } = library;
    const { dependencies } = this.dependency(library);
    return {
      file,
      kind: isConvenience(library)
        ? 'convenience library'
        : la.module
          ? 'module'
          : la.libraryNames.length
            ? 'shared library'
            : 'static library',
      version: la.version && `${la.version.current}:${la.version.revision}:${la.version.age}`,
      soname: basename(la.dlname) || undefined,
      installed: la.installed,
      libdir: la.libdir || undefined,
      files: this.binariesOf(library),
      dependencies,
      problems: [...this.problems],
    };
  }

  wrapper(file: string, path: string, wrapper: Wrapper): Report {
    const { disk } = this.context;
    const { program, variable, directories } = wrapper;
    const files = this.checked([program], file);
    const dependencies = wrapper.libraries.map((name) => this.named(name, disk.isFile(name) ? name : undefined, path));
    return {
      file,
      kind: 'wrapper',
      program,
      libraryPath: { variable, directories },
      files,
      dependencies,
      problems: [...this.problems],
    };
  }

  private open(path: string): Library {
    const file = this.context.disk.real(path);
    if (!this.opened.has(file)) this.opened.set(file, openLibrary(file, this.context));
    return this.opened.get(file)!;
  }

  private binariesOf({ file, la, shared, archive }: Library): string[] {
    const expected = la.installed ? dirname(file) : beside(file, this.context.config.objdir);
    const directory = (shared ?? archive) ? dirname((shared ?? archive)!) : expected;
    return this.checked(
      filesOf(la).map((name) => resolve(directory, name)),
      file,
    );
  }

  private checked(paths: string[], owner: string): string[] {
    for (const path of paths.filter((name) => !this.context.disk.isFile(name)))
      this.problems.add(`missing: ${path}, which ${basename(owner)} names`);
    return paths;
  }

  private dependency(library: Library): Dependency {
    const repeated = this.listed.has(library.file);
    this.listed.add(library.file);
    this.binariesOf(library);
    const words = repeated ? [] : this.directDependencies(library);
    const dependencies = words.map((word) =>
      this.named(word, word.startsWith('-') ? word : locate(word, library, this.context), library.file),
    );
    return { name: library.file, missing: false, repeated, dependencies };
  }

  /** `dependency_libs` lists indirect dependencies too. Those are shown under the library that brings them. */
  private directDependencies(library: Library): string[] {
    const words = [...new Set(library.la.dependencies)];
    const indirect = new Set<string>();
    for (const word of words) {
      const path = word.endsWith('.la') && !indirect.has(word) ? locate(word, library, this.context) : undefined;
      for (const inner of (path && this.tryOpen(path)?.la.dependencies) || []) if (inner !== word) indirect.add(inner);
    }
    return words.filter((word) => !indirect.has(word));
  }

  private tryOpen(path: string): Library | undefined {
    try {
      return this.open(path);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.problems.add(`unreadable: ${error.message}`);
      return undefined;
    }
  }

  private named(word: string, path: string | undefined, owner: string): Dependency {
    const { disk } = this.context;
    if (!path) this.checked([word], owner);
    const library = path?.endsWith('.la') ? this.tryOpen(path) : undefined;
    if (!library) return { name: path ?? word, missing: !path, repeated: false, dependencies: [] };
    if (library.place === 'build-tree' && disk.modified(library.file)! > disk.modified(owner)!) {
      this.problems.add(`stale: ${basename(owner)} is older than ${library.file}; run make`);
    }
    return this.dependency(library);
  }
}
