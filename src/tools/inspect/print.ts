// A report from --inspect as text for people, and as a graph for Graphviz.
import { lines } from '../../formats/text.ts';
import { basename } from '../../paths.ts';
import type { Load, Loading } from './loading.ts';
import type { Dependency, Report } from './report.ts';

export function printReport(report: Report & Loading): string {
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
    field('version', [report.version]),
    field('soname', [report.soname]),
    field('libdir', [report.libdir]),
    field(report.program ? 'program' : 'files', report.files),
    field(report.libraryPath?.variable ?? '', report.libraryPath?.directories ?? []),
    field('dependencies', tree(report.dependencies, '')),
    field('loads', report.loads.flatMap(printLoad)),
    report.notes.map((note) => `  note: ${note}`),
    report.problems.map((problem) => `  ${problem}`),
  );
}

function printLoad({ name, path, why, passedOver }: Load): string[] {
  return [
    path ? `${name} => ${path} (${why})` : `${name} (${why})`,
    ...passedOver.map((other) => `  not ${other.path}: ${other.why}`),
  ];
}

export function printGraph(reports: readonly (Report & Loading)[], identify: (file: string) => string): string {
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
  for (const { file, kind, installed, dependencies, loads } of reports) {
    add(identify(file), false, dependencies);
    // A bare binary has no .la to tell its dependencies.
    for (const { name, neededBy, path, why } of kind === 'wrapper' || installed !== undefined ? [] : loads) {
      add(path ? identify(path) : name, why === 'not found', []);
      statements.add(`  ${id(identify(neededBy))} -> ${id(path ? identify(path) : name)};`);
    }
  }
  return lines('digraph libraries {', [...statements].join('\n'), '}');
}
