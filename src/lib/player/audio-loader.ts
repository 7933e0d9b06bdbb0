import { downloadAudio } from './download-audio.ts';

export interface AudioLoadOptions {
  onProgress?(done: number, total: number): void;
  /** A download has failed and will be tried again. */
  onRetry?(): void;
  /** Aborting is the only thing that makes `load` reject: failed downloads are retried. */
  readonly signal?: AbortSignal;
}

interface Request extends AudioLoadOptions {
  readonly urls: readonly string[];
  resolve(buffers: AudioBuffer[]): void;
}

// A browser opens six connections to a host, and saving a page needs one of them.
const loadConnections = 4;
const prefetchConnections = 2;

/** Holds the audio of the current page and fetches that of the next in the background. */
export class AudioLoader {
  readonly #context: BaseAudioContext;
  readonly #buffers = new Map<string, AudioBuffer>();
  readonly #downloads = new Map<string, AbortController>();
  readonly #requests = new Set<Request>();
  #currentUrls: readonly string[] = [];
  #nextUrls: readonly string[] = [];

  constructor(context: BaseAudioContext) {
    this.#context = context;
  }

  load(urls: readonly string[], options: AudioLoadOptions = {}): Promise<AudioBuffer[]> {
    return new Promise((resolve, reject) => {
      const { signal } = options;
      if (signal?.aborted) return reject(signal.reason);
      const request = { ...options, urls, resolve };
      signal?.addEventListener('abort', () => {
        this.#requests.delete(request);
        reject(signal.reason);
        this.#planSoon();
      });
      this.#currentUrls = urls;
      this.#requests.add(request);
      this.#report(request);
      this.#planSoon();
    });
  }

  /** Names the next page's audio, in place of whatever was named before. */
  prefetch(urls: readonly string[]): void {
    this.#nextUrls = urls;
    this.#planSoon();
  }

  /** Deferred, so that `load` and `prefetch` may be called in either order. */
  #planSoon(): void {
    queueMicrotask(() => this.#plan());
  }

  #plan(): void {
    const awaited = [...this.#requests].flatMap((request) => request.urls);
    const kept = new Set([...awaited, ...this.#currentUrls, ...this.#nextUrls]);
    for (const url of this.#buffers.keys()) if (!kept.has(url)) this.#buffers.delete(url);

    const [wanted, connections] =
      awaited.length > 0 ? [awaited, loadConnections] : [this.#nextUrls, prefetchConnections];
    for (const [url, download] of this.#downloads) {
      if (wanted.includes(url)) continue;
      download.abort();
      this.#downloads.delete(url);
    }
    for (const url of wanted) {
      const isMissing = !this.#buffers.has(url) && !this.#downloads.has(url);
      if (isMissing && this.#downloads.size < connections) void this.#download(url);
    }
  }

  async #download(url: string): Promise<void> {
    const download = new AbortController();
    this.#downloads.set(url, download);
    const waiting = () => [...this.#requests].filter((request) => request.urls.includes(url));
    const buffer = await downloadAudio(this.#context, url, download.signal, () =>
      waiting().forEach((request) => request.onRetry?.()),
    );
    if (!buffer || download.signal.aborted) return;
    this.#downloads.delete(url);
    this.#buffers.set(url, buffer);
    this.#planSoon();
    waiting().forEach((request) => this.#report(request));
  }

  #report(request: Request): void {
    const buffers = request.urls.flatMap((url) => this.#buffers.get(url) ?? []);
    if (buffers.length === request.urls.length) {
      this.#requests.delete(request);
      request.resolve(buffers);
    }
    request.onProgress?.(buffers.length, request.urls.length);
  }
}
