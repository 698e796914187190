// Puts one file into a package, and decides what becomes of any that is there.
import { decode } from '../formats/bytes.ts';
import { dirname } from '../paths.ts';
import { type Context, warn } from '../plan/context.ts';
import type { Step } from '../plan/steps.ts';
import type { LibtoolizeOptions } from './libtoolize-options.ts';

export function isOurLtmain(text: string): boolean {
  return text.slice(0, 100).includes('from tlibtoolize');
}

export class Provider {
  readonly forced: boolean;
  private readonly copying: boolean;

  /** `overwritten` means that an earlier step may change the files, so they are put in place whatever is there now. */
  constructor(
    { flags }: LibtoolizeOptions,
    private readonly overwritten: boolean,
    private readonly context: Context,
  ) {
    this.forced = flags.has('--force');
    this.copying = flags.has('--copy');
  }

  /** A helper script such as config.guess. An existing one belongs to the package, and only --force replaces it. */
  helper(source: string, path: string): Step[] {
    return this.context.disk.exists(path) && !this.forced ? [] : this.placed(path, this.copyOrLink(source, path));
  }

  macros(source: string, path: string): Step[] {
    return this.replacing(path, decode(this.context.disk.readBytes(source)), this.copyOrLink(source, path));
  }

  text(content: string, path: string): Step[] {
    return this.replacing(path, content, { kind: 'write', path, content, why: 'other tools look for this file' });
  }

  /** GNU's file has to go, or the package would go on using it. Without --force it is kept beside ours. */
  private replacing(path: string, content: string, step: Step): Step[] {
    const { disk } = this.context;
    if (this.forced || !disk.isFile(path)) return this.placed(path, step);
    const old = decode(disk.readBytes(path));
    if (old === content) return this.overwritten ? this.placed(path, step) : [];
    if (old.includes('tlibtool') && step.kind !== 'write' && !this.overwritten) {
      warn(this.context, `${path} differs from this version's, and is kept; --force replaces it`);
      return [];
    }
    if (disk.isLink(path) || isOurLtmain(old)) return this.placed(path, step);
    const keep: Step = { kind: 'write', path: `${path}.gnu`, content: old, why: 'the package may have changed it' };
    return [keep, ...this.placed(path, step)];
  }

  private copyOrLink(source: string, path: string): Step {
    return this.copying
      ? { kind: 'copy', from: source, to: path, why: 'copy, as --copy asks' }
      : { kind: 'symlink', path, target: source, why: 'link, since --copy is not given' };
  }

  private placed(path: string, step: Step): Step[] {
    const text = `tlibtoolize: ${step.kind === 'symlink' ? 'linking' : 'copying'} file '${path}'\n`;
    return [
      { kind: 'make-directory', path: dirname(path), why: `hold ${path}` },
      step,
      { kind: 'say', text, why: 'say what changed' },
    ];
  }
}
