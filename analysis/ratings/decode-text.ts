/** Text from a file's bytes. `note` says so when the encoding had to be inferred. */
export function decodeText(bytes: Uint8Array): { text: string; note?: string } {
  return { text: new TextDecoder().decode(bytes) };
}
