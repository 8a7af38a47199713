import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = [
  '**/*.spec.ts',
  '**/spec-support/**/*.ts',
  'projects/e2e/**/*.ts',
  'projects/bench/**/*.ts',
];

/** What each folder of the library may import from the others. `src` is the main entry point. */
const LAYERS = {
  tracking: [],
  storage: ['tracking'],
  model: [],
  query: ['model'],
  odata: ['model', 'query'],
  'temp-values': [],
  src: ['tracking', 'storage'],
  forms: ['tracking', 'model', 'src'],
  remote: ['tracking', 'model', 'query', 'odata', 'src', 'forms'],
  controls: ['tracking', 'model', 'query', 'src', 'forms', 'remote'],
  navigation: ['tracking', 'model', 'query', 'odata', 'temp-values', 'src'],
  sync: ['tracking', 'storage', 'src'],
  live: ['src'],
  behaviors: [],
  'drag-drop': ['tracking', 'model', 'src', 'forms', 'controls'],
  collection: ['tracking', 'model', 'query', 'src', 'forms', 'remote', 'controls'],
  grid: ['tracking', 'model', 'query', 'src', 'forms', 'remote', 'controls', 'collection'],
  tree: ['tracking', 'model', 'query', 'src', 'forms', 'controls', 'collection'],
  bootstrap: ['tracking', 'model', 'src', 'forms', 'controls', 'behaviors'],
  testing: ['storage', 'src'],
  schematics: [],
  locales: [
    'model',
    'src',
    'controls',
    'drag-drop',
    'collection',
    'grid',
    'tree',
    'bootstrap',
    'navigation',
    'sync',
    'live',
  ],
};
const WITHOUT_ANGULAR = ['tracking', 'storage', 'model', 'query', 'odata', 'temp-values'];

function layer([folder, allowed]) {
  const others = Object.keys(LAYERS).filter((name) => name !== folder);
  const entryPoint = (name) => (name === 'src' ? 'ngx-holdfast' : `ngx-holdfast/${name}`);
  const forbidden = [folder, ...others.filter((name) => !allowed.includes(name))];
  const patterns = [
    {
      regex: `^(${forbidden.map(entryPoint).join('|')})$`,
      message: `Imports run one way: ${folder}/ may use ${allowed.join(', ') || 'no other folder'}.`,
    },
    {
      regex: `^(\\.\\./)+(${others.join('|')})/`,
      message: 'Import another folder through its entry point.',
    },
  ];
  if (WITHOUT_ANGULAR.includes(folder)) {
    patterns.push({ regex: '^(@angular/|rxjs)', message: `${folder}/ knows no framework.` });
  }
  return {
    files: [`projects/holdfast/${folder}/**/*.ts`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'tmp', '.angular', '**/node_modules'] },
  {
    files: ['**/*.{js,mjs}'],
    extends: [js.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['**/*.ts'],
    extends: [
      js.configs.recommended,
      typescript.configs.recommended,
      angular.configs.tsRecommended,
    ],
    processor: angular.processInlineTemplates,
    rules: { eqeqeq: 'error' },
  },
  {
    files: ['projects/holdfast/**/*.ts'],
    ignores: TESTS,
    rules: {
      '@angular-eslint/component-selector': [
        'error',
        { type: 'element', prefix: 'hf', style: 'kebab-case' },
      ],
      '@angular-eslint/directive-selector': [
        'error',
        { type: 'attribute', prefix: 'hf', style: 'camelCase' },
      ],
    },
  },
  {
    // Specs also prove that NgModules and eager change detection work.
    files: TESTS,
    rules: {
      '@angular-eslint/prefer-standalone': 'off',
      '@angular-eslint/prefer-on-push-component-change-detection': 'off',
    },
  },
  ...Object.entries(LAYERS).map(layer),
  {
    files: ['projects/server/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex:
                '^(@angular/|rxjs|ngx-holdfast(?!/(model|query|odata|temp-values)$)|(\\.\\./)+holdfast/)',
              message:
                'The server may use only ngx-holdfast/model, /query, /odata and /temp-values.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
