import type { RequestEvent } from '@sveltejs/kit';
import { resolve } from '$app/paths';

/**
 * Where to redirect to a session. Behind a proxy the address is relative, since the proxy may show
 * the study under a path. Programs that talk to the server directly rely on an absolute one.
 */
export function sessionAddress({ platform }: RequestEvent, token: string): string {
  return platform?.req.isProxied ? resolve('/session/[token]', { token }) : `/session/${token}`;
}
