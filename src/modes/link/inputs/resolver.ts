// Turns names, from the command line or from a .la file, into the files that they stand for.
import { memo } from '../../../collections.ts';
import { GCC_DIALECT } from '../../../driver/dialect.ts';
import { UserError } from '../../../errors.ts';
import { basename, dirname, isAbsolute, join, stem } from '../../../paths.ts';
import { type Context, isLoaderDirectory, remark, warn } from '../../../plan/context.ts';
import { objectsBehind } from '../../shared/control-files.ts';
import { onBuildMachine, onHost } from '../../shared/sysroot.ts';
import { type FileKind, fileKind } from '../arguments/file-kinds.ts';
import type { LinkRequest } from '../arguments/index.ts';
import type { Argument } from '../arguments/words.ts';
import { isForAnotherArchitecture } from './architecture.ts';
import type { DependencyGraph, Input } from './dependencies.ts';
import { type Library, openLibrary } from './library.ts';
import { fromParent, locate } from './moved.ts';

/** A missing `.la` that another names, and which is linked as `-lNAME` instead. */
export interface GoneLibrary {
  readonly word: string;
  readonly name: string;
  readonly owner: string;
}

/** An input, and the word that names it. */
export interface Spelled {
  readonly word: string;
  readonly input: Input;
}

/** Gives one object for each distinct library, so that inputs can be compared by identity. */
export class Resolver implements DependencyGraph {
  readonly gone: GoneLibrary[] = [];
  private readonly interned = new Map<string, Input>();
  private readonly resolvedWords = new Map<string, Map<string, readonly Input[]>>();
  private readonly dependencies = new Map<Library, readonly Input[]>();
  private readonly spelled = new Map<Library, readonly Spelled[]>();
  private readonly userDirectories: readonly string[];
  private readonly output: string;

  constructor(
    private readonly request: LinkRequest,
    private readonly context: Context,
  ) {
    const { config, disk } = context;
    this.userDirectories = request.arguments.flatMap((argument) =>
      argument.kind === 'directory' ? [onBuildMachine(argument.path, config.lt_sysroot)] : [],
    );
    this.output = join(disk.real(dirname(request.output)), basename(request.output));
  }

  ofArgument(argument: Argument): readonly Input[] {
    switch (argument.kind) {
      case 'flag':
        return [argument];
      case 'directory':
        return [this.plain('directory', onBuildMachine(argument.path, this.context.config.lt_sysroot))];
      case 'named':
        // Packages name a library of their own directory with a bare -l.
        return this.named(argument.name, ['.', ...this.userDirectories]);
      case 'file':
        return argument.path ? this.files(argument.path) : [];
    }
  }

  /** Only a `.lo` may stand for more than one input. */
  files(path: string): Input[] {
    const kind = fileKind(path, this.context.config);
    return kind === 'lo' ? this.objectsOf(path) : [this.file(path, kind)];
  }

  file(path: string, kind: Exclude<FileKind, 'lo'>): Input {
    switch (kind) {
      case 'la':
        return this.library(onBuildMachine(path, this.context.config.lt_sysroot));
      case 'object':
        return { kind: 'object', pic: path, nonPic: path, isFromLo: false };
      case 'archive':
        // Microsoft's linker looks for a bare name through LIB.
        if (/^[^/\\]+\.lib$/i.test(path) && !this.context.disk.isFile(path)) return { kind: 'named', name: stem(path) };
        return this.plain('binary', path);
      case 'shared':
        return this.plain('binary', path);
      case 'def':
      case 'other':
        return { kind: 'flag', words: [path] };
    }
  }

  dependenciesOf(library: Library): readonly Input[] {
    return memo(this.dependencies, library, () => this.resolveList(library.la.dependencies, library));
  }

  /** A library's `dependency_libs` word for word, with no -l looked up and no relative -L moved. */
  wordsOf(library: Library): readonly Spelled[] {
    return memo(this.spelled, library, () =>
      inOptions(library.la.dependencies).flatMap((words) =>
        words.length > 1
          ? { word: words.join(' '), input: { kind: 'flag', words } as const }
          : this.ofWord(words[0]!, library),
      ),
    );
  }

  /** One word of a `.la`, or with no `parent`, of the script or the command line. */
  ofWord(word: string, parent?: Library): Spelled[] {
    const { config } = this.context;
    const value = word.slice(2);
    if (word.startsWith('-l')) return this.bare(value).map((input) => ({ word, input }));
    if (word.startsWith('-L')) {
      const path =
        parent && isAbsolute(value)
          ? fromParent(value, parent, this.context)
          : onBuildMachine(value, config.lt_sysroot);
      return [{ word, input: this.plain('directory', path) }];
    }
    if (!parent)
      return word.startsWith('-')
        ? [{ word, input: { kind: 'flag', words: [word] } }]
        : this.files(word).map((input) => ({ word, input }));
    return this.resolveWord(word, parent, []).map((input) => ({ word: wordFor(input, word, this.context), input }));
  }

  /** The `.la` that -lNAME stands for. It is searched for as the linker would, but preferred to the library beside it. */
  laNamed(name: string, directories: readonly string[]): string | undefined {
    const { disk } = this.context;
    for (const [index, directory] of directories.entries()) {
      const la = `${directory}/lib${name}.la`;
      const input = disk.isFile(la) && disk.real(la) !== this.output ? this.library(la) : undefined;
      if (input?.kind === 'library' && isForAnotherArchitecture(input.library, this.request, this.context)) {
        remark(this.context, `-l${name} is not ${la}, which is for another architecture`);
        continue;
      }
      if (input?.kind === 'library' && (input.library.shared ?? input.library.archive)) return la;
      const linkerLooksHere = index > 0 || directory !== '.';
      if (linkerLooksHere && this.binaryNames(name).some((file) => disk.isFile(`${directory}/${file}`))) break;
    }
    return undefined;
  }

  /** The modules that a library asks its programs to dlopen or preload, as far as they can still be found. */
  modulesOf(library: Library, words: readonly string[]): Input[] {
    const files = words.filter((word) => word.endsWith('.la')).map((word) => locate(word, library, this.context));
    return files.flatMap((file) => (file ? [this.library(file)] : []));
  }

  private resolveList(words: readonly string[], parent: Library): Input[] {
    const directories = words
      .filter((word) => word.startsWith('-L'))
      .map((word) => fromParent(word.slice(2), parent, this.context));
    // Long lists repeat from one .la to the next, and resolve alike given the same directory, libdir and -L flags.
    const standing = [dirname(parent.file), parent.la.libdir, ...directories].join('\0');
    const resolved = memo(this.resolvedWords, standing, () => new Map<string, readonly Input[]>());
    return inOptions(words).flatMap(([word = '', ...values]) =>
      values.length
        ? { kind: 'flag', words: [word, ...values] }
        : memo(resolved, word, () => this.resolveWord(word, parent, directories)),
    );
  }

  private resolveWord(word: string, parent: Library, directories: readonly string[]): readonly Input[] {
    const { config, disk } = this.context;
    if (word.startsWith('-l')) return this.named(word.slice(2), [...this.userDirectories, ...directories]);
    if (word.startsWith('-L')) return [this.plain('directory', fromParent(word.slice(2), parent, this.context))];
    if (word.startsWith('-R')) return [this.plain('run-path', onHost(word.slice(2), config.lt_sysroot))];
    if (word.startsWith('-')) return [memo(this.interned, `flag ${word}`, () => ({ kind: 'flag', words: [word] }))];
    const path = locate(word, parent, this.context);
    if (path) return [word.endsWith('.la') ? this.library(path) : this.plain('binary', path)];
    if (!word.endsWith('.la')) {
      remark(this.context, `left out ${word}, which ${basename(parent.file)} names: it is gone`);
      return [];
    }
    const name = stem(word).replace(/^lib/, '');
    warn(this.context, `'${word}', which ${basename(parent.file)} names, is gone; using -l${name} in its place`);
    if (!this.gone.some((known) => known.word === word)) this.gone.push({ word, name, owner: basename(parent.file) });
    const home = [dirname(fromParent(word, parent, this.context)), dirname(parent.file)].find((place) =>
      this.binaryNames(name).some((file) => disk.isFile(join(place, file))),
    );
    const runDirectory = home && onHost(home, config.lt_sysroot);
    return [
      ...(home ? [this.plain('directory', home)] : []),
      ...(runDirectory &&
      !isLoaderDirectory(runDirectory, this.context) &&
      (parent.place === 'installed' || runDirectory !== home)
        ? [this.plain('run-path', runDirectory)]
        : []),
      ...this.named(name, []),
    ];
  }

  private named(name: string, directories: readonly string[]): Input[] {
    const { config } = this.context;
    const system = config.sys_lib_search_path_spec.map((path) => onBuildMachine(path, config.lt_sysroot));
    const la = config.absent_libraries.includes(name) ? undefined : this.laNamed(name, [...directories, ...system]);
    if (la) remark(this.context, `-l${name} is ${la}`);
    return la ? [this.library(la)] : this.bare(name);
  }

  private bare(name: string): Input[] {
    const { config } = this.context;
    if (!config.absent_libraries.includes(name))
      return [memo(this.interned, `named ${name}`, () => ({ kind: 'named', name }))];
    remark(this.context, `dropped -l${name}: ${config.host} has no such separate library`);
    return [];
  }

  private binaryNames(name: string): string[] {
    const { shrext_cmds, libext } = this.context.config;
    return [shrext_cmds, `${shrext_cmds}.${libext}`, `.${libext}`].map((suffix) => `lib${name}${suffix}`);
  }

  private library(path: string): Input {
    const { disk } = this.context;
    return memo(this.interned, `path ${path}`, () => {
      if (!disk.isFile(path)) disk.expectFile(path);
      const file = disk.real(path);
      return memo(this.interned, `library ${file}`, () => ({
        kind: 'library',
        library: openLibrary(file, this.context),
      }));
    });
  }

  private plain(kind: 'binary' | 'directory' | 'run-path', path: string): Input {
    return memo(this.interned, `${kind} ${path}`, () => ({ kind, path }));
  }

  private objectsOf(lo: string): Input[] {
    return objectsBehind(lo, this.context).map(({ pic, nonPic }) => {
      if ([pic, nonPic].some(this.context.disk.isFile)) return { kind: 'object', pic, nonPic, isFromLo: true };
      throw new UserError(`'${pic}', which '${lo}' names, is missing`, `remove '${lo}' and run make again`);
    });
  }
}

/** A list of words, with each option's values joined to it. */
function inOptions(words: readonly string[]): (readonly string[])[] {
  const options: (readonly string[])[] = [];
  for (let at = 0; at < words.length; at += options.at(-1)!.length) {
    const values = words[at]!.startsWith('-') ? (GCC_DIALECT.traitsOf(words[at]!).values ?? 0) : 0;
    options.push(words.slice(at, at + values + 1));
  }
  return options;
}

/** A word of a `.la` stays as it is, unless the file that it names has moved or is gone. */
function wordFor(input: Input, written: string, { config, disk }: Context): string {
  if (input.kind === 'named') return `-l${input.name}`;
  if (input.kind === 'directory') return `-L${input.path}`;
  if (input.kind === 'run-path') return `-R${input.path}`;
  if (input.kind !== 'library') return written;
  const path = onBuildMachine(written, config.lt_sysroot);
  return isAbsolute(path) && disk.real(path) === input.library.file ? path : input.library.file;
}
