import type { Block } from '../../../analysis/report/index.ts';
import {
  amplify,
  encodeWav,
  matchLoudness,
  measureLevel,
} from '../../../stimuli-gen/audio/index.ts';
import { previewNames, renderPreview } from '../../../stimuli-gen/measure/index.ts';
import type { Stage } from './network-figures.ts';

/** Keeps a WAV file, and gives the address at which the page finds it. */
export type SoundStore = (fileName: string, wav: Uint8Array) => string;

export const insidePage: SoundStore = (_, wav) =>
  `data:audio/wav;base64,${Buffer.from(wav).toString('base64')}`;

/** For each network, a row of play buttons for each of its stages. All sounds have one loudness. */
export function soundRows(networks: readonly (readonly Stage[])[], store: SoundStore): Block[][] {
  const sounds = networks
    .flat()
    .flatMap((stage) =>
      previewNames.map((name) => ({ stage, name, audio: renderPreview(stage.network, name) })),
    );
  const { gains } = matchLoudness(sounds.map(({ audio }) => measureLevel(audio)));
  return networks.map((stages, place) =>
    stages.map((own) => ({
      sounds: sounds.flatMap(({ stage, name, audio }, index) => {
        if (stage !== own) return [];
        const fileName = `${place + 1} ${stage.name} ${name}.wav`
          .toLowerCase()
          .replaceAll(' ', '-');
        const url = store(fileName, encodeWav(amplify(audio, gains[index])));
        return { label: `${stage.name}: ${name}`, url };
      }),
    })),
  );
}
