// Stage 3: files become the words of a command. An archive has no such line, and a partial link only a short one.
import type { Context } from '../../../plan/context.ts';
import type { LibraryTarget } from '../arguments/target.ts';
import type { LinkInputs } from '../inputs/index.ts';
import { allowingUnbuiltNames } from './exports/unbuilt.ts';
import { inheritedFlags } from './inherited.ts';
import { type ProgramLine, programLine } from './program.ts';
import { runTimeOf } from './run-time.ts';
import { requireSureLine } from './same-bytes.ts';
import { type SharedLine, sharedLine } from './shared-library.ts';

export interface LibraryLine {
  readonly kind: 'library';
  readonly inputs: LinkInputs;
  readonly target: LibraryTarget;
  /** Undefined if the library is static only. */
  readonly shared: SharedLine | undefined;
}

export type LinkLine = ProgramLine | LibraryLine | { readonly kind: 'archive' | 'object'; readonly inputs: LinkInputs };

export async function composeLine(inputs: LinkInputs, context: Context): Promise<LinkLine> {
  const { target } = inputs.request;
  if (context.switches.sameBytes) requireSureLine(inputs, context);
  switch (target.kind) {
    case 'program':
      return programLine(inputs, target, await inheritedFlags(inputs, context), context);
    case 'library':
      return { kind: 'library', inputs, target, shared: await lineIfShared(inputs, target, context) };
    case 'archive':
    case 'object':
      return { kind: target.kind, inputs };
  }
}

async function lineIfShared(
  inputs: LinkInputs,
  target: LibraryTarget,
  context: Context,
): Promise<SharedLine | undefined> {
  if (!target.shared) return undefined;
  const inherited = await inheritedFlags(inputs, context);
  const runTime = await runTimeOf(inputs.request, context);
  return allowingUnbuiltNames(sharedLine(inputs, target, inherited, runTime, context), inputs, context);
}
