import { headersNeedMending, lookAt, requestNeedsMending, responseNeedsMending } from '../compilers/mending.js'
import { InvalidOptionError } from '../core/errors.js'
import { asLimitError } from '../core/limits.js'
import type { SchemaObject } from '../core/schema.js'
import { contentIds, ContentTable } from '../json/content-ids.js'
import { getOrAdd, isObject, isPlainObject, type JsonObject } from '../json/objects.js'
import { once } from '../json/once.js'
import { isBlank } from '../keywords/shared/shapes.js'
import type { Note } from '../messages/notes.js'
import { flattenForSerializer } from './flatten-for-serializer.js'
import { flattenForValidator } from './flatten-for-validator.js'
import { checkArguments, checkChoice, readSettings, refuseUnknown } from './options.js'
import type { Compilers, RouteSchemaOptions, WrapCompilersOptions } from './public-types.js'

/** What Fastify hands to a compiler. */
interface RouteDefinition {
  schema: unknown
  method?: string | string[]
  url?: string
  httpPart?: string
  httpStatus?: string
}

type Compile = (route: RouteDefinition) => unknown
type BuildCompiler = (shared: JsonObject | undefined, options?: JsonObject) => Compile

/**
 * Puts `flattenForValidator` and `flattenForSerializer` in front of Fastify's own compilers. Pass the result as
 * `schemaController.compilersFactory`. Equal schemas are compiled once, and one with nothing to mend is not rewritten.
 *
 * @example
 * Object.keys(wrapCompilers({ buildValidator: () => () => () => true }))
 * // → ['buildValidator']
 */
export function wrapCompilers<T extends Compilers>(
  compilers: T,
  options: WrapCompilersOptions = {}
): Pick<T, keyof Compilers & keyof T> {
  checkArguments([], options)
  refuseUnknown(options, ['branches', 'dialect', 'onNote'])
  checkChoice('branches', options.branches, ['first', 'all'])
  readSettings({ onNote: options.onNote as never }, 0)
  if (!isObject(compilers)) throw new InvalidOptionError('compilers', '{ buildValidator, buildSerializer }', compilers)
  const routes = new Routes(options)
  const wrapped: JsonObject = {}
  for (const [name, build] of Object.entries(compilers)) {
    if (name !== 'buildValidator' && name !== 'buildSerializer')
      throw new InvalidOptionError('compilers', 'only buildValidator, buildSerializer', name)
    if (build !== undefined && typeof build !== 'function') throw new InvalidOptionError(name, 'a function', build)
    if (build) wrapped[name] = routes[name](build as BuildCompiler)
  }
  return wrapped as Pick<T, keyof Compilers & keyof T>
}

/** How one of the two directions compiles a schema. */
interface Compiling {
  needsMending(schema: SchemaObject): boolean
  flatten(options: RouteSchemaOptions & { onNote?: (note: Note) => void }): SchemaObject
  compile(schema: unknown, isRewritten: boolean): unknown
  /** What else the outcome depends on. */
  key: unknown[]
  /** A standalone compiler stores or restores the code of each route. */
  isStandalone: boolean
}

/** Fastify builds a compiler anew for each plugin, and for each route in one that adds schemas. This outlives them. */
class Routes {
  private readonly table = new ContentTable()
  private readonly known = new Map<string, { schema: unknown; compiled?: unknown }>()
  private readonly noted = new Set<string>()

  constructor(private readonly options: WrapCompilersOptions) {}

  buildValidator(build: BuildCompiler): BuildCompiler {
    return (shared = {}, options = {}) => {
      if (options.mode === 'JTD') return build(shared, options)
      // The guards list types.
      const own = { ...options, customOptions: { ...(options.customOptions as JsonObject), allowUnionTypes: true } }
      const compile = build(shared, own)
      return (route) => {
        const part = (['querystring', 'params', 'headers'] as const).find((name) => name === route.httpPart) ?? 'body'
        return this.compiled(route, shared, {
          needsMending: part === 'headers' ? headersNeedMending : requestNeedsMending,
          flatten: (given) => flattenForValidator(route.schema, { ...given, part }),
          compile: (schema) => compile({ ...route, schema }),
          key: [part, options],
          isStandalone: isStandalone(build) || 'code' in own.customOptions
        })
      }
    }
  }

  buildSerializer(build: BuildCompiler): BuildCompiler {
    const { branches = 'first' } = this.options
    return (shared = {}, options) => {
      const compile = build(shared, options)
      // The serializer reads every shared schema for every route, and a rewritten one needs none.
      const compileAlone = once(() => (isBlank(shared) ? compile : build({}, options)))
      return (route) => {
        if (options?.largeArrayMechanism === 'json-stringify') this.note(LARGE_ARRAYS, route, '')
        return this.compiled(route, shared, {
          needsMending: responseNeedsMending,
          flatten: (given) => flattenForSerializer(route.schema, { ...given, branches }),
          compile: (schema, isRewritten) => (isRewritten ? compileAlone() : compile)({ ...route, schema }),
          key: ['response', options],
          isStandalone: isStandalone(build) || options?.mode === 'standalone'
        })
      }
    }
  }

  private compiled(route: RouteDefinition, all: JsonObject, compiling: Compiling): unknown {
    const { schema } = route
    const { dialect, onNote } = this.options
    if (!isObject(schema) || !isPlainObject(schema)) return compiling.compile(schema, false)
    try {
      const { shared, needsMending } = lookAt(schema, all, compiling.needsMending)
      const idOf = contentIds(this.table)
      const key = [schema, shared, ...compiling.key].map(idOf).join()
      const entry = getOrAdd(this.known, key, () => {
        // A note about a shared schema is the same for every route that reaches it.
        const tell = (note: Note): void =>
          this.note(note, route, note.path[0] === '/' || !note.path ? `${idOf(schema)}` : '')
        const isAudited = onNote && route.httpPart === undefined
        const flat =
          needsMending || dialect || isAudited
            ? compiling.flatten({ schemas: all, dialect, onNote: onNote && tell })
            : undefined
        return { schema: needsMending || dialect ? flat : undefined }
      })
      if (!entry.compiled || compiling.isStandalone)
        entry.compiled = compiling.compile(entry.schema ?? schema, !!entry.schema)
      return entry.compiled
    } catch (thrown) {
      const error = asLimitError(thrown, [])
      const part = route.httpPart ?? `${route.httpStatus} response`
      if (error instanceof Error && route.url) error.message += ` (in the ${part} of ${route.method} ${route.url})`
      throw error
    }
  }

  private note(note: Note, { method, url, httpPart, httpStatus }: RouteDefinition, schemaId: string): void {
    const key = `${schemaId} ${note.kind} ${note.path} ${note.message}`
    if (this.noted.has(key)) return
    this.noted.add(key)
    const place = httpPart === undefined ? { status: httpStatus } : { part: httpPart }
    this.options.onNote?.({ ...note, route: { method: String(method), url: String(url), ...place } })
  }
}

/** That is what both of Fastify's packages call their standalone builder. One that only restores shows no other sign. */
const isStandalone = (build: BuildCompiler): boolean => build.name === 'wrapper'

const LARGE_ARRAYS: Note = {
  kind: 'kept',
  path: '',
  message:
    'With largeArrayMechanism "json-stringify", a long array is sent with every field of its items. Leave that option out.'
}
