// Which files a plan takes away or puts another in the place of.
import { unique } from '../collections.ts';
import type { Step } from './steps.ts';

export function replacedFiles(steps: readonly Step[]): string[] {
  return unique(steps.flatMap(replacedBy));
}

function replacedBy(step: Step): readonly string[] {
  switch (step.kind) {
    case 'run':
      return [...(step.makes ? [step.makes] : []), ...replacedFiles(step.otherwise?.steps ?? [])];
    case 'together':
      return replacedFiles(step.branches.flat());
    case 'overlap':
      return replacedFiles([step.first, step.second]);
    case 'remove':
      return step.paths;
    case 'copy':
    case 'rename':
      return [step.to];
    case 'write':
    case 'symlink':
    case 'export-list':
    case 'preload-table':
    case 'wrapper-source':
      return [step.path];
    case 'patch':
    case 'reorder-run-path':
    case 'settle-build-id':
    case 'edit-names':
    case 'extract':
    case 'chmod':
    case 'remove-tree':
    case 'make-directory':
    case 'make-scratch':
    case 'remove-if-empty':
    case 'check-library':
    case 'tally':
    case 'say':
    case 'exec':
      return [];
  }
}
