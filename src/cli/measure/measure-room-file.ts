import { basename, join } from 'node:path';
import { say } from '../../lib/terminal.ts';
import { writeOutput } from '../../lib/files/write-output.ts';
import type { MeasureFlags } from './measure-network-file.ts';
import { readRoom } from '../../lib/acoustics/read-room.ts';
import { roomText } from './room-table.ts';

export async function measureRoomFile(file: string, { json, report }: MeasureFlags): Promise<void> {
  const { room, audio } = await readRoom(file);
  if (report !== undefined) {
    const { roomReport } = await import('./room-report.ts');
    const page = join(report, 'report.html');
    writeOutput(page, roomReport(room, audio, basename(file)));
    say(`Wrote ${page}`);
  }
  process.stdout.write(json ? `${JSON.stringify(room, null, 2)}\n` : roomText(room));
}
