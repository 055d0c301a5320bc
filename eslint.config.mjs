import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layerRules } from './scripts/layers.mjs';

export default defineConfig(
  { ignores: ['dist', '__testfixtures__', 'docs/example', 'test/catalog-oldest'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'transforms/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layerRules,
  {
    files: ['bin/*.js', 'test/audit/apps/express/*.js'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
