import { createHash } from 'node:crypto';
import { decodeAudio, type Audio } from '../../../stimuli-gen/audio/index.ts';
import {
  isFailure,
  pauseBeforeRetry,
  request,
  type RequestOptions,
} from '../../lib/contract/request.ts';
import { UserError } from '../../lib/user-error.ts';
import { download } from './download.ts';
import { timbreOf, type Timbre } from './timbre.ts';

// How long to retry. Before any reply the address is probably wrong, so the wait is short.
const patienceMs = { beforeFirstReply: 3000, afterwards: 90_000 };

/** The test's server, reached as a browser reaches it. */
export class Connection {
  readonly #root: string;
  readonly #timbres = new Map<string, Promise<Timbre>>();
  #hasReplied = false;

  constructor(link: string) {
    const url = URL.canParse(link) ? new URL(link) : undefined;
    if (!url?.protocol.startsWith('http')) {
      throw new UserError(`${link}: this is not a web address. Give the link that serve printed.`);
    }
    // A proxy may show the study under a path. A link to a page within the study will do too.
    this.#root = url.origin + url.pathname.replace(/\/((dashboard|session)\/\w+\/?)?$/, '');
  }

  async ask<T extends object>(path: string, options: RequestOptions = {}): Promise<T> {
    const reply = await request<T>(this.#root + path, {
      ...options,
      onTrouble: this.#patience(),
    });
    this.#hasReplied = true;
    if (isFailure(reply)) throw new UserError(`${this.#root}: ${reply.message}`);
    return reply;
  }

  /** Downloads the sound every time, as each listener would, but analyses it only once. */
  async hear(path: string): Promise<Timbre> {
    const chunks = await this.#download(path);
    const hash = chunks.reduce((sum, chunk) => sum.update(chunk), createHash('sha1')).digest('hex');
    const timbre = this.#timbres.get(hash) ?? decodeAudio(Buffer.concat(chunks)).then(timbreOf);
    this.#timbres.set(hash, timbre);
    return timbre;
  }

  async audio(path: string): Promise<Audio> {
    return decodeAudio(Buffer.concat(await this.#download(path)));
  }

  async #download(path: string): Promise<Buffer[]> {
    const onTrouble = this.#patience();
    for (let count = 0; ; count++) {
      const chunks = await download(this.#root + path);
      if (chunks) return chunks;
      onTrouble('offline');
      await pauseBeforeRetry(count);
    }
  }

  #patience(): (trouble: string) => void {
    const since = Date.now();
    return (trouble) => {
      this.#hasReplied ||= trouble !== 'offline';
      if (Date.now() - since < patienceMs[this.#hasReplied ? 'afterwards' : 'beforeFirstReply'])
        return;
      const cause =
        trouble === 'offline'
          ? 'no listening test answers there. Is "colorless serve" running?'
          : `the server keeps refusing (${trouble}). See what it prints.`;
      throw new UserError(`${this.#root}: ${cause}`);
    };
  }
}
