// A script whose compile mode is edited: a dry run shows its commands, and those are held against ours.
import { remember } from '../../cache/remember.ts';
import { planPrepared, type PreparedCall } from '../../call/prepare.ts';
import { warner } from '../../call/session.ts';
import { unique } from '../../collections.ts';
import { splitWords } from '../../formats/shell.ts';
import { COMPILE_FLAGS } from '../../modes/compile.ts';
import { toolRuns } from '../../plan/steps.ts';
import { printEdits, scriptCode } from '../edits.ts';
import { runScript } from '../run-script.ts';

function flagsOf(commands: readonly (readonly string[])[]): string {
  return unique(commands.flatMap(([program, ...args]) => [program, ...args.filter((word) => word.startsWith('-'))]))
    .sort()
    .join(' ');
}

/** The first compile of each language, and with each of libtool's own flags, speaks for the rest. */
export async function compilesAsScriptDoes(call: PreparedCall, name: string): Promise<boolean> {
  const { options, driver, context } = call;
  const script = context.config.script!;
  const kind = [script, context.config.tag, COMPILE_FLAGS.filter((flag) => driver.args.includes(flag))];
  return remember(JSON.stringify(kind), context, async ({ disk }) => {
    disk.fingerprint(script);
    const { output } = await runScript({ ...options, dryRun: true }, context, true);
    const theirs = flagsOf([...output.matchAll(/^\S+: compile: +(.*)/gm)].map(([, command]) => splitWords(command!)));
    const ours = flagsOf(toolRuns((await planPrepared(call)).steps).map(({ argv }) => argv));
    if (theirs === ours) return true;
    const edits = (await scriptCode(script, context)).edits.filter(({ mode }) => mode === 'compile');
    const text = `compiles are left to ${script}, which gives other flags; its code is edited:${printEdits(script, edits)}`;
    warner(options, name)(text);
    return false;
  });
}
