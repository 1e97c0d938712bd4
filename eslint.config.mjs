import { builtinModules } from 'node:module';
import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noFolderCycles, SOURCE_FOLDERS } from './scripts/lint-folder-cycles.mjs';

const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports point one way: main -> db, solver-worker, renderer -> shared.',
});
const packages = (names, message) => ({ regex: `^(${names.join('|')})(/|$)`, message });
const node = packages(['node:.*', ...builtinModules], 'This folder also runs in the window, which has no Node.');
const electron = packages(['electron'], 'Only main/electron/ imports Electron.');
const windowKit = packages(['vue', 'pinia', 'vis-network'], 'Only renderer/ draws.');
const sqlite = packages(['better-sqlite3'], 'Only db/ speaks SQL.');
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default ts.config(
  { ignores: ['dist/', 'dist-*/', 'release/'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'no-undef': 'off', 'vue/no-v-html': 'error' },
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: [`{${SOURCE_FOLDERS}}/**/*.{ts,vue}`],
    plugins: { headwater: { rules: { 'no-folder-cycles': noFolderCycles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'headwater/no-folder-cycles': 'error',
    },
  },
  forbid(['shared/**'], folders('solver-worker', 'db', 'main', 'renderer', 'test'), node, electron, windowKit, sqlite),
  { files: ['shared/**'], rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer'] } },
  forbid(['solver-worker/**'], folders('db', 'main', 'renderer', 'test'), electron, windowKit, sqlite),
  forbid(['db/**'], folders('solver-worker', 'main', 'renderer', 'test'), electron, windowKit),
  forbid(['renderer/**'], folders('solver-worker', 'db', 'main', 'test'), node, electron, sqlite),
  forbid(['main/**'], folders('renderer', 'test'), electron, windowKit, sqlite),
  forbid(['main/electron/**'], folders('renderer', 'test'), windowKit, sqlite),
);
