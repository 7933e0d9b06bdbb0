import { atFrame, currentFrame } from './audio-clock.ts';
import type { Excerpt } from './excerpt.ts';
import { fadeFrames, fadeInCurve } from './fade.ts';

export interface VoicePlan {
  readonly excerpt: Excerpt;
  readonly looping: boolean;
  /** When it starts, on the context's clock. */
  readonly startFrame: number;
  /** The frame of the signal that it starts with. */
  readonly position: number;
  /** It takes over from a voice with the same samples, and so needs no fade. */
  readonly seamless: boolean;
  onPassEnd(): void;
}

/** One stretch of playing one signal, all of it scheduled ahead on the audio thread. */
export class Voice {
  readonly plan: VoicePlan;
  readonly #context: AudioContext;
  readonly #source: AudioBufferSourceNode;
  // Each fade has its own node, since two curves on one parameter may not touch.
  readonly #fadeIn: GainNode;
  readonly #fadeOut: GainNode;
  #passEndFrame: number;
  #endFrame: number;
  #cancelPassEnd: () => void;

  constructor(context: AudioContext, output: AudioNode, plan: VoicePlan) {
    const { sampleRate } = context;
    const { excerpt, looping, startFrame, position, seamless } = plan;
    const needsFade = !seamless && position > excerpt.start;
    this.plan = plan;
    this.#context = context;
    this.#source = new AudioBufferSourceNode(context, { buffer: excerpt.buffer, loop: looping });
    this.#fadeIn = new GainNode(context, { gain: needsFade ? 0 : 1 });
    this.#fadeOut = new GainNode(context);
    this.#source.connect(this.#fadeIn).connect(this.#fadeOut).connect(output);
    this.#source.onended = () => this.#fadeOut.disconnect();
    this.#source.start(startFrame / sampleRate, (position - excerpt.start) / sampleRate);
    if (needsFade) this.#fade(this.#fadeIn, fadeInCurve(sampleRate), startFrame);

    this.#passEndFrame = startFrame + excerpt.end - position;
    this.#endFrame = looping ? Infinity : this.#passEndFrame;
    this.#cancelPassEnd = this.#awaitPassEnd();
  }

  /** Frames that have sounded so far. */
  get playedFrames(): number {
    return Math.max(
      0,
      Math.min(currentFrame(this.#context), this.#endFrame) - this.plan.startFrame,
    );
  }

  /** The frame of the clock from which it is silent. */
  get endFrame(): number {
    return this.#endFrame;
  }

  /** The frame of the signal that sounds at a frame of the clock. */
  positionAt(frame: number): number {
    const { excerpt, looping, startFrame, position } = this.plan;
    const unwrapped = position + Math.max(0, frame - startFrame);
    if (!looping) return Math.min(unwrapped, excerpt.end);
    return excerpt.start + ((unwrapped - excerpt.start) % (excerpt.end - excerpt.start));
  }

  /** Fades out so as to be silent from `frame` on. */
  fadeOutBy(frame: number): void {
    const { sampleRate } = this.#context;
    this.#fade(this.#fadeOut, fadeInCurve(sampleRate).reverse(), frame - fadeFrames(sampleRate));
    // A fade that reaches the audio thread late is played late, and must not be cut off.
    this.#end(frame, frame + sampleRate / 10);
  }

  /** Stops without a fade: before it has started, or where another voice takes over. */
  cutAt(frame: number): void {
    if (frame <= this.plan.startFrame) this.#fadeOut.disconnect();
    this.#end(frame, frame - 0.25);
  }

  #end(silentFrame: number, stopFrame: number): void {
    this.#source.stop(stopFrame / this.#context.sampleRate);
    this.#endFrame = Math.min(this.#endFrame, silentFrame);
    if (this.#passEndFrame > silentFrame) this.#cancelPassEnd();
  }

  #fade({ gain }: GainNode, curve: Float32Array, startFrame: number): void {
    const { sampleRate } = this.#context;
    gain.setValueCurveAtTime(curve, startFrame / sampleRate, fadeFrames(sampleRate) / sampleRate);
  }

  #awaitPassEnd(): () => void {
    return atFrame(this.#context, this.#passEndFrame, () => {
      this.#passEndFrame += this.plan.excerpt.buffer.length;
      if (this.#passEndFrame <= this.#endFrame) this.#cancelPassEnd = this.#awaitPassEnd();
      this.plan.onPassEnd();
    });
  }
}
