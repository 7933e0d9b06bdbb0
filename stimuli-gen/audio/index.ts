// What the application uses of this folder. It is not public: see ../index.ts for that.
export { anchorDiffers, lowPassAnchor, type AnchorCutoffHz } from './anchor.ts';
export type { Audio } from './audio.ts';
export { convolve } from './convolve.ts';
export { decodeAudio, type DecodedAudio } from './decode.ts';
export { encodeAmplified, encodeWav } from './encode-wav.ts';
export { amplify, gainOfDb, peakOf } from './gain.ts';
export { matchLoudness, measureLevel, type Level } from './loudness.ts';
export { allBandCentresHz, bandName } from './octave-bands.ts';
export { resample, resampledLength } from './resample.ts';
