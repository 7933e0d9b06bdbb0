// What the application uses of this folder. It is not public: see ../index.ts for that.
export { designedT60s } from './attenuation.ts';
export { frequencySweep } from './band-curve.ts';
export { checkT60, responseSamples, type BandDecay, type Decay } from './decay.ts';
export {
  defaultEarlyS,
  earlySoundsOf,
  earlyWarnings,
  withEarlySound,
  type EarlySound,
} from './early-sound.ts';
export type { ForeignNetwork } from './formats/foreign-network.ts';
export { fromMatlab } from './formats/from-matlab.ts';
export { fromPyFdn, toPyFdn } from './formats/pyfdn.ts';
export { toFaust } from './formats/to-faust.ts';
export { toMatlab } from './formats/to-matlab.ts';
export { levellingGainDb } from './level.ts';
export { matchWarnings, type BandMatch } from './match.ts';
export { belowCeiling, renderRecording, type Mix, type Voice } from './render-recording.ts';
export { designReverb, reverbWarnings, type Reverb } from './reverb.ts';
export { roomDecay } from './room-decay.ts';
export { designStereo } from './stereo.ts';
