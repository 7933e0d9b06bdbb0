/** What the reader of the report must be told. Each step of the analysis adds its own. */
export interface Remarks {
  /** What was inferred or left out. */
  readonly notes: string[];
  /** What may make the results mislead. */
  readonly warnings: string[];
}
