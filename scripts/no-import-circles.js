// A lint rule: no file may import itself by way of others. Imports of types count, which the usual rules pass over.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

function importsOf(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({ file: resolve(dirname(file), fileName), pos }));
}

const saved = new Map();

function savedImportsOf(file) {
  if (!saved.has(file)) saved.set(file, existsSync(file) ? importsOf(file, readFileSync(file, 'utf8')) : []);
  return saved.get(file);
}

/** The files by which `from` imports `goal`, if it does. */
function wayTo(goal, from, passed) {
  if (from === goal) return [goal];
  if (passed.has(from)) return undefined;
  passed.add(from);
  for (const { file } of savedImportsOf(from)) {
    const rest = wayTo(goal, file, passed);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export default {
  create: ({ filename, sourceCode, cwd, report }) => ({
    Program() {
      for (const { file, pos } of importsOf(filename, sourceCode.text)) {
        const way = wayTo(filename, file, new Set())?.map((step) => relative(cwd, step));
        if (way) report({ loc: sourceCode.getLocFromIndex(pos), message: `A circle of imports: ${way.join(' > ')}` });
      }
    },
  }),
};
