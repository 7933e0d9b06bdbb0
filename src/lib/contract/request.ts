import { apiHeader, type Failure, type FailureCode } from './protocol.ts';

export type Trouble = 'offline' | 'too-many-sessions' | 'disk-full' | 'server-fault';

/** Sends one request. It gives the reply's text, or undefined if the reply is not our server's. */
export type Exchange = (url: string, method: string, json?: string) => Promise<string | undefined>;

export interface RequestOptions {
  readonly method?: 'GET' | 'POST' | 'PUT';
  readonly body?: unknown;
  /** Called before each new attempt. It may throw to give up. */
  readonly onTrouble?: (trouble: Trouble) => void;
  readonly exchange?: Exchange;
}

export const attemptTimeoutMs = 20_000;
const longestPauseMs = 3000;
const passingFailures: readonly FailureCode[] = ['too-many-sessions', 'disk-full', 'server-fault'];

export function isFailure(reply: object): reply is Failure {
  return 'error' in reply;
}

/** The pause is partly random, so that a classroom does not return to a restarted server as one. */
export function pauseBeforeRetry(attempt: number): Promise<void> {
  const pauseMs = Math.min(longestPauseMs, 250 * 2 ** attempt) * (0.5 + Math.random() / 2);
  return new Promise((resolve) => setTimeout(resolve, pauseMs));
}

const byFetch: Exchange = async (url, method, json) => {
  const response = await fetch(url, {
    method,
    headers: { 'content-type': 'application/json' },
    body: json,
    signal: AbortSignal.timeout(attemptTimeoutMs),
  });
  const text = await response.text();
  return response.headers.has(apiHeader) ? text : undefined;
};

async function attempt<T extends object>(
  url: string,
  { method = 'GET', body, exchange = byFetch }: RequestOptions,
): Promise<T | Failure | Trouble> {
  try {
    const text = await exchange(url, method, JSON.stringify(body));
    if (text === undefined) return 'offline';
    const reply = JSON.parse(text) as T | Failure;
    return isFailure(reply) && passingFailures.includes(reply.error)
      ? (reply.error as Trouble)
      : reply;
  } catch {
    return 'offline';
  }
}

/** Repeats a request until the server gives a lasting answer. Every request is safe to repeat. */
export async function request<T extends object>(
  url: string,
  options: RequestOptions = {},
): Promise<T | Failure> {
  for (let count = 0; ; count++) {
    const outcome = await attempt<T>(url, options);
    if (typeof outcome !== 'string') return outcome;
    options.onTrouble?.(outcome);
    await pauseBeforeRetry(count);
  }
}
