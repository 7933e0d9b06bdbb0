import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { decodeText } from '../../../analysis/text/index.ts';
import {
  delayWarnings,
  isInputFirst,
  parseNetworkFile,
  type Network,
  type NetworkFile,
} from '../../../stimuli-gen/network/index.ts';
import { fromMatlab, fromPyFdn, type ForeignNetwork } from '../../../stimuli-gen/reverb/index.ts';
import { warn } from '../terminal.ts';
import { readDocument } from '../files/read-document.ts';
import { readInput } from '../files/read-input.ts';
import { isInputError, UserError } from '../user-error.ts';

const limits = {
  text: { kind: 'a network file', maxMegabytes: 5 },
  mat: { kind: 'a .mat file', maxMegabytes: 500 },
};

function readMat(file: string): ForeignNetwork {
  const argsFile = join(dirname(file), 'args.txt');
  const readArgs = () =>
    existsSync(argsFile) ? decodeText(readInput(argsFile, limits.text)).text : undefined;
  try {
    return fromMatlab(readInput(file, limits.mat), readArgs);
  } catch (error) {
    throw isInputError(error)
      ? new UserError(`${file}: ${error.message}`, { cause: error })
      : error;
  }
}

/**
 * Reads a network of ours with its training record, or one of another tool. Warns of ill-chosen
 * delays, and of what the file holds besides the network.
 */
export function readNetworkFile(file: string): NetworkFile {
  const { warnings = [], ...content }: NetworkFile & Partial<ForeignNetwork> =
    extname(file).toLowerCase() === '.mat'
      ? readMat(file)
      : readDocument(file, limits.text, (value) => fromPyFdn(value) ?? parseNetworkFile(value));
  const { delays, feedback } = content.network;
  // With the input first, a line's length is only a part of its way round the loop.
  const ofDelays = isInputFirst(feedback) ? [] : delayWarnings(delays);
  for (const warning of [...warnings, ...ofDelays]) warn(`${file}: ${warning}`);
  return content;
}

export function readNetwork(file: string): Network {
  return readNetworkFile(file).network;
}
