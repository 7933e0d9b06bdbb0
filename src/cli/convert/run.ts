import { extname, parse } from 'node:path';
import { formatNetwork } from '../../../stimuli-gen/network/index.ts';
import {
  levellingGainDb,
  toFaust,
  toMatlab,
  toPyFdn,
  type Reverb,
} from '../../../stimuli-gen/reverb/index.ts';
import { withFileInErrors } from '../../lib/files/read-input.ts';
import { writeOutput, type FileContent } from '../../lib/files/write-output.ts';
import { readNetworkFile } from '../../lib/acoustics/read-network.ts';
import { designOutputs, readDecay, type ReverbFlags } from '../../lib/acoustics/read-reverb.ts';
import { UserError } from '../../lib/user-error.ts';
import { say } from '../../lib/terminal.ts';
import { refuseToReplace, sayLevelled } from '../reverb-output.ts';

export interface ConvertFlags extends ReverbFlags {
  readonly out: string;
  readonly format?: 'colorless' | 'pyfdn';
}

function levelledFaust(outputs: readonly Reverb[], name: string): string {
  const gainDb = levellingGainDb(outputs[0]);
  sayLevelled(gainDb);
  return toFaust(outputs, gainDb, name);
}

const writers = new Map<string, (outputs: readonly Reverb[], name: string) => FileContent>([
  ['.mat', ([reverb]) => toMatlab(reverb)],
  ['.dsp', levelledFaust],
  ['.json', ([reverb]) => toPyFdn(reverb)],
]);

export async function convert(file: string, flags: ConvertFlags): Promise<void> {
  const { out, format, stereo, t60 = Infinity, room } = flags;
  const extension = extname(out).toLowerCase();
  const write = writers.get(extension);
  if (!write) throw new UserError(`--out ${out}: give a .mat, .dsp or .json file.`);
  if (format && extension !== '.json') {
    throw new UserError('--format chooses between kinds of JSON. Give a .json file to --out.');
  }
  if (stereo && extension !== '.dsp') {
    throw new UserError('--stereo is for Faust. Give a .dsp file to --out.');
  }
  const isOurs = extension === '.json' && format !== 'pyfdn';
  const hasDecay = t60 !== Infinity || room !== undefined;
  if (isOurs && hasDecay) {
    throw new UserError('a network file holds no decay. Give --t60 or --room when you render it.');
  }
  refuseToReplace(out, [file], 'network');

  const { network, training } = readNetworkFile(file);
  if (isOurs) {
    writeOutput(out, formatNetwork(network, training));
    return say(`Wrote ${out}.`);
  }
  const outputs = await designOutputs(file, network, await readDecay(flags), stereo);
  writeOutput(out, await withFileInErrors(file, () => write(outputs, parse(out).name)));
  say(
    `Wrote ${out}.${hasDecay ? '' : ' It is lossless and never dies away: --t60 or --room gives it a decay.'}`,
  );
}
