// Runs on a thread of its own.
import { createHash } from 'node:crypto';
import { decodeAudio } from '../../../stimuli-gen/audio/index.ts';
import { download } from './plain-http.ts';
import { timbreOf, type Timbre } from './timbre.ts';

/** By the hash of the file, so that a sound is analysed only once. */
const timbres = new Map<string, Promise<Timbre | undefined>>();

/** Undefined if it is no audio, as when a proxy has answered in the server's place. */
function analyze(chunks: readonly Buffer[]): Promise<Timbre | undefined> {
  const hash = chunks.reduce((sum, chunk) => sum.update(chunk), createHash('sha1')).digest('hex');
  const timbre =
    timbres.get(hash) ?? decodeAudio(Buffer.concat(chunks)).then(timbreOf, () => undefined);
  timbres.set(hash, timbre);
  return timbre;
}

/** The timbres of the sounds before the first that fails to arrive, or undefined if there are none. */
export default async function hear(urls: readonly string[]): Promise<Timbre[] | undefined> {
  const heard: Timbre[] = [];
  for (const url of urls) {
    const chunks = await download(url);
    const timbre = chunks && (await analyze(chunks));
    if (!timbre) break;
    heard.push(timbre);
  }
  return heard.length > 0 ? heard : undefined;
}
