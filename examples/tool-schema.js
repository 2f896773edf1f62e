// Turns a zod intersection with a discriminated union and a shared definition into the schema of an LLM tool.
import { simplify } from 'json-schema-conjoin'
import * as z from 'zod'

const Point = z.object({ x: z.number(), y: z.number() }).meta({ id: 'Point' })
const Command = z.intersection(
  z.object({ robot: z.string().describe('Who is to act') }).meta({ id: 'Addressed' }),
  z.discriminatedUnion('op', [
    z.object({ op: z.literal('move'), to: Point, speed: z.number().optional() }),
    z.object({ op: z.literal('look'), to: Point })
  ])
)

const inputSchema = simplify(z.toJSONSchema(Command), {
  compact: true,
  refs: 'inline',
  unions: 'widen',
  // zod closes each object, and means the intersection to have the properties of both.
  ignoreAdditionalProperties: true,
  onNote: ({ kind, message }) => console.warn(`${kind}: ${message}`)
})

console.log(JSON.stringify({ name: 'command', description: 'Tells a robot what to do', inputSchema }, null, 2))
