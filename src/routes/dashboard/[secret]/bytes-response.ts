/** Given as a stream, because a `Response` would copy the bytes on the thread that saves ratings. */
export function bytesResponse(bytes: Uint8Array, headers: Record<string, string>): Response {
  const body = new ReadableStream({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
  return new Response(body, { headers: { ...headers, 'content-length': String(bytes.length) } });
}
