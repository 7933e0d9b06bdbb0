import type { MeasureFlags } from './measure-network-file.ts';

/** Anything else goes to the audio reader, which tells formats by their content. */
const networkName = /\.(json|mat|ya?ml|txt)$/i;

export async function measure(file: string, flags: MeasureFlags): Promise<void> {
  if (networkName.test(file)) {
    const { measureNetworkFile } = await import('./measure-network-file.ts');
    await measureNetworkFile(file, flags);
  } else {
    const { measureRoomFile } = await import('./measure-room-file.ts');
    await measureRoomFile(file, flags);
  }
}
