// A program: linked where it is asked for, or in the objdir behind a wrapper if it needs the build tree's libraries.
import { basename, beside } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Step } from '../../../plan/steps.ts';
import { type DirectRecord, directRecordPath, printDirectRecord } from '../../../wrappers/direct-record.ts';
import { companionScript } from '../../../wrappers/executable.ts';
import { linkedPath } from '../arguments/index.ts';
import { linkSteps } from '../line/command.ts';
import type { ProgramLine } from '../line/program.ts';
import { hintsFor } from './hints.ts';
import { planProgramTable } from './preload-table.ts';
import { linkWhole } from './temporary-name.ts';
import { planWrapper } from './wrapper.ts';

const REASONS = {
  final: 'link the program; it needs no library of the build tree, and so no wrapper',
  pinned: 'link the program; a run path does the work of a wrapper',
  wrapped: 'link the real program',
};

export function planProgram(line: ProgramLine, context: Context): Step[] {
  const { parts, form, toBuildTree } = line;
  const { request } = line.inputs;
  const { file } = line.target;
  const table = planProgramTable(line, context);
  const real = linkedPath(request, basename(file));
  if (request.relinking) {
    const link = { parts, output: real, why: 'link the program for its installed place' };
    return [...table, ...linkSteps(link, request, context)];
  }
  const isPinned = form === 'pinned' && !context.config.pinned_run_path_flag_spec.empty;
  const link = { parts, hints: hintsFor(line.inputs, context), toBuildTree, isPinned, why: REASONS[form] };
  if (line.target.isDevice) return [...table, ...linkSteps({ ...link, output: file }, request, context)];
  const { objdir } = context.config;
  const record = directRecordPath(file, objdir);
  if (form !== 'wrapped') {
    const leftOver = [companionScript(file, objdir)].filter(context.disk.exists);
    return [
      { kind: 'remove', paths: [file, ...leftOver, record], why: 'they speak of an earlier link' },
      ...table,
      // The record comes first, so that a killed link cannot leave the program without it.
      ...(line.record ? recordSteps(file, line.record, context) : []),
      ...linkWhole({ ...link, output: file }, request, context),
    ];
  }
  return [
    // After a link with no wrapper, .libs/NAME is a symlink to the output, and has to go too. So has a program
    // that may be running, where the linker could not write over it.
    {
      kind: 'remove',
      paths: [file, record, ...(context.buildMachine.locksLoadedFiles || context.disk.isLink(real) ? [real] : [])],
      why: 'make must not take the old wrapper for the result',
    },
    { kind: 'make-directory', path: request.objdir, why: 'hold the real program' },
    ...table,
    ...linkSteps({ ...link, output: real }, request, context),
    ...planWrapper(line, context),
  ];
}

function recordSteps(file: string, record: DirectRecord, context: Context): Step[] {
  const { objdir } = context.config;
  const name = basename(file);
  const alias: Step = {
    kind: 'symlink',
    path: beside(file, `${objdir}/${name}`),
    target: `../${name}`,
    why: 'Makefiles look for the real program here',
  };
  return [
    { kind: 'make-directory', path: beside(file, objdir), why: 'hold the record' },
    ...(context.switches.noWrappers
      ? [{ kind: 'tally', entry: { kind: 'unwrapped' }, why: 'only tlibtool can install it' } as const]
      : []),
    ...(context.switches.noWrappers && context.buildMachine.hasSymbolicLinks ? [alias] : []),
    {
      kind: 'write',
      path: directRecordPath(file, objdir),
      content: printDirectRecord(record),
      why: 'tell install what to take out',
    },
  ];
}
