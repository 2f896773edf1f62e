// What `npm run build` writes to dist/. docs/architecture.md says who loads which file.
import { defineConfig, type Options } from 'tsup'

const common: Options = { target: 'es2022', platform: 'neutral', silent: true }

/** Makes the rest take the errors and the custom resolvers from the core, so that Node has one copy of each. */
const shareCore: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'share-core',
  setup(build) {
    build.onResolve({ filter: /\/(errors|custom-resolvers)\.js$/ }, () => ({ path: './shared.cjs', external: true }))
  }
}

export default defineConfig([
  // For bundlers: static ES modules, which share default mode as a chunk.
  {
    ...common,
    entry: ['src/index.ts', 'src/fastify.ts'],
    format: 'esm',
    dts: true,
    esbuildOptions: (options) => void (options.chunkNames = 'core')
  },
  // For Node: the core, which loads first, and the small entries that are written by hand.
  {
    ...common,
    entry: { index: 'src/node.ts' },
    format: 'cjs',
    external: ['./rest.cjs'],
    minifySyntax: true,
    esbuildOptions: (options) => void (options.logOverride = { 'commonjs-variable-in-esm': 'silent' }),
    publicDir: 'src/node-entries',
    // The three builds run side by side, so this one spares what the other two may have written by then.
    clean: ['!{index,fastify,core}.js', '!rest.cjs']
  },
  // For Node: the rest, which loads when it is first used, and the types for `require`.
  {
    ...common,
    entry: { rest: 'src/index.ts' },
    format: 'cjs',
    dts: { entry: { rest: 'src/index.ts', fastify: 'src/drop-in/index.ts' } },
    esbuildPlugins: [shareCore]
  }
])
