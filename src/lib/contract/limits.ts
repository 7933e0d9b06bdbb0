export const studyLimits = {
  fileMegabytes: 2,
  screens: 5000,
  stimuliOnPage: 100,
  questionsOnPage: 100,
  htmlCharacters: 200_000,
  linkedFileMegabytes: 200,
  /** The length of a written answer or comment. */
  textCharacters: 5000,
} as const;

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
