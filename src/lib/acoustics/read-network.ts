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

const argsName = 'args.txt';
const limits = {
  text: { kind: 'a network file', maxMegabytes: 5 },
  mat: { kind: 'a .mat file', maxMegabytes: 500 },
};

/** Told of each further file that is read, by its name in the network file's folder. */
type OnCompanion = (name: string) => void;

function readMat(file: string, onCompanion?: OnCompanion): ForeignNetwork {
  function readArgs(): string | undefined {
    const argsFile = join(dirname(file), argsName);
    if (!existsSync(argsFile)) return undefined;
    onCompanion?.(argsName);
    return decodeText(readInput(argsFile, limits.text)).text;
  }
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
export function readNetworkFile(file: string, onCompanion?: OnCompanion): NetworkFile {
  const { warnings = [], ...content }: NetworkFile & Partial<ForeignNetwork> =
    extname(file).toLowerCase() === '.mat'
      ? readMat(file, onCompanion)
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
