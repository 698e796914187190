// Beside the usual rules, this holds the source to the layout that docs/architecture.md describes.
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, from the bottom up. Each imports only from those before it. */
const LAYERS = `formats system cache options driver config wrappers plan modes call reuse autotools gnu tools cli main`;
const LINK_STAGES = 'arguments inputs line outputs';
/** These see the system only through the World that they are given. */
const PLANNING = ['options', 'driver', 'config', 'wrappers', 'modes', 'autotools', 'tools'];
const FOR_NODE = ['src/system/node/**', 'src/main/node/**'];
const FOR_QUICKJS = ['src/system/quickjs/**', 'src/main/executable.ts'];

const inOrder = (top, names, message) =>
  names.split(' ').map((name, at, all) => ({
    target: `${top}/${name}`,
    from: all.slice(at + 1).map((later) => `${top}/${later}`),
    message,
  }));
const ZONES = [
  ...inOrder('src', LAYERS, 'That folder builds on this one.'),
  ...inOrder('src/modes/link', LINK_STAGES, 'A stage of link mode imports only earlier stages.'),
].filter(({ from }) => from.length);

const ofOneRuntime = {
  regex: '^(?!\\.|#runtime/|ini$)|/(node|quickjs)/',
  message: "Only a runtime's own folder may use what that runtime has. See src/system/runtime.ts.",
};
const lateImport = { selector: 'ImportExpression[source.value=/^[^.]|node/]', message: ofOneRuntime.message };
/** A constant's length is in the source for all to see. */
const spreadIntoCall = {
  selector: ':matches(CallExpression, NewExpression) > SpreadElement:not([argument.name=/^[A-Z_]+$/])',
  message: 'QuickJS takes at most 65,534 arguments, and a list may be longer. Pass the list, or use appendAll.',
};
const belowTheBoundary = { regex: '^#runtime/', message: 'Only src/system calls the runtime.' };
const throughTheWorld = {
  group: ['**/system/*'],
  allowTypeImports: true,
  message: 'This code sees the system only through the World that it is given.',
};

/** A later entry replaces an earlier one for the same files. */
const importRules = (files, ...patterns) => ({
  files,
  ignores: [...FOR_NODE, ...FOR_QUICKJS],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [ofOneRuntime, ...patterns] }] },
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
  { ignores: ['dist', 'build', '.tap'] },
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
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones: ZONES }],
      // No interface here has a method that needs its object.
      '@typescript-eslint/unbound-method': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { allowDefaultCaseForExhaustiveSwitch: false }],
    },
  },
  // With no globals declared, this leaves only ECMAScript's own: no Buffer, process, console or setImmediate.
  { files: ['src/**/*.ts'], ignores: FOR_NODE, rules: { 'no-undef': 'error' } },
  {
    files: ['src/**/*.ts'],
    ignores: FOR_NODE,
    rules: { 'no-restricted-syntax': ['error', lateImport, spreadIntoCall, ...testsOfPlatformNames] },
  },
  { files: ['src/config/**/*.ts'], rules: { 'no-restricted-syntax': ['error', lateImport, spreadIntoCall] } },

  importRules(['src/**/*.ts'], belowTheBoundary),
  importRules(['src/*.ts', ...PLANNING.map((folder) => `src/${folder}/**/*.ts`)], belowTheBoundary, throughTheWorld),
  importRules(['src/system/**/*.ts', 'src/formats/bytes.ts']),
  // The one format that the runtime helps with.
  { files: ['src/formats/bytes.ts'], rules: { 'import-x/no-restricted-paths': 'off' } },
);
