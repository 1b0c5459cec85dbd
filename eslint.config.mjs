import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// The folders of src/, top to bottom. Each may import only from the rows below its own.
const layers = [
  ['extension', 'cli', 'webview'],
  ['library'],
  ['node', 'review'],
  ['project', 'language', 'matching', 'versions'],
  ['edit'],
  ['check'],
  ['dataset'],
  ['formats'],
  ['rules', 'syntax'],
  ['model'],
  ['core'],
  ['base'],
];
const mayImportVscode = ['extension'];
const mayImportNode = ['node', 'cli'];

const vscodeImports = { regex: '^vscode$', message: 'Only extension/ imports vscode.' };
const nodeImports = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: "Only node/, cli/ and extension/desktop/ import Node's modules.",
};
const nodeGlobals = ['Buffer', 'process', 'setImmediate', 'clearImmediate', 'require', 'global', '__dirname'];

// The rest of the extension also runs in a browser.
const desktopOnly = 'src/extension/desktop/**/*.ts';
const desktopImports = {
  regex: '/(node|desktop|library/files)(/|$)',
  message: 'This would not run in a browser. Go through the Host.',
};

const formatInternals = {
  regex: '/formats/(?!(format|losses)$)',
  message: 'Only formats/ knows which formats exist. Go through its list and the Format interface.',
};

const engineImports = {
  regex: '^\\.\\./(?!(review/protocol|base/wording)$)',
  message: 'The webview computes nothing: it shows what review/protocol.ts describes.',
};

function importsFrom(folders) {
  return {
    regex: `^(\\.\\.?/)*\\.\\./(${folders.join('|')})(/|$)`,
    message: `Imports point down: ${layers.map((row) => row.join(', ')).join(' → ')}.`,
  };
}

function restrictImports(files, patterns) {
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

function boundariesOf(folder, { hasNode = mayImportNode.includes(folder) } = {}) {
  const depth = layers.findIndex((row) => row.includes(folder));
  const notBelow = layers.slice(0, depth + 1).flat();
  return [
    importsFrom(notBelow.filter((other) => other !== folder)),
    ...(folder === 'formats' ? [] : [formatInternals]),
    ...(mayImportVscode.includes(folder) ? [] : [vscodeImports]),
    ...(hasNode ? [] : [nodeImports]),
  ];
}

const layerBoundaries = [
  ...layers.flat().map((folder) => restrictImports(`src/${folder}/**/*.ts`, boundariesOf(folder))),
  restrictImports('src/extension/**/*.ts', [...boundariesOf('extension'), desktopImports]),
  restrictImports('src/webview/*.ts', [...boundariesOf('webview'), engineImports]),
  restrictImports(desktopOnly, boundariesOf('extension', { hasNode: true })),
  {
    files: ['src/**/*.ts'],
    ignores: [desktopOnly, ...mayImportNode.map((folder) => `src/${folder}/**`)],
    rules: { 'no-restricted-globals': ['error', ...nodeGlobals] },
  },
];

export default defineConfig(
  globalIgnores(['dist', 'out']),
  js.configs.recommended,
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: globals.node },
  },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // With noUncheckedIndexedAccess, `!` is how code says that an index is in range.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowAny: false, allowBoolean: false, allowNullish: false, allowNumber: true, allowRegExp: false },
      ],
    },
  },
  {
    files: ['**/*.{ts,mts}'],
    ignores: ['src/**'],
    extends: [tseslint.configs.recommended],
    rules: {
      // A forgotten `.only` silently turns every other test off.
      'no-restricted-properties': [
        'error',
        { object: 'describe', property: 'only' },
        { object: 'it', property: 'only' },
      ],
    },
  },
  restrictImports('src/**/*.ts', [
    vscodeImports,
    nodeImports,
    { regex: '^\\.\\.?/(extension|cli)(/|$)', message: 'The library includes neither of its hosts.' },
  ]),
  layerBoundaries,
);
