import { builtinModules } from 'node:module';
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
  'library',
  'flow',
  'workspace',
  'queries',
  'edits',
  'rules',
  'findings',
  'features',
  'lsp',
  'cli',
];

/** The only files that may use Node's APIs, and those that may use a browser's. The rest runs in both. */
const NODE_EDGE = [
  'server/src/cli/**',
  'server/src/lsp/server.ts',
  'server/src/lsp/node/**',
  'server/src/workspace/node-file-system.ts',
  'client/src/node/**',
];
const BROWSER_EDGE = ['server/src/lsp/browser/**', 'client/src/browser/**'];

const EDGE_MESSAGE = 'This code runs both in Node and in a browser. See the edges in eslint.config.mjs.';
const NODE_MODULES = [
  { regex: `^(node:|(${builtinModules.join('|')})$)`, message: EDGE_MESSAGE },
  { regex: '(^|/)node(/|$)|/node-file-system$', message: EDGE_MESSAGE },
];
const BROWSER_MODULES = [{ regex: '(^|/)browser(/|$)', message: EDGE_MESSAGE }];
const NO_PROTOCOL = { regex: '^vscode', message: 'Only lsp knows the protocol.' };

const CACHE_KEEPERS = ['server/src/types/{target-dependence,sizes}.ts', 'server/src/check/{file-facts,file-scope}.ts'];
const UNTRACKED_CACHES = [
  'NewExpression[callee.name="WeakMap"]',
  'Program > VariableDeclaration[kind="let"]',
  'Program > VariableDeclaration > VariableDeclarator > NewExpression[callee.name="Map"][arguments.length=0]',
  'AssignmentExpression[operator="??="][left.type="MemberExpression"][right.type="CallExpression"][right.callee.name!="track"]',
].map((selector) => ({
  selector,
  message:
    'A cache here must pass on what its result rests on. Use memoized, Lazy or track: see types/target-dependence.ts.',
}));

/** The bundler resolves `require`, and a rule of its own watches that. */
function globalsOnlyIn(these, others) {
  const names = Object.keys(these).filter((name) => !(name in others) && name !== 'require');
  return names.map((name) => ({ name, message: EDGE_MESSAGE }));
}

/** Forbids these imports in the files, and what only one host has, except at that host's edge. */
function restrict(files, patterns) {
  const nodeGlobals = globalsOnlyIn(globals.node, globals.worker);
  const browserGlobals = globalsOnlyIn(globals.worker, globals.node);
  const rules = (modules, names) => ({
    'no-restricted-imports': ['error', { patterns: [...patterns, ...modules] }],
    'no-restricted-globals': ['error', ...names],
  });
  return [
    { files: [files], rules: rules([...NODE_MODULES, ...BROWSER_MODULES], [...nodeGlobals, ...browserGlobals]) },
    { files: NODE_EDGE.map((edge) => [files, edge]), rules: rules(BROWSER_MODULES, browserGlobals) },
    { files: BROWSER_EDGE.map((edge) => [files, edge]), rules: rules(NODE_MODULES, nodeGlobals) },
  ];
}

function restrictLayer(files, layer, lastLayer = layer) {
  const forbidden = LAYERS.slice(LAYERS.indexOf(lastLayer) + 1).filter((other) => other !== layer);
  if (layer === 'values') forbidden.push('syntax');
  return restrict(files, [
    { regex: `^(\\.\\./)+(${[...forbidden, 'client'].join('|')})/`, message: `The order is ${LAYERS.join(', ')}.` },
    ...(layer === 'lsp' ? [] : [NO_PROTOCOL]),
  ]);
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
  LAYERS.map((layer) => restrictLayer(`server/src/${layer}/**/*.ts`, layer)),
  restrictLayer('server/src/features/{hover.ts,inlay-hints.ts,hovers/**/*.ts}', 'features', 'queries'),
  restrict('client/src/**/*.ts', []),
  {
    // These hold the mechanism, or keep nothing that a target decides: entities, scopes and finished facts.
    files: ['server/src/{types,check}/**/*.ts'],
    ignores: CACHE_KEEPERS,
    rules: { 'no-restricted-syntax': ['error', ...UNTRACKED_CACHES] },
  },
);
