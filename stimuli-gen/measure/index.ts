// What the application uses of this folder. It is not public: see ../index.ts for that.
export { networkColoration } from './coloration/network-coloration.ts';
export { responseColoration, type ResponseColoration } from './response-coloration.ts';
export { secondsPerMode, systemOrder } from './modes/effort.ts';
export { predictStimuli } from './predict-stimuli.ts';
export { previewNames, renderPreview } from './previews.ts';
export { profileNetworks } from './profile-networks.ts';
export { profileNetwork, type NetworkMeasures, type NetworkProfile } from './profile.ts';
export { smoothedLevels } from './room/envelope.ts';
export { bandEnvelope } from './room/measure-bands.ts';
export { measureRoom, type Room } from './room/measure-room.ts';
export { trimResponse } from './room/trim-response.ts';
