import { json } from '@sveltejs/kit';
import type { Failure } from '$lib/contract/protocol.ts';
import { isFailure } from '$lib/contract/request.ts';
import { failure, statusOf } from '$lib/contract/failure.ts';
import { serverLimits } from '$lib/contract/limits.ts';

/** The header lets a browser tell our reply from that of a proxy or a Wi-Fi login page. */
export function reply(outcome: object): Response {
  const status = isFailure(outcome) ? statusOf[outcome.error] : 200;
  return json(outcome, { status, headers: { 'colorless-api': '1' } });
}

export async function readBody(request: Request): Promise<{ body: unknown } | Failure> {
  try {
    return { body: await request.json() };
  } catch (error) {
    return error instanceof Error && 'status' in error && error.status === 413
      ? failure('too-large', `A request may have ${serverLimits.requestBytes} bytes.`)
      : failure('invalid', 'The body is not JSON.');
  }
}
