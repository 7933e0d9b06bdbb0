import type { Block } from '../../../analysis/report/index.ts';
import { encodeAmplified, matchLoudness } from '../../../stimuli-gen/audio/index.ts';
import type { Stage } from './network-figures.ts';

/** Keeps a WAV file, which `encode` makes, and gives the address at which the page finds it. */
export type SoundStore = (fileName: string, encode: () => Uint8Array) => string;

export const insidePage: SoundStore = (_, encode) =>
  `data:audio/wav;base64,${Buffer.from(encode()).toString('base64')}`;

/** For each network, a row of play buttons for each stage with previews. All have one loudness. */
export function soundRows(networks: readonly (readonly Stage[])[], store: SoundStore): Block[][] {
  const all = networks.flat().flatMap(({ previews }) => previews);
  const { gains } = matchLoudness(all.map(({ level }) => level));
  return networks.map((stages, place) =>
    stages
      .filter(({ previews }) => previews.length > 0)
      .map((stage) => ({
        sounds: stage.previews.map((preview) => {
          const fileName = `${place + 1} ${stage.name} ${preview.name}.wav`
            .toLowerCase()
            .replaceAll(' ', '-');
          const encode = () => encodeAmplified(preview.audio, gains[all.indexOf(preview)]);
          return { label: `${stage.name}: ${preview.name}`, url: store(fileName, encode) };
        }),
      })),
  );
}
