// What a remote panel is paid on.
import { greatest, group } from 'd3';
import { toCsv } from '../../../analysis/text/index.ts';
import type { ListenerOverview } from './overview.ts';
import { columnsOf, tabulate } from './tabulate.ts';

const merit = { 'Not finished': 0, 'Screened out': 1, Finished: 2 };

export type Payee = Pick<ListenerOverview, 'participant' | 'outcome' | 'minutes'>;

/** Each real participant's best session, in the order in which they came. */
function bestSessions(listeners: readonly ListenerOverview[]): ListenerOverview[] {
  const paid = listeners.filter(({ participant, simulated }) => participant !== '' && !simulated);
  return [...group(paid.reverse(), ({ participant }) => participant).values()].flatMap(
    (own) =>
      greatest(own, (a, b) => merit[a.outcome] - merit[b.outcome] || a.saved - b.saved) ?? [],
  );
}

export function payees(listeners: readonly ListenerOverview[]): Payee[] {
  return bestSessions(listeners).map(({ participant, outcome, minutes }) => ({
    participant,
    outcome,
    minutes,
  }));
}

export function paymentsCsv(listeners: readonly ListenerOverview[]): string {
  const columns = columnsOf<ListenerOverview>({
    participant: ({ participant }) => participant,
    outcome: ({ outcome }) => outcome.toLowerCase(),
    completion_code: ({ completionCode }) => completionCode,
    minutes: ({ minutes }) => minutes.toFixed(1),
    pages_saved: ({ saved }) => saved,
    pages: ({ steps }) => steps,
    screened_out: ({ screenedOut }) => screenedOut,
    flagged: ({ screening }) => (screening?.kept === false ? screening.reason : ''),
    started_at: ({ startedAt }) => startedAt,
    listener: ({ id }) => id,
  });
  return toCsv(tabulate(bestSessions(listeners), columns));
}
