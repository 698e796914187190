// The steps that write a file whose text is known only once a tool has run.
import { printExportList } from '../formats/lists/export-lists.ts';
import { printPreloadTable } from '../formats/preload-table.ts';
import { installation } from '../system/current.ts';
import { disk } from '../system/disk.ts';
import { printWrapperSource } from '../wrappers/executable.ts';
import type { ExportListStep, PreloadTableStep, WrapperSourceStep } from './steps.ts';
import { outputOf, symbolsOf } from './symbols.ts';

export async function textOf(
  step: ExportListStep | PreloadTableStep | WrapperSourceStep,
  warn: (text: string) => void,
): Promise<string> {
  switch (step.kind) {
    case 'export-list': {
      const symbols = await symbolsOf(step.symbols);
      if (!symbols.length && step.ifEmpty) warn(step.ifEmpty);
      return step.preamble + printExportList(step.format, symbols, step.symbols.symbolPrefix, step.frame);
    }
    case 'preload-table': {
      const modules = [];
      for (const { name, symbols } of step.modules) modules.push({ name, symbols: await symbolsOf(symbols) });
      return printPreloadTable(step.originator, modules);
    }
    case 'wrapper-source':
      return wrapperSource(step);
  }
}

async function wrapperSource(step: WrapperSourceStep): Promise<string> {
  const directories = [];
  for (const { path, relative, converter } of step.directories) {
    directories.push({
      relative,
      path: converter.length ? (await outputOf([...converter, path])).replace(/\r?\n$/, '') : path,
    });
  }
  return printWrapperSource({ ...step, directories }, disk.readText(`${installation.root}/share/wrapper.c`));
}
