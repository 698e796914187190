// A plan is data. Running it, a dry run, --explain and Node's compile recipe all read the same steps.
import type { MemberExtent } from '../formats/binary/ar.ts';
import type { Extent } from '../formats/binary/elf-layout.ts';
import type { Patch } from '../formats/binary/elf-run-path.ts';
import type { NameEdits } from '../formats/binary/mach-o/edit.ts';
import type { VersionScriptText } from '../formats/libtool/command-template.ts';
import type { ListFormat } from '../formats/lists/export-lists.ts';
import type { DefinedSymbol } from '../formats/lists/nm.ts';
import type { Jobserver } from '../system/jobserver.ts';
import type { TallyEntry } from '../system/tally.ts';

export type Argv = readonly string[];

/** Some words of a command, and why they are there if the user did not write them. */
export interface Part {
  readonly words: Argv;
  readonly why?: string | undefined;
  /** The words that take the place of these, if the link has a second try. */
  readonly onSecondTry?: Argv;
}

/** A library of a link, in which to look for a symbol that the linker did not find. */
export interface LinkedLibrary {
  /** As the user knows it, such as `libfoo.la` or `-lfoo`. */
  readonly name: string;
  /** Where its shared library may be, and its archive. The first that is there counts. */
  readonly shared: readonly string[];
  readonly archives: readonly string[];
  /** The library that asked for it. Undefined if the user did. */
  readonly neededBy: string | undefined;
}

/** A library that the link could name, and does not. */
export interface UnnamedLibrary {
  /** The word to add, such as `../libfoo.la` or `-lm`. */
  readonly name: string;
  readonly files: readonly string[];
  readonly isShared: boolean;
}

export interface SymbolSearch {
  readonly libraries: readonly LinkedLibrary[];
  readonly unnamed: () => readonly UnnamedLibrary[];
  /** Where to look for the libraries that those need. */
  readonly directories: readonly string[];
  /** The line has a source, whose object stands where the source does. */
  readonly hasSource: boolean;
  /** Only the last mention of a library counts, unless the user gives --preserve-dup-deps. */
  readonly dropsRepeats: boolean;
  readonly nm: Argv;
  /** Has nm list a shared library's exports. */
  readonly sharedFlag: Argv;
  readonly symbolPrefix: string;
}

/** The remedy for a failure whose messages match. */
export interface Hint {
  readonly symptom: RegExp;
  /** The messages must also hold this text. */
  readonly naming?: string;
  /** A search gives the remedy only if it finds something. */
  readonly remedy: string | (() => SymbolSearch);
}

export interface Messages {
  /** Our temporary names, and what the user knows those files as. */
  readonly names: Readonly<Record<string, string>>;
  readonly hints: readonly Hint[];
}

export interface RunStep {
  readonly kind: 'run';
  readonly argv: Argv;
  readonly parts?: readonly Part[];
  readonly directory?: string;
  /** The file that the tool writes, which is removed if the tool fails or is stopped. */
  readonly makes?: string | undefined;
  /** If the tool fails, the file that was there before is put back. */
  readonly restores?: boolean;
  /** The tool's error output is held until it ends, then shown with these names and hints. */
  readonly messages?: Messages | undefined;
  /** The tool's output is shown only if it fails. */
  readonly quiet?: boolean;
  /** A later step compiles the same source again. */
  readonly isRepeated?: boolean;
  /** The earlier compile of the same source. Of this one's messages, only those that that one lacked are shown. */
  readonly repeats?: Argv;
  /** If the tool fails, its own message is all that is shown, as if it had been run directly. */
  readonly transparent?: boolean;
  /** The tool's failure is only a warning, and these steps make up for it. */
  readonly otherwise?: { readonly warning: string; readonly steps: readonly Step[] };
  readonly secondTry?: SecondTry | undefined;
}

/** The same link with another line, in case the first leaves a symbol undefined. */
export interface SecondTry {
  readonly preparation: readonly Step[];
  readonly link: Step & RunStep;
  /** The first line may then leave a symbol undefined without failing. */
  readonly isForLibrary: boolean;
  /** Given only if the second try works. */
  readonly warning: string;
}

/** The second compile of a source, as it is run before its turn. */
export interface HeadStart {
  readonly argv: Argv;
  /** The files that it writes under their real names. */
  readonly outputs: readonly string[];
  /** The file that both compiles write. This command writes it under its partial name. */
  readonly dependencyFile: string | undefined;
  /** False if it has to be waited for, even once it is of no use. */
  readonly mayBeStopped: boolean;
}

/** Has the effect of `first` and then `second`. They run side by side if the jobserver still has a slot free. */
export interface OverlapStep {
  readonly kind: 'overlap';
  readonly first: Step & RunStep;
  readonly second: Step & RunStep;
  readonly headStart: HeadStart;
  readonly jobserver: Jobserver;
}

/** Symbols that are known only once `nm` has run. */
export interface SymbolQuery {
  readonly commands: readonly Argv[];
  /** Commands whose output tells which symbols are thread-local. */
  readonly kindCommands?: readonly Argv[];
  readonly symbolPrefix: string;
  /** The letters of nm's for the kinds of symbol that count, if not all do. */
  readonly letters?: string | undefined;
  /** Of those, takes just the names that GNU's script would. */
  readonly plainNames?: boolean | undefined;
  /** The file is an import library, which lists a variable only by its pointer. */
  readonly throughImports?: boolean;
  /** Keeps the symbols that match. */
  readonly pattern?: RegExp | undefined;
  /** Then drops those that match this, and adds these names. */
  readonly excluded?: RegExp | undefined;
  readonly added?: readonly string[];
  /** Gives just these symbols, whether defined or not; `nm` only tells which of them are data. */
  readonly wanted?: readonly DefinedSymbol[] | undefined;
}

export interface ExportListStep {
  readonly kind: 'export-list';
  readonly path: string;
  readonly format: ListFormat;
  readonly symbols: SymbolQuery;
  /** What a module definition starts with. */
  readonly preamble: string;
  readonly frame: VersionScriptText | undefined;
  /** The warning to give if no symbol is left. */
  readonly ifEmpty: string | undefined;
}

export interface PreloadTableStep {
  readonly kind: 'preload-table';
  readonly path: string;
  readonly originator: string;
  readonly modules: readonly { readonly name: string; readonly symbols: SymbolQuery }[];
}

/** The source of a wrapper executable, whose directories may first have to be put into the host's form. */
export interface WrapperSourceStep {
  readonly kind: 'wrapper-source';
  readonly path: string;
  readonly program: string;
  readonly variable: string;
  readonly script: string;
  readonly directories: readonly { readonly path: string; readonly relative: boolean; readonly converter: Argv }[];
}

export interface WriteStep {
  readonly kind: 'write';
  readonly path: string;
  readonly content: string;
  readonly executable?: boolean;
  /** The file whose mode and times the new file takes. */
  readonly like?: string;
}

export interface Extraction {
  readonly extent: MemberExtent;
  readonly to: string;
  readonly patches?: readonly Patch[];
}

export type Action =
  | RunStep
  | OverlapStep
  | ExportListStep
  | PreloadTableStep
  | WrapperSourceStep
  | WriteStep
  | {
      readonly kind: 'copy';
      readonly from: string;
      readonly to: string;
      readonly patches?: readonly Patch[];
      /** Where the build ID is, if it is to be worked out again after the patches. */
      readonly buildId?: Extent | undefined;
    }
  /** The same edits, to a copy that a tool has made. */
  | {
      readonly kind: 'patch';
      readonly path: string;
      readonly patches: readonly Patch[];
      readonly buildId: Extent | undefined;
    }
  /** Moves our run path entries before those that the driver added. `pinned` also makes them beat LD_LIBRARY_PATH. */
  | { readonly kind: 'reorder-run-path'; readonly path: string; readonly pinned: boolean }
  /** Works the build ID out again, as if the run path had no build entries. */
  | { readonly kind: 'settle-build-id'; readonly path: string }
  /** Does the work of install_name_tool. */
  | ({ readonly kind: 'edit-names'; readonly path: string } & NameEdits)
  | { readonly kind: 'extract'; readonly archive: string; readonly members: readonly Extraction[] }
  /** A tool may succeed and write nothing, as with `-###`; then there is nothing to rename. */
  | { readonly kind: 'rename'; readonly from: string; readonly to: string }
  | { readonly kind: 'symlink'; readonly path: string; readonly target: string }
  | { readonly kind: 'chmod'; readonly path: string; readonly mode: number }
  | { readonly kind: 'remove'; readonly paths: readonly string[] }
  | { readonly kind: 'remove-tree'; readonly path: string }
  | { readonly kind: 'make-directory'; readonly path: string }
  /** A directory that is removed, with all in it, however the plan ends. */
  | { readonly kind: 'make-scratch'; readonly path: string }
  | { readonly kind: 'remove-if-empty'; readonly path: string }
  /** Sequences that do not depend on each other, and so run at the same time. */
  | { readonly kind: 'together'; readonly branches: readonly (readonly Step[])[] }
  /** Fails unless what was just linked is a shared library. Gives the warning, if any, where that exports nothing. */
  | { readonly kind: 'check-library'; readonly path: string; readonly ifNothingExported: string | undefined }
  /** Leaves word for the closing lines of --run. */
  | { readonly kind: 'tally'; readonly entry: TallyEntry }
  | { readonly kind: 'say'; readonly text: string }
  /** Replaces tlibtool with a program. Only ever last. */
  | { readonly kind: 'exec'; readonly argv: Argv; readonly variables: Readonly<Record<string, string>> };

export type Step = Action & { readonly why: string };

/** A decision that leaves no step behind. A warning is always shown; a remark only by --explain. */
export interface Finding {
  readonly level: 'warning' | 'remark';
  readonly text: string;
  /** What the package's GNU script would obey, and we do not: one of its settings, or sh in a `.la`. */
  readonly loses?: 'setting' | 'code' | undefined;
}

export interface Plan {
  readonly steps: readonly Step[];
  readonly findings: readonly Finding[];
}

/** The steps one after the other, with no `together` or `overlap`. */
export function inTurn(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => {
    if (step.kind === 'overlap') return [step.first, step.second];
    return step.kind === 'together' ? inTurn(step.branches.flat()) : step;
  });
}

export function toolRuns(steps: readonly Step[]): (Step & RunStep)[] {
  return inTurn(steps).filter((step) => step.kind === 'run');
}

export function makeScratch(path: string): Step {
  return { kind: 'make-scratch', path, why: 'hold files that only this call needs' };
}

/** What the steps do, without their reasons. */
export function effectOf(steps: readonly Step[]): string {
  return JSON.stringify(steps, (field, value: unknown) =>
    ['why', 'parts', 'hints'].includes(field) ? undefined : value,
  );
}
