// The listeners' HTTP interface. It goes round the app, whose web requests and responses would cost
// more than saving a page does.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { z } from 'zod';
import { failure, statusOf } from '../contract/failure.ts';
import { serverLimits } from '../contract/limits.ts';
import { apiHeader, parsePosition, type Failure } from '../contract/protocol.ts';
import { isFailure } from '../contract/request.ts';
import type { Sessions } from './sessions.ts';

const route = /^\/api\/sessions(?:\/([^/?]+)\/steps\/([^/?]+))?(?:\?|$)/;
/** A page of any site may send these without the browser asking us first. */
const formTypes = /^\s*(text\/plain|multipart\/form-data|application\/x-www-form-urlencoded|;|$)/i;

const newcomerSchema = z.object({
  participant: z.string().default(''),
  simulated: z.boolean().default(false),
});

function mayBeForged({ headers }: IncomingMessage): boolean {
  const host = headers['x-forwarded-host'] ?? headers.host;
  const isOwnPage = headers.origin === `${headers['x-forwarded-proto']}://${host}`;
  return !isOwnPage && formTypes.test(headers['content-type'] ?? '');
}

/** Undefined if it is over the limit. The rest is then dropped as it comes. */
function readBytes(request: IncomingMessage): Promise<Buffer | undefined> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > serverLimits.requestBytes) resolve(undefined);
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
  });
}

async function readBody(request: IncomingMessage): Promise<{ body: unknown } | Failure> {
  if (mayBeForged(request)) return failure('invalid', 'Send the body as application/json.');
  const bytes = await readBytes(request);
  if (!bytes) return failure('too-large', `A request may have ${serverLimits.requestBytes} bytes.`);
  try {
    return { body: JSON.parse(new TextDecoder().decode(bytes)) };
  } catch {
    return failure('invalid', 'The body is not JSON.');
  }
}

async function start(sessions: Sessions, request: IncomingMessage) {
  const read = await readBody(request);
  if (isFailure(read)) return read;
  const newcomer = newcomerSchema.safeParse(read.body);
  if (!newcomer.success) return failure('invalid', z.prettifyError(newcomer.error));
  return sessions.start({ ...newcomer.data, address: request.socket.remoteAddress ?? '' });
}

async function save(sessions: Sessions, request: IncomingMessage, token: string, step?: number) {
  if (step === undefined) return failure('invalid', 'A step is named by its number.');
  const read = await readBody(request);
  if (isFailure(read)) return read;
  return sessions.submit(token, step, read.body, request.headers['user-agent'] ?? '');
}

function reply(response: ServerResponse, outcome: object): void {
  const json = JSON.stringify(outcome);
  response
    .writeHead(isFailure(outcome) ? statusOf[outcome.error] : 200, {
      'content-type': 'application/json',
      'content-length': Buffer.byteLength(json),
      'cache-control': 'no-store',
      [apiHeader]: '1',
    })
    .end(json);
}

/** Answers a request about a session, and says whether it was one. */
export async function answerApi(
  sessions: Sessions,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const found = route.exec(request.url ?? '');
  if (!found) return false;
  const [token, step] = [found[1], parsePosition(found[2])];
  const view = () => sessions.view(token, step);
  const methods: Partial<Record<string, () => object>> = token
    ? { GET: view, HEAD: view, PUT: () => save(sessions, request, token, step) }
    : { POST: () => start(sessions, request) };
  const answer = methods[request.method ?? ''];
  if (answer) reply(response, await answer());
  else response.writeHead(405, { allow: Object.keys(methods).join(', ') }).end();
  return true;
}
