// Install mode: each .la, .lo or wrapper stands for the files behind it.
import { unique } from '../../collections.ts';
import { UserError } from '../../errors.ts';
import { type LaFile, printLa } from '../../formats/libtool/la.ts';
import { printLo } from '../../formats/libtool/lo.ts';
import { asOperand, basename, beside, dirname, isAbsolute, isPlainName, join, stem } from '../../paths.ts';
import { type Context, remark, warn } from '../../plan/context.ts';
import type { Step } from '../../plan/steps.ts';
import { readWrapper, withExecutableSuffix } from '../../wrappers/read.ts';
import { finishDirectory } from '../finish.ts';
import { needsRelocating } from '../methods/index.ts';
import {
  binaryPath,
  filesOf,
  installedFormName,
  isOwnFile,
  readLa,
  readLo,
  strayName,
} from '../shared/control-files.ts';
import { installedForm } from '../shared/installed-form.ts';
import { inBatches } from '../shared/limits.ts';
import { needOfLa, withoutOtherLaFiles } from '../shared/omitted-la.ts';
import { modeAfterInstall } from '../shared/script-checks.ts';
import { onHost, withoutInnerDrive } from '../shared/sysroot.ts';
import { Placer } from './placer.ts';
import { likelyOriginal, whoLinked, whoLinkedBinary } from './provenance.ts';
import { type InstallRequest, parseInstall } from './request.ts';

export function planInstall(args: readonly string[], context: Context): Step[] {
  const { config, disk } = context;
  const request = parseInstall(
    args.map(context.buildMachine.fromUser).map((word) => withoutInnerDrive(word, context)),
    disk,
  );
  if ('directories' in request) {
    const commands = inBatches(request.command, request.directories, config.max_cmd_len);
    return commands.map((argv) => ({ kind: 'run', argv, why: 'make directories' }));
  }

  // Where the host cannot, this stops before anything is installed.
  needsRelocating(context);
  const placer = new Placer(request, context);
  const unfinished = new Map<string, string[]>();
  for (const { source, destination } of request.files) {
    if (source.endsWith('.la')) {
      const libdir = installLibrary(source, destination, placer, request, context);
      if (libdir) unfinished.set(libdir, [...(unfinished.get(libdir) ?? []), ...sonameForPrograms(source, context)]);
    } else if (source.endsWith('.lo')) installObject(source, destination, placer, context);
    else if (source.endsWith(`.${config.libext}`)) placer.archive(source, destination);
    else installProgram(source, destination, placer, request, context);
  }
  return [
    ...placer.steps,
    ...(context.switches.noFinish
      ? []
      : [...unfinished].flatMap(([libdir, sonames]) => finishDirectory(libdir, sonames, context))),
  ];
}

/** A module is opened by its path. */
function sonameForPrograms(source: string, context: Context): string[] {
  const { module, dlname } = readLa(source, context);
  return module || !dlname ? [] : [dlname];
}

/** Gives the directory to finish, if a shared library has gone to its final place. */
function installLibrary(
  source: string,
  destination: string,
  placer: Placer,
  request: InstallRequest,
  context: Context,
): string | undefined {
  const { config, disk } = context;
  const la = readLa(source, context);
  if (!la.libdir)
    throw new UserError(`'${source}' is a convenience library, which is not installed`, "link it with '-rpath DIR'");
  const prepared = binaryPath(source, la, la.installed ? basename(source) : installedFormName(source), context);
  const installed = disk.isFile(prepared) ? readLa(prepared, context) : installedForm(la, context);
  const stray = [la, installed].flatMap((file) => filesOf(file).filter((name) => !isOwnFile(file, name)))[0];
  if (stray) throw strayName(source, stray);

  const libdir = onHost(la.libdir, config.lt_sysroot).replace(/(.)\/+$/, '$1');
  const directory = disk.absolute(dirname(destination));
  const stagingRoot =
    request.stagingRoot ?? (directory.endsWith(libdir) ? directory.slice(0, -libdir.length) : undefined);
  const from = (name: string): string => binaryPath(source, la, name, context);
  const to = (name: string): string => beside(destination, name);

  const [library, ...links] = unique(la.libraryNames);
  if (library && isImportLibrary(la)) {
    const dll = to(installed.dlname);
    if (!isPlainName(installed.dlname))
      placer.steps.push({ kind: 'make-directory', path: join(dirname(dll)), why: 'a DLL goes with the programs' });
    placer.sharedLibrary(from(la.dlname), join(dll), whoLinked(la));
    placer.steps.push({
      kind: 'chmod',
      path: join(dll),
      mode: 0o755,
      why: 'Windows loads a DLL only if it is executable',
    });
    placer.data(from(library), to(library));
  } else if (library) {
    placer.relinked(from(library), la, stagingRoot, (file) =>
      placer.sharedLibrary(file, to(library), whoLinked(la), stagingRoot),
    );
    const mode = modeAfterInstall(config);
    if (mode)
      placer.steps.push({
        kind: 'run',
        argv: ['chmod', mode, to(library)],
        why: "as the script's postinstall_cmds says",
      });
    for (const link of links)
      placer.steps.push({ kind: 'symlink', path: to(link), target: library, why: `give ${library} its name ${link}` });
  }
  if (la.oldLibrary)
    placer.archive(from(la.oldLibrary), to(la.oldLibrary), { la: source, shared: library && from(library) });
  if (context.switches.omitLaFiles) placeLaIfNeeded(installed, destination, placer, context);
  else if (disk.isFile(prepared)) placer.data(prepared, destination);
  else placer.text(printLa(basename(destination), installed), destination);

  if (!library) return undefined;
  if (disk.real(directory) === disk.real(libdir)) return libdir;
  const staged = [directory, disk.real(directory)].some(
    (place) => place.endsWith(join(libdir).replace(/^[A-Za-z]:/, '')) || place.endsWith(disk.real(libdir)),
  );
  if (staged || la.module)
    remark(context, `${basename(source)} is not yet in ${libdir}; once it is, run: tlibtool --finish ${libdir}`);
  else
    warn(
      context,
      `${basename(source)} goes into ${directory}, but programs will look in ${libdir}; link it with that -rpath, or move it there`,
    );
  return undefined;
}

function placeLaIfNeeded(installed: LaFile, destination: string, placer: Placer, context: Context): void {
  const need = needOfLa(installed, destination, context);
  if (!need)
    return void placer.steps.push({
      kind: 'remove',
      paths: [destination],
      why: 'nothing needs the .la, and an older one would mislead',
    });
  remark(context, `${basename(destination)} is installed after all: ${need}`);
  placer.text(printLa(basename(destination), withoutOtherLaFiles(installed)), destination);
}

function isImportLibrary({ dlname, libraryNames }: LaFile): boolean {
  return dlname !== '' && !libraryNames.includes(dlname) && /\.(a|lib)$/.test(libraryNames[0] ?? '');
}

function installObject(source: string, destination: string, placer: Placer, context: Context): void {
  const { pic, nonPic } = readLo(source, context);
  const name = `${stem(destination)}.${context.config.objext}`;
  placer.data(beside(source, (nonPic ?? pic)!), beside(destination, name));
  if (!destination.endsWith('.lo')) return;
  placer.text(printLo(basename(destination), nonPic ? { nonPic: name } : { pic: name }), destination);
}

function installProgram(
  named: string,
  target: string,
  placer: Placer,
  request: InstallRequest,
  context: Context,
): void {
  const { config, disk } = context;
  const source = withExecutableSuffix(named, disk);
  const destination = source === named || target.endsWith('.exe') ? target : `${target}.exe`;
  const wrapper = readWrapper(source, disk, config.objdir);
  if (!wrapper) {
    const linkedBy = whoLinkedBinary(source, context);
    const original = linkedBy ? undefined : likelyOriginal(source, context);
    if (original)
      warn(context, `${source} keeps a run path into the build tree; if it is a copy of ${original}, install that`);
    return placer.otherFile(source, destination, linkedBy);
  }
  const program = isAbsolute(source)
    ? wrapper.program
    : asOperand(disk.relative(disk.cwd(), disk.absolute(wrapper.program)));
  placer.relinked(program, wrapper, request.stagingRoot, (file) =>
    placer.program(file, destination, whoLinked(wrapper)),
  );
}
