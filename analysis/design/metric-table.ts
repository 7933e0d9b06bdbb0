/** Objective measures of the sounds that were rated. */
export interface MetricTable {
  /** The file's name, for the report. */
  readonly source: string;
  readonly names: readonly string[];
  /** `values` follows `names`, with null for a cell that was left empty. */
  readonly rows: readonly {
    readonly trial: string;
    readonly condition: string;
    readonly values: readonly (number | null)[];
  }[];
  /** True for a table that the user did not ask for, which need not fit the ratings. */
  readonly optional?: boolean;
  readonly notes: readonly string[];
}

/** The metric that predicts the rating itself, on the listeners' scale. */
export const predictionName = 'predicted_rating';
