// --next-version: compares the last release's library with the new one.
import { UserError } from '../../errors.ts';
import type { Options } from '../../options/table.ts';
import type { Context } from '../../plan/context.ts';
import { type Advice, advise, type Versioned, withCheck } from './advice.ts';
import { readHeaders } from './headers.ts';
import { openRelease, type Release } from './release.ts';
import { compareSymbols } from './symbols.ts';
import { compareTypes, type Run } from './types.ts';

export async function adviceOn(options: Options, context: Context, run: Run): Promise<Advice> {
  const { disk, buildMachine } = context;
  const [oldFile, newFile] = options.rest.map(buildMachine.fromUser) as [string, string];
  const [before, after] = [await openRelease(oldFile, context), await openRelease(newFile, context)];
  const old = versioned(before, oldFile);
  const headers = options.headers.length ? readHeaders(options.headers.map(buildMachine.fromUser), disk) : undefined;
  const symbols = await compareSymbols(before, after, headers, context);
  const types = await compareTypes([before.binary, after.binary], symbols, headers, context, run);
  const advice = advise(old.version, symbols, !!options.changed, types);
  return options.check ? withCheck(advice, old, versioned(after, newFile)) : advice;
}

function versioned({ version, soname }: Release, file: string): Versioned {
  if (!version)
    throw new UserError(`'${file}' has no version`, 'name the .la of a library that was linked with -rpath');
  return { version, soname };
}
