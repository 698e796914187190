// Planners write options in gcc's syntax. This module converts them for drivers such as cl and nvcc.
import { appendAll } from '../collections.ts';
import { dialectOf, type DriverFamily } from './dialect.ts';
import { inNvccSyntax } from './nvcc.ts';
import { linkerOptions } from './tokens.ts';

export interface DriverSyntax {
  readonly driver_family: DriverFamily;
  readonly linker_flags_marker: string;
}

export function inDriverSyntax(words: readonly string[], config: DriverSyntax): readonly string[] {
  if (config.driver_family === 'nvcc') return inNvccSyntax(words, dialectOf('nvcc'));
  return config.linker_flags_marker ? withLinkerOptionsLast(words, config.linker_flags_marker) : words;
}

function withLinkerOptionsLast(words: readonly string[], marker: string): string[] {
  const forDriver: string[] = [];
  const forLinker: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const options = linkerOptions(words.slice(at, at + 2));
    if (words[at] === '-Xlinker') at++;
    if (options.length) appendAll(forLinker, options);
    else forDriver.push(words[at]!);
  }
  return forLinker.length ? [...forDriver, marker, ...forLinker] : forDriver;
}
