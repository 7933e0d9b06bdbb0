// What the application uses of this folder. It is not public: see ../index.ts for that.
export { designedT60s } from './attenuation.ts';
export { frequencySweep } from './band-curve.ts';
export { checkT60, responseSamples, type BandDecay, type Decay } from './decay.ts';
export { toFaust } from './export/faust.ts';
export { toMatlab } from './export/matlab.ts';
export { matchWarnings, type BandMatch } from './match.ts';
export { renderRecording } from './render-recording.ts';
export { designReverb, type Reverb } from './reverb.ts';
export { roomDecay } from './room-decay.ts';
