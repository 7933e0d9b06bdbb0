import { colorationOf } from './coloration/coloration.ts';
import { extrapolations } from './coloration/extrapolation.ts';
import { responseColoration, type ResponseColoration } from './response-coloration.ts';

/** Null if too little of the response can be measured. */
export type Prediction = Pick<ResponseColoration, 'predictedRating' | 'extrapolation'> | null;

/** The rating of a decaying impulse response, or of an excerpt of a lossless one. */
export function predictStimulus(
  response: Float32Array,
  sampleRate: number,
  isLossless: boolean,
): Prediction {
  if (!isLossless) return responseColoration({ sampleRate, channels: [response] });
  const coloration = colorationOf(response, sampleRate, Infinity);
  return { ...coloration, extrapolation: extrapolations(coloration, { sampleRate }) };
}
