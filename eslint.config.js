import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Imports point one way: a folder may use those in later layers, and src-shared. */
const LAYERS = [['hosts'], ['service'], ['jobs', 'library'], ['planning', 'fitting', 'importing'], ['solver']];

const forbid = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const platform = { regex: '^(node:|electron$|better-sqlite3$)', message: 'This code also runs in the browser.' };
const folder = (names, message) => ({ regex: `^(\\.\\./)+(src-main/)?(${names.join('|')})/`, message });

const layerRules = LAYERS.flatMap((layer, depth) =>
  layer.map((name) => {
    const below = name === 'hosts' ? ['service'] : LAYERS.slice(depth + 1).flat();
    const others = LAYERS.flat().filter((other) => other !== name && !below.includes(other));
    const message = `${name} may import only ${[...below, 'src-shared'].join(', ')}.`;
    const electron =
      name === 'hosts' ? [] : [{ regex: '^electron$', message: 'Only the Electron host knows Electron.' }];
    return forbid([`src-main/${name}/**`], [folder([...others, 'src-renderer'], message), ...electron]);
  }),
);

export default typescript.config(
  { ignores: ['dist', 'release'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  { languageOptions: { globals: globals.node } },
  { files: ['test/e2e/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src-renderer/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  {
    files: ['src-*/**', 'scripts/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-invalid-void-type': 'off',
    },
  },
  ...layerRules,
  {
    files: ['src-*/**'],
    ignores: ['src-main/solver/**', 'src-main/library/older-results.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Literal[value=/^(erlang|elimination|iteration|chain|simulation)$/]',
          message: 'Ask the engine table. Nothing above the solver names an engine.',
        },
        {
          selector: 'ExportNamedDeclaration[source]',
          message: 'Import it where it is used. A re-export would get round the layers.',
        },
      ],
    },
  },
  forbid(['src-shared/**'], [folder(['src-main', 'src-renderer'], 'src-shared imports no other part.'), platform]),
  forbid(['src-renderer/**'], [folder(['src-main'], 'The renderer imports only src-shared.'), platform]),
);
