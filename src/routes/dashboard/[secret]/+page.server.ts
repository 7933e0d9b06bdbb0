import { fail } from '@sveltejs/kit';
import { payees } from '$lib/results/payments.ts';
import { storageFailure } from '$lib/store/storage-failure.ts';
import type { Actions, PageServerLoad } from './$types';

export const load: PageServerLoad = async ({ locals: { host, origins } }) => {
  const listeners = await host.dashboard.listeners();
  return {
    title: host.study.title,
    minutes: host.minutes,
    closed: host.isClosed(),
    quota: host.study.quota,
    isFull: host.sessions.refusalOf({ participant: '', simulated: false })?.error === 'full',
    needsParticipant: host.study.oncePerParticipant,
    printedLink: `${origins[0]}/`,
    participantParameter: host.study.participantParameters[0],
    exportFileNames: host.dashboard.exportFileNames,
    listeners,
    payees: payees(listeners),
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
