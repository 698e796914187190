// A report from --inspect as text for people, and as a graph for Graphviz.
import { lines } from '../formats/text.ts';
import { basename } from '../paths.ts';
import type { Dependency, Report } from './inspect.ts';

export function printReport(report: Report): string {
  const field = (label: string, values: readonly (string | undefined)[]): string[] =>
    values.filter(Boolean).map((value, at) => `  ${(at ? '' : `${label}:`).padEnd(18)}${value}`);
  const tree = (dependencies: readonly Dependency[], indent: string): string[] =>
    dependencies.flatMap(({ name, missing, repeated, dependencies: inner }) => [
      `${indent}${name}${missing ? ' (missing)' : repeated ? ' (see above)' : ''}`,
      ...tree(inner, `${indent}  `),
    ]);
  const state = report.installed === undefined ? '' : report.installed ? ', installed' : ', not installed';
  return lines(
    `${report.file}: ${report.kind}${state}`,
    ...field('version', [report.version]),
    ...field('soname', [report.soname]),
    ...field('libdir', [report.libdir]),
    ...field(report.program ? 'program' : 'files', report.files),
    ...field(report.libraryPath?.variable ?? '', report.libraryPath?.directories ?? []),
    ...field('dependencies', tree(report.dependencies, '')),
    ...report.problems.map((problem) => `  ${problem}`),
  );
}

export function printGraph(reports: readonly Report[], identify: (file: string) => string): string {
  const statements = new Set<string>();
  const id = (name: string): string => JSON.stringify(name);
  const add = (name: string, missing: boolean, dependencies: readonly Dependency[]): void => {
    statements.add(
      `  ${id(name)} [label=${id(name.startsWith('-') ? name : basename(name))}${missing ? ', color=red' : ''}];`,
    );
    for (const dependency of dependencies.filter((inner) => !/^-[LR]/.test(inner.name))) {
      add(dependency.name, dependency.missing, dependency.dependencies);
      statements.add(`  ${id(name)} -> ${id(dependency.name)};`);
    }
  };
  for (const report of reports) add(identify(report.file), false, report.dependencies);
  return lines('digraph libraries {', [...statements].join('\n'), '}');
}
