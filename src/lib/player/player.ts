import { atFrame, currentFrame, watchClock } from './audio-clock.ts';
import { cutExcerpt, fitRegion, type Region } from './excerpt.ts';
import { Transport } from './transport.ts';

export interface PlayerOptions {
  readonly restartOnSwitch?: boolean;
  readonly looping?: boolean;
  /** A linear gain from 0 to 1. */
  readonly volume?: number;
  /** `state` has changed. */
  onChange?(): void;
  /** A buffer has played to its end, or to the end of its loop. */
  onEnded?(index: number): void;
}

export interface PlayerState {
  /** The buffer that is playing or was played last. */
  readonly selected: number | null;
  readonly playing: boolean;
  readonly looping: boolean;
  readonly loopStartS: number;
  readonly loopEndS: number;
  /** The duration of the longest buffer. */
  readonly durationS: number;
}

const volumeTimeConstantS = 0.005;

function clamp(value: number, min: number, max: number): number {
  return value > min ? Math.min(value, max) : min;
}

/**
 * Plays one of a page's buffers at a time, which must be at the context's rate. The loop region
 * bounds what is played, and `looping` says whether it repeats.
 */
export class Player {
  readonly #context: AudioContext;
  readonly #buffers: readonly AudioBuffer[];
  readonly #options: PlayerOptions;
  readonly #output: GainNode;
  readonly #transport: Transport;
  readonly #frames: number;
  readonly #plays: number[];
  #selected: number | null = null;
  #looping: boolean;
  #region: Region;
  #announcedState: string;
  #disposed = false;

  constructor(context: AudioContext, buffers: readonly AudioBuffer[], options: PlayerOptions = {}) {
    this.#context = context;
    this.#buffers = buffers;
    this.#options = options;
    this.#output = new GainNode(context, {
      gain: clamp(options.volume ?? 1, 0, 1),
      // Mono becomes stereo here, or it would play on the left alone where outputs are unmixed.
      channelCount: Math.max(2, ...buffers.map((buffer) => buffer.numberOfChannels)),
      channelCountMode: 'explicit',
    });
    this.#output.connect(context.destination);
    this.#transport = new Transport(context, this.#output, (index) => {
      this.#announce();
      if (!this.#disposed) options.onEnded?.(index);
    });
    this.#frames = Math.max(0, ...buffers.map((buffer) => buffer.length));
    this.#plays = buffers.map(() => 0);
    this.#looping = options.looping ?? false;
    this.#region = { start: 0, end: this.#frames };
    this.#announcedState = JSON.stringify(this.state);
  }

  get state(): PlayerState {
    const { sampleRate } = this.#context;
    return {
      selected: this.#selected,
      playing: this.#transport.playing,
      looping: this.#looping,
      loopStartS: this.#region.start / sampleRate,
      loopEndS: this.#region.end / sampleRate,
      durationS: this.#frames / sampleRate,
    };
  }

  get positionS(): number {
    return this.#transport.position / this.#context.sampleRate;
  }

  /** For each buffer. Time is counted on the audio clock, so only while it really sounds. */
  get activity(): { plays: number; listenedMs: number }[] {
    return this.#plays.map((plays, index) => ({
      plays,
      listenedMs: Math.round(
        (1000 * this.#transport.playedFrames(index)) / this.#context.sampleRate,
      ),
    }));
  }

  /** Call it from a click or key press: only then may a browser start a suspended context. */
  play(index: number): void {
    if (this.#disposed || !(index in this.#buffers)) return;
    if (this.#context.state !== 'running') this.#context.resume().catch(() => this.pause());
    const isSwitch = this.#selected !== null && index !== this.#selected;
    if (this.#transport.playing && !isSwitch) return;
    this.#selected = index;
    this.#plays[index]++;
    this.#cue(index, isSwitch && this.#options.restartOnSwitch ? this.#region.start : undefined);
    this.#announce();
  }

  pause(): void {
    this.#transport.rest();
    this.#announce();
  }

  stop(): void {
    this.#transport.rest(this.#region.start);
    this.#announce();
  }

  seek(seconds: number): void {
    this.#update(clamp(this.#toFrame(seconds), this.#region.start, this.#region.end));
  }

  setLooping(looping: boolean): void {
    if (looping === this.#looping) return;
    this.#looping = looping;
    this.#update();
  }

  /** A region shorter than 500 ms grows at its end, or at its start if the audio ends first. */
  setLoopRegion(startS: number, endS: number): void {
    const wanted = { start: this.#toFrame(startS), end: this.#toFrame(endS) };
    const { start, end } = fitRegion(wanted, this.#frames, this.#context.sampleRate);
    if (start === this.#region.start && end === this.#region.end) return;
    const { position, playing } = this.#transport;
    const isAtOldStart = !playing && position === this.#region.start;
    this.#region = { start, end };
    this.#update(isAtOldStart || position < start || position >= end ? start : undefined);
  }

  setVolume(volume: number): void {
    const { gain } = this.#output;
    const { currentTime } = this.#context;
    const target = clamp(volume, 0, 1);
    gain.cancelScheduledValues(currentTime);
    gain.setTargetAtTime(target, currentTime, volumeTimeConstantS);
    // The glide only approaches its target, and full volume has to be exactly 1.
    gain.setValueAtTime(target, currentTime + 20 * volumeTimeConstantS);
  }

  /** Fades out for good. The context stays open. */
  dispose(): void {
    if (this.#disposed) return;
    this.#disposed = true;
    this.#transport.rest();
    const afterFade = currentFrame(this.#context) + this.#context.sampleRate;
    atFrame(this.#context, afterFade, () => this.#output.disconnect());
  }

  #toFrame(seconds: number): number {
    return clamp(Math.round(seconds * this.#context.sampleRate), 0, this.#frames);
  }

  #cue(index: number, position?: number): void {
    watchClock(this.#context);
    const excerpt = cutExcerpt(this.#buffers[index], this.#region, this.#looping);
    this.#transport.play({ index, excerpt, looping: this.#looping, position });
  }

  #update(position?: number): void {
    if (this.#transport.playing && this.#selected !== null) this.#cue(this.#selected, position);
    else this.#transport.rest(position);
    this.#announce();
  }

  #announce(): void {
    const state = JSON.stringify(this.state);
    if (this.#disposed || state === this.#announcedState) return;
    this.#announcedState = state;
    this.#options.onChange?.();
  }
}
