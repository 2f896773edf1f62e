// Makes the CommonJS build a function that carries every export, as json-schema-merge-allof's clients expect.
// A bundler writes named exports only, so this runs after it and rewrites the end of the code and of the types.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'

appendFileSync(
  'dist/index.cjs',
  `
module.exports = Object.assign(module.exports.default, module.exports);
Object.defineProperty(module.exports, "__esModule", { value: true });
`
)

const types = readFileSync('dist/index.d.cts', 'utf8')
const exported = /^export \{ (.*) \};\s*$/m.exec(types)
if (!exported) throw new Error('dist/index.d.cts has no list of exports')
writeFileSync(
  'dist/index.d.cts',
  `${types.slice(0, exported.index)}
/** A stand-in for json-schema-merge-allof; see the default export. */
declare function conjoin(schema: unknown, options?: MergeAllOfOptions): any;
declare const options: MergeAllOf['options'];
declare namespace conjoin {
  export { options, ${exported[1].replaceAll('type ', '')} };
}
export = conjoin;
`
)
