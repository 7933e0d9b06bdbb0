import { pageTypes } from '../pages/index.ts';

/** `analyze` follows a plan of this name when it lies beside the ratings. */
export const planFileName = 'colorless-plan.yaml';

/** webMUSHRA's results files: one for each page type on which sounds are judged. */
export const trialFileNames = [...pageTypes.values()].flatMap(
  ({ judging }) => judging?.csvFile ?? [],
);
