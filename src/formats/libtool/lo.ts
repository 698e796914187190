import { UserError } from '../../errors.ts';
import { singleQuote } from '../shell.ts';
import { parseControlFile, printControlFile } from './control-file.ts';

/** The objects behind a `.lo`, relative to its directory. At least one is there. */
export interface LoFile {
  readonly pic?: string | undefined;
  readonly nonPic?: string | undefined;
}

export function parseLo(text: string, file: string): LoFile {
  const names = ['pic_object', 'non_pic_object'];
  const fields = parseControlFile(text, file, 'object', names);
  const [pic, nonPic] = names.map((name) => {
    const { value, line } = fields.get(name)!;
    if (!value) throw new UserError(`${file}:${line}: '${name}' is empty`, 'compile the source again');
    return value === 'none' ? undefined : value;
  });
  if (!pic && !nonPic) throw new UserError(`'${file}' names no object`, 'compile the source again');
  return { pic, nonPic };
}

export function printLo(name: string, { pic, nonPic }: LoFile): string {
  const show = (object: string | undefined): string => (object ? singleQuote(object) : 'none');
  return printControlFile(name, 'object', [`pic_object=${show(pic)}`, `non_pic_object=${show(nonPic)}`]);
}
