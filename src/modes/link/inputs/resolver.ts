// Turns names, from the command line or from a .la file, into the files that they stand for.
import { appendAll, memo } from '../../../collections.ts';
import { GCC_DIALECT } from '../../../driver/dialect.ts';
import { UserError } from '../../../errors.ts';
import { basename, dirname, join, stem } from '../../../paths.ts';
import { type Context, isLoaderDirectory, remark, warn } from '../../../plan/context.ts';
import { objectsBehind } from '../../shared/control-files.ts';
import { onBuildMachine, onHost } from '../../shared/sysroot.ts';
import { fileKind } from '../arguments/file-kinds.ts';
import type { LinkRequest } from '../arguments/index.ts';
import type { Argument } from '../arguments/words.ts';
import type { DependencyGraph, Input } from './dependencies.ts';
import { type Library, openLibrary } from './library.ts';
import { fromParent, locate } from './moved.ts';

/** A missing `.la` that another names, and which is linked as `-lNAME` instead. */
export interface GoneLibrary {
  readonly word: string;
  readonly name: string;
  readonly owner: string;
}

/** Gives one object for each distinct library, so that inputs can be compared by identity. */
export class Resolver implements DependencyGraph {
  readonly gone: GoneLibrary[] = [];
  private readonly interned = new Map<string, Input>();
  private readonly resolvedWords = new Map<string, Map<string, readonly Input[]>>();
  private readonly dependencies = new Map<Library, readonly Input[]>();
  private readonly userDirectories: readonly string[];
  private readonly output: string;

  constructor(
    request: LinkRequest,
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
        return argument.path ? [this.file(argument.path)] : [];
    }
  }

  file(path: string): Input {
    switch (fileKind(path, this.context.config)) {
      case 'la':
        return this.library(onBuildMachine(path, this.context.config.lt_sysroot));
      case 'lo':
        return this.objectsOf(path);
      case 'object':
        return { kind: 'object', pic: path, nonPic: path };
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
    const inputs: Input[] = [];
    const resolved = memo(this.resolvedWords, standing, () => new Map<string, readonly Input[]>());
    for (let at = 0; at < words.length; at++) {
      const word = words[at]!;
      const values = word.startsWith('-') ? (GCC_DIALECT.traitsOf(word).values ?? 0) : 0;
      if (values) inputs.push({ kind: 'flag', words: words.slice(at, at + values + 1) });
      else
        appendAll(
          inputs,
          memo(resolved, word, () => this.resolveWord(word, parent, directories)),
        );
      at += values;
    }
    return inputs;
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
    this.gone.push({ word, name, owner: basename(parent.file) });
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

  /** Searches for -lNAME as the linker would, but prefers a .la to the library beside it. */
  private named(name: string, directories: readonly string[]): Input[] {
    const { config, disk } = this.context;
    if (config.absent_libraries.includes(name)) {
      remark(this.context, `dropped -l${name}: ${config.host} has no such separate library`);
      return [];
    }
    const system = config.sys_lib_search_path_spec.map((path) => onBuildMachine(path, config.lt_sysroot));
    for (const [index, directory] of [...directories, ...system].entries()) {
      const la = `${directory}/lib${name}.la`;
      const input = disk.isFile(la) && disk.real(la) !== this.output ? this.library(la) : undefined;
      if (input?.kind === 'library' && (input.library.shared ?? input.library.archive)) {
        remark(this.context, `-l${name} is ${la}`);
        return [input];
      }
      const linkerLooksHere = index > 0 || directory !== '.';
      if (linkerLooksHere && this.binaryNames(name).some((file) => disk.isFile(`${directory}/${file}`))) break;
    }
    return [memo(this.interned, `named ${name}`, () => ({ kind: 'named', name }))];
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

  private objectsOf(lo: string): Input {
    const object = { kind: 'object', ...objectsBehind(lo, this.context) } as const;
    if ([object.pic, object.nonPic].some(this.context.disk.isFile)) return object;
    throw new UserError(`'${object.pic}', which '${lo}' names, is missing`, `remove '${lo}' and run make again`);
  }
}
