import { extname, parse } from 'node:path';
import { toFaust, toMatlab, type Reverb } from '../../../stimuli-gen/reverb/index.ts';
import { withFileInErrors } from '../../lib/files/read-input.ts';
import { writeOutput, type FileContent } from '../../lib/files/write-output.ts';
import { readReverb, type DecayFlags } from '../../lib/acoustics/read-reverb.ts';
import { UserError } from '../../lib/user-error.ts';
import { say } from '../../lib/terminal.ts';

export interface ConvertFlags extends DecayFlags {
  readonly out: string;
}

const formats = new Map<string, (reverb: Reverb, name: string) => FileContent>([
  ['.mat', toMatlab],
  ['.dsp', toFaust],
]);

export async function convert(file: string, { out, ...flags }: ConvertFlags): Promise<void> {
  const format = formats.get(extname(out).toLowerCase());
  if (!format)
    throw new UserError(`--out ${out}: give a ${[...formats.keys()].join(' or ')} file.`);
  const { reverb } = await readReverb(file, flags);
  writeOutput(out, await withFileInErrors(file, () => format(reverb, parse(out).name)));
  const hasDecay = flags.t60 !== undefined || flags.room !== undefined;
  say(
    `Wrote ${out}.${hasDecay ? '' : ' It is lossless and never dies away: --t60 or --room gives it a decay.'}`,
  );
}
