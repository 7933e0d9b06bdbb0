import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way: a library knows neither the application nor the other library. */
function keepApart(library, otherLibrary) {
  const message = `${library} must not import src or ${otherLibrary}.`;
  const forbidden = `(^|\\u002F)(src|${otherLibrary})(\\u002F|$)|^\\$(lib|app)`;
  return {
    files: [`${library}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: forbidden, message }] }],
      'no-restricted-syntax': [
        'error',
        { selector: `ImportExpression[source.value=/${forbidden}/]`, message },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', '.svelte-kit'] },
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'max-lines': ['error', 400] },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
  },
  {
    files: ['src/lib/**', 'src/routes/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['**/cli/**'] }] },
  },
  keepApart('stimuli-gen', 'analysis'),
  keepApart('analysis', 'stimuli-gen'),
);
