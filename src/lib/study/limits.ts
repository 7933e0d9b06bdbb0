export const studyLimits = {
  fileMegabytes: 2,
  screens: 5000,
  stimuliOnPage: 100,
  questionsOnPage: 100,
  htmlCharacters: 200_000,
  linkedFileMegabytes: 200,
  /** Of a written answer or comment. */
  textCharacters: 5000,
} as const;
