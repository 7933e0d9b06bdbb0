import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { decodeAudio, type Audio } from '../../../stimuli-gen/audio/index.ts';
import {
  isFailure,
  pauseBeforeRetry,
  request,
  type RequestOptions,
} from '../../lib/contract/request.ts';
import { UserError } from '../../lib/user-error.ts';
import { download, exchange } from './plain-http.ts';
import type { Timbre } from './timbre.ts';

// Before any reply the address is probably wrong, so retries end sooner.
const firstPatienceS = 3;

const hearFile = createRequire(import.meta.url).resolve('#package/dist/src/cli/simulate/hear.js');

/** The test's server, reached as a browser reaches it. */
export class Connection {
  readonly #root: string;
  readonly #patienceS: number;
  // People have a computer each. On one thread, a reply would wait here behind the others' audio.
  readonly #ears = new Tinypool({
    filename: pathToFileURL(hearFile).href,
    minThreads: 0,
    maxThreads: 1,
    concurrentTasksPerWorker: Infinity,
    useAtomics: false,
    idleTimeout: 600_000,
  });
  #hasReplied = false;

  /** A request that fails is repeated for `patienceS`. */
  constructor(link: string, patienceS = 90) {
    const url = URL.canParse(link) ? new URL(link) : undefined;
    if (!url?.protocol.startsWith('http')) {
      throw new UserError(`${link}: this is not a web address. Give the link that serve printed.`);
    }
    // A proxy may show the study under a path. A link to a page within the study will do too.
    this.#root = url.origin + url.pathname.replace(/\/((dashboard|session)\/\w+\/?)?$/, '');
    this.#patienceS = patienceS;
  }

  async ask<T extends object>(path: string, options: RequestOptions = {}): Promise<T> {
    const reply = await request<T>(this.#root + path, {
      ...options,
      exchange,
      onTrouble: this.#patience(),
    });
    this.#hasReplied = true;
    if (isFailure(reply)) throw new UserError(`${this.#root}: ${reply.message}`);
    return reply;
  }

  /** Downloads the sounds every time, as each listener would. */
  async hear(paths: readonly string[]): Promise<Timbre[]> {
    const heard: Timbre[] = [];
    while (heard.length < paths.length) {
      const urls = paths.slice(heard.length).map((path) => this.#root + path);
      heard.push(...(await this.#persist<Timbre[]>(() => this.#ears.run(urls))));
    }
    return heard;
  }

  async audio(path: string): Promise<Audio> {
    return decodeAudio(Buffer.concat(await this.#persist(() => download(this.#root + path))));
  }

  close(): Promise<void> {
    return this.#ears.destroy();
  }

  async #persist<T>(attempt: () => Promise<T | undefined>): Promise<T> {
    const onTrouble = this.#patience();
    for (let count = 0; ; count++) {
      const outcome = await attempt();
      if (outcome) return outcome;
      onTrouble('offline');
      await pauseBeforeRetry(count);
    }
  }

  #patience(): (trouble: string) => void {
    const since = Date.now();
    return (trouble) => {
      this.#hasReplied ||= trouble !== 'offline';
      if (Date.now() - since < 1000 * (this.#hasReplied ? this.#patienceS : firstPatienceS)) return;
      const cause =
        trouble === 'offline'
          ? 'no listening test answers there. Is "colorless serve" running?'
          : `the server keeps refusing (${trouble}). See what it prints.`;
      throw new UserError(`${this.#root}: ${cause}`);
    };
  }
}
