import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const FOLDERS = ['lua', 'game', 'ray', 'mod', 'analysis', 'linter', 'report', 'cli', 'lsp', 'rules'];

/** Holds a folder to the imports that docs/architecture.md allows it. */
function layer(files, allowed, { browser = false } = {}) {
  const forbidden = FOLDERS.filter((folder) => !allowed.includes(folder));
  const patterns = [{ regex: `^\\.\\./(.*/)?(${forbidden.join('|')})/`, message: 'See docs/architecture.md.' }];
  if (browser) patterns.push({ regex: '^node:', message: 'This folder also runs in a browser.' });
  const nodeGlobals = browser ? ['Buffer', 'process'] : [];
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
  { files: ['bin/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layer('src/lua', ['lua'], { browser: true }),
  layer('src/game', ['game'], { browser: true }),
  layer('src/ray', ['ray'], { browser: true }),
  layer('src/mod', ['mod', 'lua', 'game']),
  layer('src/analysis', ['analysis', 'mod', 'lua', 'game'], { browser: true }),
  layer('src/linter', ['linter', 'analysis', 'mod', 'lua', 'game']),
  layer('src/report', ['report', 'linter', 'analysis', 'mod', 'lua', 'game', 'ray']),
  layer('rules', ['rules', 'linter', 'analysis', 'mod', 'lua', 'game'], { browser: true }),
);
