import type { StepView, Work } from '../../contract/protocol.ts';
import type { Texts } from '../../texts/english.ts';
import { Playback } from './playback.svelte.ts';
import type { PlayerSettings } from './trial-fields.ts';

interface Start<Answer> {
  /** A draft, or what was saved before the listener came back to this step. */
  readonly earlier?: Work<Answer> & { readonly heardToEnd?: readonly boolean[] };
  readonly blankAnswer: Answer;
  readonly volume: number | null;
}

/** What a listener has done so far on the step that is shown. */
export class PageState<Settings = unknown, Answer = unknown> {
  answer: Answer;
  comment: string;
  readonly view: StepView<Settings>;
  readonly texts: Texts;
  readonly playback: Playback;
  readonly #startedAtMs: number;

  constructor(
    view: StepView<Settings>,
    texts: Texts,
    { earlier, blankAnswer, volume }: Start<Answer>,
  ) {
    this.view = view;
    this.texts = texts;
    this.answer = $state(earlier ? earlier.answer : blankAnswer);
    this.comment = $state(earlier?.comment ?? '');
    this.#startedAtMs = performance.now() - (earlier?.activity.timeMs ?? 0);

    const settings = (view.settings ?? {}) as Partial<PlayerSettings>;
    const ownVolume = settings.adjustVolume ? earlier?.activity.volume : undefined;
    this.playback = new Playback(view, settings, {
      activity: earlier?.activity,
      heardToEnd: earlier?.heardToEnd ?? view.audioUrls.map(() => earlier !== undefined),
      volume: ownVolume ?? volume ?? settings.defaultVolume ?? 1,
    });
  }

  get hasTimeline(): boolean {
    return this.playback.settings.timeline ?? this.view.hasReference;
  }

  get work(): Work {
    const timeMs = Math.round(performance.now() - this.#startedAtMs);
    return {
      answer: $state.snapshot(this.answer),
      comment: this.comment.trim(),
      activity: { ...this.playback.activity, timeMs },
    };
  }

  get draft() {
    return { ...this.work, heardToEnd: [...this.playback.heardToEnd] };
  }
}
