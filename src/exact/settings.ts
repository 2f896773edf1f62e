/** The options that steer a merge, once `api/` has checked them. */
export interface Settings {
  onConflict?: string
  annotations?: 'first' | 'last'
  names?: readonly string[]
  /** Whether `allOf` is also folded in subschemas that meet no other. */
  deep?: boolean
  ignoreAdditionalProperties?: boolean
  parentNullable?: boolean
  lenient?: boolean
  /** The habits of json-schema-merge-allof: unions are always crossed, and a name may stand beside its pattern. */
  likeMergeAllOf?: boolean
  /** Whether the schemas are an API's named types. A child then keeps its own title, and its annotations win. */
  hasTypeNames?: boolean
  /**
   * Whether a reference that meets only annotations stays one. Without this, it does where the dialect lets the
   * annotations stand beside it.
   */
  keepsAnnotated?: (ref: string) => boolean
  /** The named schemas that a base's discriminator picks. None of them becomes a mere reference to that base. */
  children?: Set<unknown>
  /** Whether a reference has to be replaced by its target, since the definition will not mean the same afterwards. */
  inlines?: (ref: unknown) => boolean
  /** Whether patterns that an earlier merge moved to `allOf` stay there. That merge has applied them to the names. */
  keepsSeparated?: boolean
}
