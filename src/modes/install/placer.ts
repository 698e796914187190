// Puts single files in place with the user's install command.
import { appendAll } from '../../collections.ts';
import { UserError } from '../../errors.ts';
import { holdsIntermediateCode, isLinkerScript } from '../../formats/binary/ar.ts';
import { LARGE_FILE_SIZE, startsWith } from '../../formats/bytes.ts';
import { parseRelinkCommand } from '../../formats/libtool/relink-command.ts';
import { SWITCHES } from '../../options/switches.ts';
import { findOnPath } from '../../path-search.ts';
import { basename, beside, dirname, partialName } from '../../paths.ts';
import { type Context, remark, warn } from '../../plan/context.ts';
import type { Step } from '../../plan/steps.ts';
import { methodOf, needsRelocating } from '../methods/index.ts';
import type { LinkedBy } from '../methods/method.ts';
import type { Destination } from '../methods/relocation.ts';
import { type ArchivedLibrary, planSeal } from '../seal/install.ts';
import { goneFromObjdir } from '../shared/control-files.ts';
import { namedPdb } from '../shared/debug-files.ts';
import { notSureOf } from '../shared/same-bytes.ts';
import { whoLinked } from './provenance.ts';
import type { InstallRequest } from './request.ts';

/** The steps that make a copy of a binary with no run path into the build tree. Undefined if it has none anyway. */
type Edit = ((copy: string) => Step[]) | undefined;

export class Placer {
  readonly steps: Step[] = [];
  /** Files that are not there yet, but that an earlier step makes. */
  private readonly planned = new Set<string>();
  private scratch: string | undefined;
  private scratchFiles = 0;

  constructor(
    private readonly request: InstallRequest,
    private readonly context: Context,
  ) {}

  otherFile(source: string, destination: string, linkedBy: LinkedBy | undefined): void {
    const { command, stripOptions } = this.request;
    const edit = this.editOf(source, destination, linkedBy, { isSetId: this.request.setsId });
    if (edit && this.context.switches.sameBytes)
      throw notSureOf('the install of a bare binary with a run path into the build tree');
    if (!this.placeThenEdit(source, destination, [], edit)) {
      const argv = [...command, ...stripOptions, this.editedCopy(source, edit), destination];
      this.steps.push({ kind: 'run', argv, why: `install ${basename(source)}` });
    }
    this.pdb(source, destination);
  }

  program(source: string, destination: string, linkedBy: LinkedBy): void {
    const edit = this.editOf(this.existing(source), destination, linkedBy, {
      needsOwnLibraries: true,
      isSetId: this.request.setsId,
    });
    if (!this.placeThenEdit(source, destination, [], edit))
      this.place(this.editedCopy(source, edit), destination, this.request.stripOptions, []);
    this.pdb(source, destination);
  }

  /** `install -s` would strip too much from a library, so libraries are stripped by the platform's own commands. */
  sharedLibrary(source: string, destination: string, linkedBy: LinkedBy, stagingRoot?: string): void {
    const mode = this.context.config.install_override_mode;
    const options = mode && !this.request.isCp ? ['-m', mode] : [];
    const edit = this.editOf(this.existing(source), destination, linkedBy, { stagingRoot });
    if (!this.placeThenEdit(source, destination, options, edit))
      this.place(this.editedCopy(source, edit), destination, options, this.stripCommand('striplib'));
    this.pdb(source, destination);
  }

  /** `library` is the .la that names the archive, if one does. */
  archive(source: string, destination: string, library?: ArchivedLibrary): void {
    const strip = this.stripCommand('old_striplib');
    const spoils =
      strip.length > 0 &&
      this.context.disk.withBytes(source, (bytes) => isLinkerScript(bytes) || holdsIntermediateCode(bytes, source));
    if (spoils && this.context.switches.sameBytes) throw notSureOf('an archive for -flto that is to be stripped');
    if (spoils)
      remark(this.context, `${basename(source)} is not stripped, which would spoil a linker script or code for -flto`);
    const seal = planSeal(this.existing(source), library, this.context);
    const file = seal ? this.scratchFile(source) : source;
    if (seal) appendAll(this.steps, seal(file));
    this.place(file, destination, [], spoils ? [] : strip);
    this.steps.push({ kind: 'chmod', path: destination, mode: 0o644, why: 'an archive is not executable' });
  }

  data(source: string, destination: string): void {
    this.place(this.existing(source), destination, [], []);
  }

  text(content: string, destination: string): void {
    const path = this.scratchFile(destination);
    this.steps.push({ kind: 'write', path, content, why: `make the installed form of ${basename(destination)}` });
    this.place(path, destination, [], []);
  }

  /** Links `binary` again for its installed place, if the platform or --same-bytes must, and has `install` put the result there. */
  relinked(
    binary: string,
    made: { readonly relinkCommand: string; readonly host: string },
    stagingRoot: string | undefined,
    install: (source: string) => void,
  ): void {
    const { installation, switches } = this.context;
    const relink = parseRelinkCommand(made.relinkCommand);
    const forSameBytes = !!relink?.words.includes(SWITCHES.sameBytes[0]);
    if (switches.sameBytes && whoLinked(made) === 'gnu')
      throw notSureOf('the install of a file that the script has linked');
    if (switches.sameBytes && made.relinkCommand && !forSameBytes)
      warn(
        this.context,
        `${basename(binary)} was linked without --same-bytes, so its bytes will differ; make it again`,
      );
    if (!relink || !(forSameBytes || methodOf(this.context).linksAgain)) return install(binary);
    const result = forSameBytes ? this.scratchFile(binary) : `${binary}T`;
    const options = [
      ...(this.context.isQuiet ? ['--quiet'] : []),
      ...(forSameBytes ? [`--relink-into=${this.context.disk.absolute(dirname(result))}`] : []),
    ];
    const argv = [
      installation.program,
      ...relink.words.flatMap((word) => (word === '--mode=relink' ? [...options, word] : word)),
      ...(stagingRoot ? ['-inst-prefix-dir', stagingRoot] : []),
    ];
    const why = forSameBytes ? 'the script would link again to install' : 'this platform has to link again to install';
    this.steps.push({ kind: 'run', argv, directory: relink.directory, why });
    this.planned.add(result);
    install(result);
    this.steps.push({ kind: 'remove', paths: [result], why: 'leave the build tree as it was' });
  }

  /** The debug information of a Windows binary goes with it, unless it is to be stripped. */
  private pdb(binary: string, destination: string): void {
    const named = this.strips() ? undefined : namedPdb(binary, this.context);
    const places = named
      ? [beside(binary, basename(named)), this.context.buildMachine.fromUser(named), basename(named)]
      : [];
    const found = places.find(this.context.disk.isFile);
    if (found) this.data(found, beside(destination, basename(found)));
  }

  private strips(): boolean {
    return this.request.stripOptions.some((word) => word === '-s' || word === '--strip');
  }

  private existing(source: string): string {
    const { config, disk } = this.context;
    if (this.planned.has(source)) return source;
    if (basename(dirname(source)) === config.objdir && !disk.isFile(source) && !disk.isDirectory(dirname(source)))
      throw goneFromObjdir(source);
    disk.expectFile(source);
    return source;
  }

  private stripCommand(setting: 'striplib' | 'old_striplib'): string[] {
    const { config } = this.context;
    if (!this.strips() || !config.STRIP.length || config.STRIP[0] === ':') return [];
    return config[setting].fill({ STRIP: this.request.stripProgram ? [this.request.stripProgram] : config.STRIP });
  }

  private place(source: string, destination: string, options: readonly string[], strip: readonly string[]): void {
    const { command, needsRealDestination, seesName } = this.request;

    // An old file stays until the new one is whole. Otherwise the command sees the real name, for those that log it.
    const replacing = this.context.disk.exists(destination);
    const target = replacing && !needsRealDestination && !seesName ? partialName(destination) : destination;
    const makes = replacing && needsRealDestination ? undefined : target;
    this.steps.push({
      kind: 'run',
      argv: [...command, ...options, source, target],
      makes,
      restores: makes === destination && this.context.disk.isFile(destination),
      why: `install ${basename(destination)}`,
    });
    if (strip.length) this.steps.push({ kind: 'run', argv: [...strip, target], makes, why: 'strip it, as -s asks' });
    if (target !== destination)
      this.steps.push({ kind: 'rename', from: target, to: destination, why: 'replace the old file in one step' });
  }

  /**
   * Spares a large binary its temporary copy, by editing the one that `install` makes before that gets its name. False,
   * with nothing planned, unless that copy is sure to have the same bytes. A script may do anything, whatever its name.
   */
  private placeThenEdit(source: string, destination: string, options: readonly string[], edit: Edit): boolean {
    const { disk } = this.context;
    const { command, onlyCopies } = this.request;
    if (!edit || !onlyCopies || disk.size(source) < LARGE_FILE_SIZE) return false;
    const installer = findOnPath(command[0]!, this.context);
    const isBinary =
      installer && disk.isReadable(installer) && disk.withBytes(installer, (bytes) => startsWith(bytes, '\x7fELF'));
    const path = partialName(destination);
    const [copy, ...further] = edit(path);
    if (!isBinary || copy?.kind !== 'copy' || !copy.patches || further.length) return false;
    this.steps.push(
      {
        kind: 'run',
        argv: [...command, ...options, source, path],
        makes: path,
        why: `install ${basename(destination)}`,
      },
      {
        kind: 'patch',
        path,
        patches: copy.patches,
        buildId: copy.buildId,
        why: 'take the build tree out of the run path',
      },
      { kind: 'rename', from: path, to: destination, why: 'the file appears only once it is edited' },
    );
    return true;
  }

  private editOf(
    binary: string,
    destination: string,
    linkedBy: LinkedBy | undefined,
    known: Partial<Destination> = {},
  ): Edit {
    const file = {
      binary,
      name: basename(destination),
      linkedBy,
      isStripped: this.strips(),
      destination: {
        ...known,
        directory: dirname(destination),
        stagingRoot: known.stagingRoot ?? this.request.stagingRoot,
        relocates: needsRelocating(this.context),
      },
    };
    return methodOf(this.context).editForInstall?.(file, this.context);
  }

  private editedCopy(binary: string, edit: Edit): string {
    if (!edit) return binary;
    const copy = this.scratchFile(binary);
    appendAll(this.steps, edit(copy));
    return copy;
  }

  private scratchFile(name: string): string {
    const scratch = (this.scratch ??= this.context.scratchName(dirname(this.request.files[0]!.destination)));
    if (this.request.links)
      throw new UserError(
        `a link to '${name}' would not do, since it has to be changed on its way`,
        'have the command make a copy',
      );
    if (!this.scratchFiles)
      this.steps.push({ kind: 'make-scratch', path: scratch, why: 'work outside the build tree' });
    // The file keeps its own name, because a Mach-O signature holds that name.
    const directory = `${scratch}/${++this.scratchFiles}`;
    this.steps.push({ kind: 'make-directory', path: directory, why: `hold ${basename(name)}` });
    return `${directory}/${basename(name)}`;
  }
}
