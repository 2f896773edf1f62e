/** The options that steer a merge, once `api/` has checked them. */
export interface Settings {
  exact?: boolean
  onConflict?: string
  annotations?: 'first' | 'last'
  /** Whether `allOf` is also folded in subschemas that meet no other. */
  deep?: boolean
  ignoreAdditionalProperties?: boolean
  parentNullable?: boolean
}
