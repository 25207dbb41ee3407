import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of server/src. Each imports only from those before it. */
const LAYERS = [
  'syntax',
  'values',
  'types',
  'check',
  'flow',
  'workspace',
  'queries',
  'fixes',
  'rules',
  'findings',
  'features',
  'lsp',
  'cli',
];

const NO_IO = {
  regex: '^(node:)?(fs|child_process|net|http|https|worker_threads)(/|$)',
  message: 'Only the Node file system of workspace, lsp and cli do I/O.',
};
const NO_PROTOCOL = { regex: '^vscode', message: 'Only lsp knows the protocol.' };

function restrictImports(files, layer, mayDoIo, lastLayer = layer) {
  const forbidden = LAYERS.slice(LAYERS.indexOf(lastLayer) + 1).filter((other) => other !== layer);
  if (layer === 'values') forbidden.push('syntax');
  const patterns = [
    { regex: `^(\\.\\./)+(${[...forbidden, 'client'].join('|')})/`, message: `The order is ${LAYERS.join(', ')}.` },
    ...(mayDoIo ? [] : [NO_IO]),
    ...(layer === 'lsp' ? [] : [NO_PROTOCOL]),
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['dist', 'data', '.cache', '.vscode-test']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  LAYERS.map((layer) => restrictImports(`server/src/${layer}/**/*.ts`, layer, layer === 'lsp' || layer === 'cli')),
  restrictImports('server/src/features/{hover.ts,inlay-hints.ts,hovers/**/*.ts}', 'features', false, 'queries'),
  restrictImports('server/src/workspace/node-file-system.ts', 'workspace', true),
);
