import { succeeds, UserError } from '../errors.ts';

const CLASSES: Record<string, string> = {
  alnum: 'A-Za-z0-9',
  alpha: 'A-Za-z',
  blank: ' \\t',
  cntrl: '\\x00-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-\\/:-@\\[-`{-~',
  space: ' \\t-\\r',
  upper: 'A-Z',
  xdigit: '0-9A-Fa-f',
};
const GNU_ESCAPES: Record<string, string> = { '<': '\\b(?=\\w)', '>': '\\b(?<=\\w)', '`': '^', "'": '$' };
const TOKEN = /\[\^?\]?(?:\[:\w+:\]|\[[.=].[.=]\]|[^\]])*?\]|\\.|\{\d*(?:,\d*)?\}|[^]/g;
const REPEAT = /^([*+?]|\{\d*(?:,\d*)?\})$/;
/** V8 can crash on a pattern that is nested many thousands deep. */
const DEPTH_LIMIT = 200;

/** Compiles a POSIX extended regular expression, with the escapes that `grep -E` adds. */
export function compilePosixRegex(pattern: string, option: string): RegExp {
  const refusal = (detail: string): UserError =>
    new UserError(`${option} '${pattern}' is not a valid regular expression (${detail})`, 'write it as for grep -E');
  const translated = translate(pattern, refusal);
  // V8 finds a pattern too large only on its first use. Each engine has its own words for what it refuses.
  if (!succeeds(() => new RegExp(translated).test(''))) throw refusal('a range is out of order, or it is too large');
  return new RegExp(translated);
}

type Refusal = (detail: string) => UserError;

function translate(pattern: string, refusal: Refusal): string {
  // QuickJS takes no more than 255 groups that capture.
  const opening = /\\[1-9]/.test(pattern) ? '(' : '(?:';
  const groups: string[][] = [[]];
  let stackedRepeats = 0;
  let afterRepeat = false;
  for (const [token] of pattern.matchAll(TOKEN)) {
    if (afterRepeat && REPEAT.test(token)) stackedRepeats++;
    afterRepeat = REPEAT.test(token);
    if (groups.length + stackedRepeats > DEPTH_LIMIT) throw refusal(`nested more than ${DEPTH_LIMIT} deep`);
    const atoms = groups.at(-1)!;
    if (token === '(') groups.push([]);
    else if (token === ')' && groups.length > 1) {
      groups.pop();
      groups.at(-1)!.push(`${opening}${atoms.join('')})`);
    } else if (!REPEAT.test(token)) atoms.push(translateAtom(token, refusal));
    // grep ignores a repeat with nothing to repeat, and lets repeats stack.
    else if (!['|', '^'].includes(atoms.at(-1) ?? '|')) atoms.push(`(?:${atoms.pop()})${token.replace('{,', '{0,')}`);
  }
  if (groups.length > 1) throw refusal('unclosed parenthesis');
  return groups[0]!.join('');
}

function translateAtom(token: string, refusal: Refusal): string {
  if (token === '\n') return '|';
  if (token === ')') return '\\)';
  if (token === '[' || token === '\\') throw refusal(`nothing follows or closes '${token}'`);
  if (token.startsWith('[')) return `[${translateBracket(token.slice(1, -1), refusal)}]`;
  if (!token.startsWith('\\')) return token;
  const escaped = token.slice(1);
  return GNU_ESCAPES[escaped] ?? (/[^\W_wWsSbB1-9]/.test(escaped) ? escaped : token);
}

function translateBracket(inside: string, refusal: Refusal): string {
  return inside.replace(/\[:(\w+):\]|\[[.=](.)[.=]\]|[\\[\]]/g, (text, name?: string, single?: string) => {
    if (name === undefined) return (single ?? text).replace(/\W/, '\\$&');
    if (!Object.hasOwn(CLASSES, name)) throw refusal(`unknown class '${name}'`);
    return CLASSES[name]!;
  });
}
