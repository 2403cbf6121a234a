import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noImportCircle } from './scripts/no-import-circle.js';

const FOLDERS = [
  'lua',
  'game',
  'ray',
  'mod',
  'analysis',
  'linter',
  'optimize',
  'report',
  'disk',
  'page',
  'cli',
  'lsp',
  'rules',
];

/** Each may import only those before it. */
const ANALYSIS_LAYERS = ['flow', 'scripts', 'values', 'effects', 'cost'];

/** Holds a folder to the imports that docs/architecture.md allows it. */
function layer(files, allowed, { browser = true, later = [] } = {}) {
  const forbidden = [...FOLDERS.filter((folder) => !allowed.includes(folder)), ...later];
  const patterns = [{ regex: `^\\.\\./(.*/)?(${forbidden.join('|')})/`, message: 'See docs/architecture.md.' }];
  if (browser) patterns.push({ regex: '^node:', message: 'This folder also runs in a browser.' });
  const nodeGlobals = browser ? ['Buffer', 'process', 'require', '__dirname', '__filename', 'global'] : [];
  return {
    files: [`${files}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-globals': ['error', ...nodeGlobals] },
  };
}

export default tseslint.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['src/**', 'rules/**', 'scripts/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'error' } },
  {
    files: ['**/*.{ts,js}'],
    plugins: { project: { rules: { 'no-import-circle': noImportCircle } } },
    rules: { 'project/no-import-circle': 'error' },
  },
  { files: ['bin/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layer('src/util', []),
  layer('src/lua', ['lua']),
  layer('src/game', ['game']),
  layer('src/ray', ['ray']),
  layer('src/mod', ['mod', 'lua', 'game']),
  ANALYSIS_LAYERS.map((name, index) =>
    layer(`src/analysis/${name}`, ['analysis', 'mod', 'lua', 'game'], { later: ANALYSIS_LAYERS.slice(index + 1) }),
  ),
  layer('src/linter', ['linter', 'analysis', 'mod', 'lua', 'game']),
  layer('src/optimize', ['optimize', 'linter', 'analysis', 'mod', 'lua', 'game']),
  layer('src/report', ['report', 'optimize', 'linter', 'analysis', 'mod', 'lua', 'game', 'ray']),
  layer('src/disk', ['disk', 'linter', 'analysis', 'mod', 'lua', 'game'], { browser: false }),
  layer(
    'src/page',
    FOLDERS.filter((folder) => !['disk', 'cli', 'lsp'].includes(folder)),
  ),
  layer('rules', ['rules', 'linter', 'analysis', 'mod', 'lua', 'game']),
);
