import { fail } from '@sveltejs/kit';
import { renderSVG } from 'uqr';
import { isLoopback } from '$lib/server/addresses.ts';
import { storageFailure } from '$lib/store/storage-failure.ts';
import type { Actions, PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { host, origins }, url }) => {
  // The experimenter may be at the server itself, under a name that no tablet can use.
  const link = `${isLoopback(url.origin) ? origins[0] : url.origin}/`;
  return {
    title: host.study.title,
    minutes: host.minutes,
    closed: host.isClosed(),
    link,
    isLocalOnly: isLoopback(link),
    qrCode: `data:image/svg+xml,${encodeURIComponent(renderSVG(link, { border: 3 }))}`,
    participantParameter: host.study.participantParameters[0],
    exportFileNames: host.dashboard.exportFileNames,
    listeners: await host.dashboard.listeners(),
  };
};

function writing(work: () => void) {
  try {
    return work();
  } catch (error) {
    return fail(500, { message: storageFailure(error).message });
  }
}

export const actions: Actions = {
  close: ({ locals }) => writing(() => locals.host.dashboard.setClosed(true)),
  reopen: ({ locals }) => writing(() => locals.host.dashboard.setClosed(false)),
  deleteSimulated: ({ locals }) => writing(() => locals.host.dashboard.deleteSimulated()),
  async deleteListener({ locals, request }) {
    const id = String((await request.formData()).get('listener'));
    return writing(() => locals.host.dashboard.deleteListener(id));
  },
};
