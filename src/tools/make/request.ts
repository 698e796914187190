// What make tells us of its variables. share/make/ask.mk writes it as words, and only the escapes in them are blanks:
//
//   request = { "!;text " NAME "!," TEXT "!," ORIGIN "!," FLAVOR  |  "!;value " NAME "!," VALUE }
//   escapes:  !_ a space,  !t a tab,  !n a newline,  !e the ! itself
import { UserError } from '../../errors.ts';

/** A variable as it was written. A long list has `$(long)` for its text. */
export interface Definition {
  readonly text: string;
  /** As `$(origin)` gives it, but with no blank: `file`, `commandline`, `environment`, `override` or `default`. */
  readonly origin: string;
  /** It was set with `:=`, so its text is its value. */
  readonly isSimple: boolean;
}

export interface Request {
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly values: ReadonlyMap<string, string>;
}

const UNESCAPED: Readonly<Record<string, string>> = { '!t': '\t', '!n': '\n', '!e': '!' };

function decode(field: string): string {
  return field.replaceAll('!_', ' ').replace(/![tne]/g, (escape) => UNESCAPED[escape]!);
}

export function parseRequest(text: string): Request {
  const definitions = new Map<string, Definition>();
  const values = new Map<string, string>();
  const [before, ...facts] = text
    .replaceAll(' ', '')
    .replace(/[\r\n]/g, '')
    .split('!;');
  if (before || !facts.length) throw new UserError("'--make-rules' is for make to call", 'include the shipped rules');
  for (const fact of facts) {
    const [title = '', content = '', origin = '', flavor] = fact.split('!,').map(decode);
    const name = title.slice(title.indexOf(' ') + 1);
    if (title.startsWith('value ')) values.set(name, content);
    else definitions.set(name, { text: content, origin, isSimple: flavor === 'simple' });
  }
  return { definitions, values };
}

export function wordsOf(text: string | undefined): string[] {
  return text?.match(/[^ \t\n]+/g) ?? [];
}

export function valueOf({ values }: Request, name: string): string {
  return values.get(name)?.trim() ?? '';
}

export function listOf({ values }: Request, name: string): string[] {
  return wordsOf(values.get(name));
}

/** Whether make's command line sets the variable, even if the Makefile has added to it with `override`. */
export function isTyped(request: Request, name: string): boolean {
  if (request.definitions.get(name)?.origin === 'commandline') return true;
  return listOf(request, 'MAKEOVERRIDES').some((word) => word.split(/[:+?]*=/)[0] === name);
}
