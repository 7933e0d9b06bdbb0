/** The files that every export has, beside webMUSHRA's. */
export const exportNames = {
  responses: 'responses.csv',
  listeners: 'listeners.csv',
  /** `analyze` follows a plan of this name when it lies beside the ratings. */
  plan: 'colorless-plan.yaml',
} as const;
