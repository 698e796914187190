import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.js';

const OUTSIDE_WORLD = ['node:fs', 'node:fs/*', 'node:child_process', 'node:os', 'node:path', 'cross-spawn'];

const importsNone = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });
const world = {
  group: OUTSIDE_WORLD,
  message: 'Only src/system touches files and processes, and only src/paths.ts takes paths apart.',
};
const layers = (message, ...names) => ({ group: names.map((name) => `**/${name}/*`), allowTypeImports: true, message });

const notEvenTypes = (...names) => ({
  group: names.map((name) => `**/${name}/*`),
  message: 'That folder builds on this one.',
});

const planner = layers('A planner sees the world only through its context.', 'system', 'cli');

const LINK_STAGES = ['arguments', 'inputs', 'line', 'outputs'];
const linkStage = (stage, at) => ({
  files: [`src/modes/link/${stage}/**/*.ts`],
  rules: importsNone(world, planner, {
    group: ['../index.ts', ...LINK_STAGES.slice(at + 1).map((later) => `**/${later}/*`)],
    message: 'A stage of link mode imports only earlier stages.',
  }),
});

export default typescript.config(
  { ignores: ['dist', '.tap'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { layout: { rules: { 'no-circles': noImportCircles } } },
    rules: {
      'layout/no-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { allowDefaultCaseForExhaustiveSwitch: false }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/system/**', 'src/paths.ts'],
    rules: { ...importsNone(world), 'no-restricted-globals': ['error', 'process', 'console'] },
  },
  {
    files: ['src/modes/**/*.ts', 'src/tools/*.ts'],
    rules: importsNone(world, planner),
  },
  LINK_STAGES.map(linkStage),
  { files: ['src/recipes/**/*.ts'], rules: importsNone(world, notEvenTypes('cli')) },
  { files: ['src/driver/**/*.ts'], rules: importsNone(world, notEvenTypes('cli', 'config', 'modes')) },
  {
    files: ['src/formats/**/*.ts'],
    rules: importsNone(world, layers('A format only parses and prints.', 'system', 'cli', 'config', 'modes', 'plan')),
  },
);
