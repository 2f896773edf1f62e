import js from '@eslint/js'
import globals from 'globals'
import tseslint from 'typescript-eslint'

/** The folders of src/. Each may import only from those after it. */
const LAYERS = [
  'api',
  'openapi',
  'compilers',
  'simplify',
  'test-data',
  'contracts',
  'search',
  'exact',
  'reader',
  'conventions',
  'references',
  'keywords',
  'messages',
  'drop-in',
  'resolvers',
  'core',
  'json'
]

const importsPointDown = LAYERS.map((layer, i) => {
  const regex = `^(\\.\\./)+(${['fastify\\.js', ...LAYERS.slice(0, i).map((above) => `${above}/`)].join('|')})`
  const message = 'Imports point down the list of folders in docs/architecture.md.'
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] }
  }
})

export default tseslint.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }]
    }
  },
  // In the hard parts, a type has to say why a value is there.
  {
    files: ['src/{contracts,search,exact,conventions,references,reader,compilers}/**/*.ts'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'error' }
  },
  ...importsPointDown,
  { files: ['**/*.js', '**/*.cjs'], languageOptions: { globals: globals.node } }
)
