// Beside the usual rules, this holds the source to the layout that docs/architecture.md describes.
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

const RUNTIMES = ['src/system/node/**', 'src/system/quickjs/**'];
const ON_TOP = ['modes', 'autotools', 'tools', 'compare', 'reuse', 'switch', 'cli'];
const LINK_STAGES = ['arguments', 'inputs', 'line', 'outputs'];

const folders = (names) => names.map((name) => `**/${name}/*`);
const onlyTypesOf = (message, ...names) => ({ group: folders(names), allowTypeImports: true, message });
const nothingOf = (...names) => ({ group: folders(names), message: 'That folder builds on this one.' });

const ofOneRuntime = {
  regex: '^(?!\\.|#runtime/|ini$)|/(node|quickjs)/',
  message: "Only a runtime's own folder may use what that runtime has. See src/system/runtime.ts.",
};
const lateImport = { selector: 'ImportExpression[source.value=/^[^.]|node/]', message: ofOneRuntime.message };
const belowTheBoundary = { regex: '^#runtime/', message: 'Only src/system calls the runtime.' };
const throughTheWorld = onlyTypesOf(
  'This code sees the system only through the World that it is given.',
  'system',
  'cli',
);
const onlyFormats = onlyTypesOf('A format only parses and prints.', 'system', 'cli', 'config', 'modes', 'plan');

const importRules = (files, ...patterns) => ({
  files,
  ignores: RUNTIMES,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [ofOneRuntime, ...patterns] }] },
});
/** A later entry replaces an earlier one for the same files. */
const layer = (folder, ...patterns) => importRules([`src/${folder}/**/*.ts`], belowTheBoundary, ...patterns);

const linkStage = (stage, at) =>
  layer(`modes/link/${stage}`, throughTheWorld, {
    group: ['../index.ts', ...folders(LINK_STAGES.slice(at + 1))],
    message: 'A stage of link mode imports only earlier stages.',
  });

const PLATFORM_NAME = 'MemberExpression[property.name=/^(host|host_os|build_os|triple|version_type)$/]';
const testsOfPlatformNames = [
  `BinaryExpression[operator=/=/] > ${PLATFORM_NAME}`,
  `CallExpression > MemberExpression > ${PLATFORM_NAME}.object`,
  `CallExpression[callee.property.name=/^(test|exec|includes)$/] > ${PLATFORM_NAME}`,
  `SwitchStatement > ${PLATFORM_NAME}`,
].map((selector) => ({
  selector,
  message: "Only src/config tests a platform's name. Add a setting to the descriptors.",
}));

export default typescript.config(
  { ignores: ['dist', '.tap'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: { 'import-x/extensions': ['.ts'], 'import-x/resolver-next': [createNodeResolver()] },
    rules: {
      'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
      // No interface here has a method that needs its object.
      '@typescript-eslint/unbound-method': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { allowDefaultCaseForExhaustiveSwitch: false }],
    },
  },
  // With no globals declared, this leaves only ECMAScript's own: no Buffer, process, console or setImmediate.
  { files: ['src/**/*.ts'], ignores: RUNTIMES, rules: { 'no-undef': 'error' } },
  {
    files: ['src/**/*.ts'],
    ignores: RUNTIMES,
    rules: { 'no-restricted-syntax': ['error', lateImport, ...testsOfPlatformNames] },
  },
  { files: ['src/system/quickjs/**/*.ts'], rules: { 'no-undef': 'error' } },
  { files: ['src/config/**/*.ts'], rules: { 'no-restricted-syntax': ['error', lateImport] } },

  importRules(['src/**/*.ts'], belowTheBoundary),
  importRules(['src/*.ts'], belowTheBoundary, throughTheWorld),
  importRules(['src/system/**/*.ts'], nothingOf('driver', 'config', 'plan', 'wrappers', ...ON_TOP)),
  ...['autotools', 'guards', 'modes', 'options', 'tools', 'wrappers'].map((folder) => layer(folder, throughTheWorld)),
  LINK_STAGES.map(linkStage),
  layer('reuse', onlyTypesOf(throughTheWorld.message, 'system')),
  layer('config', throughTheWorld, nothingOf('plan', 'wrappers', ...ON_TOP)),
  layer('driver', throughTheWorld, nothingOf('config', 'plan', 'wrappers', ...ON_TOP)),
  layer('plan', nothingOf(...ON_TOP)),
  layer('formats', onlyFormats),
  importRules(['src/formats/bytes.ts'], onlyFormats),
);
