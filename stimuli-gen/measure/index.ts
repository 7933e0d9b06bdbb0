// What the application uses of this folder. It is not public: see ../index.ts for that.
export { withThreads, type OnThread } from '../thread-pool.ts';
export { networkColoration } from './coloration/network-coloration.ts';
export { responseColoration, type ResponseColoration } from './response-coloration.ts';
export { secondsPerMode, systemOrder } from './modes/effort.ts';
export { portrayOnThread, type Portrait } from './portrait.ts';
export { profileNetworks } from './profile-networks.ts';
export { profileNetwork, type NetworkMeasures, type NetworkProfile } from './profile.ts';
export { smoothedLevels } from './room/envelope.ts';
export { bandEnvelopes } from './room/measure-bands.ts';
export { measureRoom, type Room } from './room/measure-room.ts';
export { trimResponse } from './room/trim-response.ts';
