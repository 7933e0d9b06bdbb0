import { mapOnThreads } from '../thread-pool.ts';
import { colorationOf } from './coloration/coloration.ts';
import { extrapolations } from './coloration/extrapolation.ts';
import { responseColoration, type ResponseColoration } from './response-coloration.ts';

/** A decaying impulse response, or an excerpt of a lossless one. */
interface HeardResponse {
  readonly response: Float32Array;
  readonly sampleRate: number;
  readonly isLossless: boolean;
}

type Prediction = Pick<ResponseColoration, 'predictedRating' | 'extrapolation'> | null;

export function predictStimulus({ response, sampleRate, isLossless }: HeardResponse): Prediction {
  if (!isLossless) return responseColoration({ sampleRate, channels: [response] });
  const coloration = colorationOf(response, sampleRate, Infinity);
  return { ...coloration, extrapolation: extrapolations(coloration, { sampleRate }) };
}

export function predictStimuli(
  heard: readonly HeardResponse[],
  jobs: number,
): Promise<Prediction[]> {
  return mapOnThreads('measure/predict-stimuli.js', 'predictStimulus', heard, jobs);
}
