import {
  delayWarnings,
  parseNetworkFile,
  type Network,
  type NetworkFile,
} from '../../../stimuli-gen/network/index.ts';
import { warn } from '../terminal.ts';
import { readDocument } from '../files/read-document.ts';

const limit = { kind: 'a network file', maxMegabytes: 5 };

/** Reads a network with its training record, and warns of ill-chosen delays. */
export function readNetworkFile(file: string): NetworkFile {
  const content = readDocument(file, limit, parseNetworkFile);
  for (const warning of delayWarnings(content.network.delays)) warn(`${file}: ${warning}`);
  return content;
}

export function readNetwork(file: string): Network {
  return readNetworkFile(file).network;
}
