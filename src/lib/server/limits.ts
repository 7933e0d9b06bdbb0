export const serverLimits = {
  requestBytes: 1_000_000,
  /** From one address: a classroom behind a router, or everybody behind a proxy, counts as one. */
  newSessionsPerMinute: 1000,
  participantCharacters: 200,
  browserCharacters: 500,
  /** How often a listener who pages back can save one screen. */
  versionsOfStep: 500,
  openPreviews: 50,
} as const;
