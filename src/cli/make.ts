// --make-rules, which every make with the shipped rules calls. It stands apart, so that no other command is loaded.
import { loadKeptConfig } from '../call/kept-config.ts';
import { warner, worldFor } from '../call/session.ts';
import { parseDriver } from '../driver/command.ts';
import { UserError } from '../errors.ts';
import { splitWords } from '../formats/shell.ts';
import type { Options } from '../options/table.ts';
import { findOnPath } from '../path-search.ts';
import { print, readToEnd } from '../system/terminal.ts';
import type { Configure } from '../tools/make/host.ts';
import { answerMake } from '../tools/make/index.ts';

export async function printMakeRules(options: Options, name: string): Promise<void> {
  const world = worldFor(options);
  const configure: Configure = async (command) => {
    const words = splitWords(command);
    if (!findOnPath(words[0] ?? '', world)) return undefined;
    try {
      return await loadKeptConfig({ tags: [], switches: {}, driver: parseDriver(words), onlyCompiles: true }, world);
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  };
  print(await answerMake(options.rest[0], readToEnd(0), { world, configure, warn: warner(options, name) }));
}
