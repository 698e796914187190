// A program: linked where it is asked for, or in the objdir behind a wrapper if it needs the build tree's libraries.
import { basename } from 'node:path';
import type { Step } from '../../../plan/steps.ts';
import { directRecordPath } from '../../../wrappers/direct-record.ts';
import { companionScript } from '../../../wrappers/executable.ts';
import type { Context } from '../../context.ts';
import { linkSteps, linkWhole } from '../line/command.ts';
import type { ProgramLine } from '../line/program.ts';
import { planProgramTable } from './preload-table.ts';
import { planDirectRecord, planWrapper } from './wrapper.ts';

const REASONS = {
  final: 'link the program; it needs no library of the build tree, and so no wrapper',
  pinned: 'link the program; with -no-install a run path does the work of a wrapper',
  wrapped: 'link the real program',
};

export function planProgram(line: ProgramLine, context: Context): Step[] {
  const { parts, form } = line;
  const { request } = line.inputs;
  const { file } = line.target;
  const table = planProgramTable(line, context);
  const real = `${request.objdir}/${basename(file)}`;
  if (request.relinking) {
    const link = { parts, output: `${real}T`, why: 'link the program for its installed place' };
    return [...table, ...linkSteps(link, request, context)];
  }
  const why = REASONS[form];
  const { objdir } = context.config;
  const record = directRecordPath(file, objdir);
  if (form !== 'wrapped') {
    const leftOver = [companionScript(file, objdir)].filter(context.disk.exists);
    const room: Step = { kind: 'make-directory', path: request.objdir, why: 'hold the record' };
    return [
      { kind: 'remove', paths: [...leftOver, record], why: 'they speak of an earlier link' },
      ...table,
      ...linkWhole({ parts, output: file, why }, request, context),
      ...(form === 'pinned' ? [room, planDirectRecord(line, context)] : []),
    ];
  }
  return [
    { kind: 'remove', paths: [file, record], why: 'make must not take the old wrapper for the result' },
    { kind: 'make-directory', path: request.objdir, why: 'hold the real program' },
    ...table,
    ...linkSteps({ parts, output: real, why }, request, context),
    ...planWrapper(line, context),
  ];
}
