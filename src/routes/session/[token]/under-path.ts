import { resolve } from '$app/paths';
import type { Failure, View } from '$lib/contract/protocol.ts';
import { isFailure } from '$lib/contract/request.ts';

/** The server's addresses start at its own root, which a proxy may have put under a path. */
export function underPath(address: string): string {
  return resolve('/') + address.slice(1);
}

/** Moves the addresses of linked files, whether they stand alone or in an attribute of HTML. */
function withFilesUnderPath<T>(value: T): T {
  const json = JSON.stringify([value]).replace(/(?<=")\/files\//g, underPath);
  return (JSON.parse(json) as [T])[0];
}

export function viewUnderPath(view: View | Failure): View | Failure {
  if (isFailure(view)) return view;
  if (view.kind === 'end') return { ...view, message: withFilesUnderPath(view.message) };
  return {
    ...view,
    content: withFilesUnderPath(view.content),
    settings: withFilesUnderPath(view.settings),
    audioUrls: view.audioUrls.map(underPath),
    nextAudioUrls: view.nextAudioUrls.map(underPath),
  };
}
