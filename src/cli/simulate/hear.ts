// Runs on a thread of its own.
import { createHash } from 'node:crypto';
import { decodeAudio } from '../../../stimuli-gen/audio/index.ts';
import { download } from './plain-http.ts';
import { timbreOf, type Timbre } from './timbre.ts';

/** By the hash of the file, so that a sound is analysed only once. */
const timbres = new Map<string, Promise<Timbre>>();

/** The timbres of the sounds up to the first that fails to arrive, or undefined if none does. */
export default async function hear(urls: readonly string[]): Promise<Timbre[] | undefined> {
  const heard: Timbre[] = [];
  for (const url of urls) {
    const chunks = await download(url);
    if (!chunks) break;
    const hash = chunks.reduce((sum, chunk) => sum.update(chunk), createHash('sha1')).digest('hex');
    const timbre = timbres.get(hash) ?? decodeAudio(Buffer.concat(chunks)).then(timbreOf);
    timbres.set(hash, timbre);
    heard.push(await timbre);
  }
  return heard.length > 0 ? heard : undefined;
}
