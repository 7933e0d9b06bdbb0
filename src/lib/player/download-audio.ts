const stallMs = 15_000;
const firstRetryMs = 250;
const longestRetryMs = 4000;

/** Fetches a body, giving up when no byte of it has come for a while. */
async function fetchBytes(url: string, cache: RequestCache, signal: AbortSignal) {
  const attempt = new AbortController();
  const abort = () => attempt.abort();
  signal.addEventListener('abort', abort);
  let watchdog = setTimeout(abort, stallMs);
  try {
    const response = await fetch(url, { cache, signal: attempt.signal });
    if (!response.ok || !response.body) throw new Error(`${url} answered ${response.status}`);
    const reader = response.body.getReader();
    const chunks: Uint8Array[] = [];
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      chunks.push(read.value);
      clearTimeout(watchdog);
      watchdog = setTimeout(abort, stallMs);
    }
    return joined(chunks);
  } finally {
    clearTimeout(watchdog);
    signal.removeEventListener('abort', abort);
    abort();
  }
}

function joined(chunks: readonly Uint8Array[]): ArrayBuffer {
  const bytes = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes.buffer;
}

/** A browser decodes half a WAV file without complaint, and a proxy may drop Content-Length. */
function isWholeWav(bytes: ArrayBuffer): boolean {
  return bytes.byteLength >= 8 && new DataView(bytes).getUint32(4, true) + 8 === bytes.byteLength;
}

/** Downloads and decodes a prepared WAV file, trying until it succeeds or is aborted. */
export async function downloadAudio(
  context: BaseAudioContext,
  url: string,
  signal: AbortSignal,
  onRetry: () => void,
): Promise<AudioBuffer | undefined> {
  for (let failures = 0; !signal.aborted; failures++) {
    try {
      // The faulty copy may have come from the browser's cache, so a retry goes past it.
      const bytes = await fetchBytes(url, failures > 0 ? 'reload' : 'default', signal);
      if (!isWholeWav(bytes)) throw new Error(`${url} is incomplete`);
      return await context.decodeAudioData(bytes);
    } catch {
      if (signal.aborted) break;
      onRetry();
    }
    // The pause is partly random, so that a whole classroom does not retry at the same moment.
    const waitMs = Math.min(longestRetryMs, firstRetryMs * 2 ** failures) * (1 - Math.random() / 2);
    await new Promise((resolve) => setTimeout(resolve, waitMs));
  }
  return undefined;
}
