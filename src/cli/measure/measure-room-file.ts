import { basename, join } from 'node:path';
import { responseColoration } from '../../../stimuli-gen/measure/index.ts';
import { responseColorationText } from '../../lib/acoustics/describe-measures.ts';
import { say } from '../../lib/terminal.ts';
import { writeOutput } from '../../lib/files/write-output.ts';
import type { MeasureFlags } from './measure-network-file.ts';
import { readRoom } from '../../lib/acoustics/read-room.ts';
import { roomText } from './room-table.ts';

const noColoration = { ringing: null, grain: null, lumpiness: null, predictedRating: null };

export async function measureRoomFile(file: string, { json, report }: MeasureFlags): Promise<void> {
  const { room, audio } = await readRoom(file);
  const coloration = responseColoration(audio);
  if (report !== undefined) {
    const { roomReport } = await import('./room-report.ts');
    const page = join(report, 'report.html');
    writeOutput(page, roomReport(room, audio, basename(file)));
    say(`Wrote ${page}`);
  }
  process.stdout.write(
    json
      ? `${JSON.stringify({ ...room, ...(coloration ?? noColoration) }, null, 2)}\n`
      : `${roomText(room)}\n${responseColorationText(coloration)}`,
  );
}
