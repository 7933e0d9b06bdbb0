import type { Audio } from '../audio.ts';

export interface LossyCoding {
  readonly codec: 'MP3' | 'Ogg Vorbis' | 'Opus';
  /** False if the file does not state its encoder's delay, so that the sound starts late. */
  readonly delayRemoved: boolean;
}

export interface DecodedAudio extends Audio {
  /** Set if the file was coded with loss. */
  readonly lossy?: LossyCoding;
}
