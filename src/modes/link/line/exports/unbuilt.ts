// An export list may name a symbol that this configuration does not build. GNU's linkers pass over such a name in a
// version script, but lld refuses it from release 17 on, and mold warns.
import { wordsWith } from '../../../../driver/tokens.ts';
import { parseNmOutput } from '../../../../formats/lists/nm.ts';
import { type Context, remark } from '../../../../plan/context.ts';
import type { Part } from '../../../../plan/steps.ts';
import type { LinkRequest } from '../../arguments/index.ts';
import { type LinkInputs, objectsOf } from '../../inputs/index.ts';
import { archiveOf } from '../../inputs/library.ts';
import type { SharedLine } from '../shared-library.ts';
import { exportedSymbols } from './symbols.ts';

const FLAG = '-Wl,--undefined-version';

export async function allowingUnbuiltNames(
  line: SharedLine,
  inputs: LinkInputs,
  context: Context,
): Promise<SharedLine> {
  if (inputs.request.last('-export-symbols') === undefined || !line.exportList) return line;
  if (context.explains) await remarkOnUnbuiltNames(inputs, context);
  return { ...line, parts: [...line.parts, await unbuiltNamesFlag(inputs.request, context)] };
}

/** The flags that choose the machine and the linker, with those that came through -Wc. */
export function toolchainFlags(request: LinkRequest, { dialect }: Context): string[] {
  const flags = request.arguments.flatMap((argument) => (argument.kind === 'flag' ? argument.words : []));
  return wordsWith('machine', flags, dialect);
}

/** No words for a linker that needs none, or where the user has made the choice. */
export async function unbuiltNamesFlag(request: LinkRequest, context: Context): Promise<Part> {
  const { export_format, wl, interview } = context.config;
  const isChosen = request.linker.options.some(({ name }) => name.endsWith('-undefined-version'));
  if (isChosen || export_format !== 'version-script' || wl !== '-Wl,' || !interview) return { words: [] };
  const question = [...toolchainFlags(request, context), '-nostdlib', FLAG, '-Wl,--version', '-o', '/dev/null/probe'];
  const { ok, output } = await (await interview()).ask(question, () => true);
  return { words: ok && /\b(LLD|mold) \d/.test(output) ? [FLAG] : [], why: 'the list may name what is not built' };
}

async function remarkOnUnbuiltNames({ request, given, absorbed }: LinkInputs, context: Context): Promise<void> {
  const files = [...objectsOf(given, 'pic'), ...absorbed.map((library) => archiveOf(library, context))];
  const { commands, symbolPrefix, wanted = [] } = exportedSymbols(request, files, context);
  let listing = '';
  for (const argv of commands) {
    const reply = await context.ask(argv).catch(() => undefined);
    if (!reply?.ok) return;
    listing += reply.output;
  }
  const defined = new Set(parseNmOutput(listing, symbolPrefix).map(({ name }) => name));
  const unbuilt = wanted.map(({ name }) => name).filter((name) => !defined.has(name) && !/[*?[]/.test(name));
  if (unbuilt.length)
    remark(context, `${request.last('-export-symbols')} names what no object defines: ${unbuilt.join(' ')}`);
}
