import { currentFrame, exactFrame, schedulableFrame } from './audio-clock.ts';
import type { Excerpt } from './excerpt.ts';
import { fadeFrames } from './fade.ts';
import { Voice } from './voice.ts';

/** What to play next. */
export interface Cue {
  readonly index: number;
  readonly excerpt: Excerpt;
  readonly looping: boolean;
  /** The frame of the signal to start with; without one, playing goes on where it is. */
  readonly position?: number;
}

/** Hands the output from one voice to the next, so that no two ever sound together. */
export class Transport {
  readonly #context: AudioContext;
  readonly #output: AudioNode;
  readonly #onPassEnd: (index: number) => void;
  #current: { readonly voice: Voice; readonly index: number } | undefined;
  /** Voices that are or may be still sounding, with the index of their signal. */
  readonly #sounding = new Map<Voice, number>();
  readonly #finishedFrames: number[] = [];
  #restingPosition = 0;
  #silentFrame = 0;

  constructor(context: AudioContext, output: AudioNode, onPassEnd: (index: number) => void) {
    this.#context = context;
    this.#output = output;
    this.#onPassEnd = onPassEnd;
  }

  get playing(): boolean {
    return this.#current !== undefined;
  }

  get position(): number {
    return this.#current?.voice.positionAt(currentFrame(this.#context)) ?? this.#restingPosition;
  }

  playedFrames(index: number): number {
    let frames = this.#finishedFrames[index] ?? 0;
    for (const [voice, signal] of this.#sounding)
      if (signal === index) frames += voice.playedFrames;
    return frames;
  }

  play(cue: Cue): void {
    if (this.#continueSeamlessly(cue)) return;
    this.rest(cue.position);
    const { start, end } = cue.excerpt;
    const resting = this.#restingPosition;
    const leavesSound = resting >= start && resting < end - 2 * this.#fadeFrames;
    // The clock is read anew, so that even a fade-out that was scheduled late has ended.
    const frame = Math.max(this.#silentFrame, schedulableFrame(this.#context));
    this.#start(cue, this.#exact(frame), leavesSound ? resting : start, false);
  }

  /** Fades out, and then stands at `position` or else where the sound ended. */
  rest(position?: number): void {
    const voice = this.#current?.voice;
    if (voice) {
      this.#silentFrame = this.#release(voice);
      this.#restingPosition = voice.positionAt(this.#silentFrame);
      this.#current = undefined;
    }
    this.#restingPosition = position ?? this.#restingPosition;
  }

  get #fadeFrames(): number {
    return fadeFrames(this.#context.sampleRate);
  }

  #exact(frame: number): number {
    return exactFrame(frame, this.#context.sampleRate);
  }

  /** The first frame at which a voice has finished fading in and can still be changed. */
  #changeFrame({ plan }: Voice): number {
    const steadyFrame = plan.startFrame + (plan.seamless ? 0 : this.#fadeFrames);
    return Math.max(steadyFrame, schedulableFrame(this.#context));
  }

  /** Silences a voice and returns when. One that has not begun is dropped, so none pile up. */
  #release(voice: Voice): number {
    const { startFrame, seamless } = voice.plan;
    if (!seamless && startFrame >= schedulableFrame(this.#context)) {
      voice.cutAt(startFrame);
      return startFrame;
    }
    const silentFrame = this.#exact(this.#changeFrame(voice) + this.#fadeFrames);
    voice.fadeOutBy(silentFrame);
    return silentFrame;
  }

  /** A change of loop is inaudible if the old and the new excerpt have the same sample there. */
  #continueSeamlessly(cue: Cue): boolean {
    if (this.#current?.index !== cue.index || cue.position !== undefined) return false;
    const { voice } = this.#current;
    const frame = this.#exact(this.#changeFrame(voice));
    const position = voice.positionAt(frame);
    const isClearOfFades = ({ start, end }: Excerpt) =>
      position >= start + this.#fadeFrames && position < end - this.#fadeFrames;
    if (!isClearOfFades(voice.plan.excerpt) || !isClearOfFades(cue.excerpt)) return false;
    voice.cutAt(frame);
    this.#start(cue, frame, position, true);
    return true;
  }

  #start(
    { index, excerpt, looping }: Cue,
    startFrame: number,
    position: number,
    seamless: boolean,
  ) {
    const onPassEnd = () => {
      if (!looping && this.#current?.voice === voice) {
        this.#current = undefined;
        this.#restingPosition = excerpt.start;
      }
      this.#onPassEnd(index);
    };
    const plan = { excerpt, looping, startFrame, position, seamless, onPassEnd };
    const voice = new Voice(this.#context, this.#output, plan);
    this.#current = { voice, index };
    this.#forgetFinishedVoices();
    this.#sounding.set(voice, index);
  }

  #forgetFinishedVoices(): void {
    for (const [voice, index] of this.#sounding) {
      if (voice.endFrame > Math.max(voice.plan.startFrame, currentFrame(this.#context))) continue;
      this.#finishedFrames[index] = (this.#finishedFrames[index] ?? 0) + voice.playedFrames;
      this.#sounding.delete(voice);
    }
  }
}
