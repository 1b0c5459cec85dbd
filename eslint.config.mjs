import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each folder of src/ imports. It may also import whatever those do. */
const IMPORTS = {
  base: [],
  model: ['base'],
  formats: ['model'],
  rules: ['model'],
  engine: ['rules', 'formats'],
  matching: ['engine'],
  versions: ['matching'],
  service: ['versions'],
  node: ['service'],
  library: ['versions'],
  cli: ['node', 'library'],
  extension: ['service'],
};

/** The parts of those that may also import node/, and so do not run in a browser. */
const ON_DISK = ['library/commands', 'library/files', 'extension/desktop'];
const WITH_NODE = ['node', 'cli', 'extension/desktop'];

const vscodeImports = { regex: '^vscode$', message: 'Only extension/ imports vscode.' };
const nodeImports = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: "Only node/, cli/ and extension/desktop/ import Node's modules.",
};
const nodeGlobals = ['Buffer', 'process', 'setImmediate', 'clearImmediate', 'require', 'global', '__dirname'];
const desktopImports = {
  regex: '/desktop(/|$)',
  message: 'This would not run in a browser. Go through the Host.',
};
const formatInternals = {
  regex: '/formats/',
  message: 'Only formats/ knows which formats exist. Go through its index and the hooks of Format.',
};
const engineImports = {
  regex: '^(\\.\\./){2,}(?!\\.\\./|(service/(review|grid)/protocol|base/wording)$)',
  message: 'The webview computes nothing: it shows what its protocol.ts in service/ describes.',
};

function reachOf(folder) {
  return [folder, ...IMPORTS[folder].flatMap(reachOf)];
}

/** One rule for each depth of a part's files, since a subfolder may be called like a folder of src/. */
function boundariesOf(part, further = []) {
  const [folder] = part.split('/');
  const allowed = [...reachOf(folder), ...(ON_DISK.includes(part) ? ['node'] : [])];
  const barred = Object.keys(IMPORTS).filter((other) => !allowed.includes(other));
  return [0, 1, 2, 3].map((depth) => {
    const patterns = [
      {
        regex: `^(\\.\\./){${part.split('/').length + depth}}(${barred.join('|')})(/|$)`,
        message: `${folder}/ imports only ${IMPORTS[folder].join(' and ') || 'itself'}, and what they import.`,
      },
      ...(folder === 'formats' ? [] : [formatInternals]),
      ...(folder === 'extension' ? [] : [vscodeImports]),
      ...(WITH_NODE.includes(part) ? [] : [nodeImports]),
      ...(part === 'extension' ? [desktopImports] : []),
      ...further,
    ];
    return restrictImports(`src/${part}/${'*/'.repeat(depth)}*.ts`, patterns);
  });
}

function restrictImports(files, patterns) {
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const layerBoundaries = [
  ...[...Object.keys(IMPORTS), ...ON_DISK].flatMap((part) => boundariesOf(part)),
  ...boundariesOf('extension/webview', [engineImports]),
  {
    files: ['src/**/*.ts'],
    ignores: WITH_NODE.map((part) => `src/${part}/**`),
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
    // VS Code's `Uri` is a copy of the `URI` that the service declares, and the service hands back only what it was given.
    files: ['src/extension/**/*.ts'],
    rules: { '@typescript-eslint/no-unsafe-class-instance-assignment': 'off' },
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
