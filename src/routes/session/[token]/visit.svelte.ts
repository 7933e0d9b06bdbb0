import { replaceState } from '$app/navigation';
import { resolve } from '$app/paths';
import {
  stepUrl,
  type Failure,
  type StepView,
  type View,
  type Work,
} from '$lib/contract/protocol.ts';
import { isFailure, request, type RequestOptions, type Trouble } from '$lib/contract/request.ts';
import type { Texts } from '$lib/texts/english.ts';
import { draftsOf, type Drafts } from './drafts.ts';
import { underPath, viewUnderPath } from './under-path.ts';

interface Arrival {
  readonly token: string;
  readonly texts: Texts;
  readonly isPreview: boolean;
  readonly view: View | Failure;
}

const troubleTexts: Readonly<Record<Trouble, keyof Texts>> = {
  offline: 'offline',
  'disk-full': 'diskFull',
  'server-fault': 'serverFault',
  'too-many-sessions': 'tooManySessions',
};

/** One tab's way through a session. The view changes only when the server has replied. */
export class Visit {
  view: View | Failure;
  isBusy = $state(false);
  /** Why the listener is still on this step. */
  trouble = $state('');
  /** Why the listener has come to this step. */
  notice = $state('');
  /** A preview stores nothing, so its volume is carried from step to step here. */
  lastVolume: number | null = null;
  readonly texts: Texts;
  readonly isPreview: boolean;
  readonly drafts?: Drafts;
  readonly #token: string;

  constructor({ token, texts, isPreview, view }: Arrival) {
    this.view = $state.raw(viewUnderPath(view));
    this.texts = texts;
    this.isPreview = isPreview;
    this.drafts = isPreview ? undefined : draftsOf(token);
    this.#token = token;
  }

  async submit(from: StepView, work: Work): Promise<void> {
    const body = { ...work, replaces: from.version };
    const reply = await this.#ask(from.position, { method: 'PUT', body });
    if (!isFailure(reply)) {
      this.#show(reply);
    } else if (reply.error === 'conflict') {
      await this.#catchUp(from);
    } else if (reply.error === 'invalid' || reply.error === 'too-large') {
      this.trouble = `${this.texts.rejected} (${reply.message})`;
    } else {
      this.#show(reply);
    }
  }

  async goTo(position: number): Promise<void> {
    this.#show(await this.#ask(position));
  }

  async #catchUp(from: StepView): Promise<void> {
    const current = await this.#ask('current');
    this.#show(current);
    // The session can also be behind this tab, when its database was put back from a backup.
    const isBehind =
      !isFailure(current) && current.kind === 'step' && current.position < from.position;
    if (!isBehind) this.notice = this.texts.savedElsewhere;
  }

  async #ask(position: number | 'current', options: RequestOptions = {}): Promise<View | Failure> {
    this.isBusy = true;
    const onTrouble = (trouble: Trouble) => (this.trouble = this.texts[troubleTexts[trouble]]);
    const url = underPath(stepUrl(this.#token, position));
    const reply = await request<View>(url, { ...options, onTrouble });
    this.isBusy = false;
    this.trouble = '';
    return reply;
  }

  #show(view: View | Failure): void {
    this.view = viewUnderPath(view);
    this.notice = '';
    // A reload must come back to a step that the listener went back to, not to the first open one.
    const isRevisit =
      !isFailure(view) && view.kind === 'step' && (view.version > 0 || this.isPreview);
    const query = isRevisit ? (`?step=${view.position}` as const) : '';
    replaceState(resolve(`/session/[token]${query}`, { token: this.#token }), {});
  }
}
