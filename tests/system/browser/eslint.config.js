import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const PARSES_MARKUP = ['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'setHTMLUnsafe'];
const BYPASSES_KEYBOARD =
  'check|clear|click|dblclick|dispatchEvent|dragTo|fill|focus|hover|mouse|selectOption|setChecked|tap|touchscreen|uncheck';

export default [
  { ignores: ['**/.next/', '**/next-env.d.ts', '**/api.d.ts'] },
  js.configs.recommended,
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ['**/*.{ts,tsx}'] })),
  {
    files: ['**/*.d.ts'],
    rules: {
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
    },
  },
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 400],
      'no-eval': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-properties': [
        'error',
        ...PARSES_MARKUP.map((property) => ({ property, message: "Users' text must stay text." })),
      ],
    },
  },
  { files: ['tests/**', 'docs/examples/**'], languageOptions: { globals: globals.node } },
  {
    files: ['tests/**'],
    // The walk through the controls starts from the first, and puts the focus back.
    ignores: ['**/support/focus.js'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: `MemberExpression[property.name=/^(${BYPASSES_KEYBOARD})$/]`,
          message: 'Everything must work by keyboard: use support/keyboard.js.',
        },
      ],
    },
  },
];
