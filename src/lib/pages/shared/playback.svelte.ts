import type { Activity, StepView } from '../../contract/protocol.ts';
import { deviceFormat, openAudioContext, playUnmixed } from '../../player/audio-context.ts';
import { AudioLoader } from '../../player/audio-loader.ts';
import { Player, type PlayerState } from '../../player/player.ts';
import type { PlayerSettings } from './trial-fields.ts';

interface Start {
  readonly activity?: Activity;
  readonly heardToEnd: readonly boolean[];
  readonly volume: number;
}

const pollMs = 100;

/** Lasts from step to step, because each step fetches the next one's audio. */
let shared: { context: AudioContext; loader: AudioLoader; deviceRate: number } | undefined;

function sharedAudio({ sampleRate, channelCount }: StepView) {
  if (!shared) {
    const context = openAudioContext(sampleRate);
    if (channelCount && context.destination.maxChannelCount >= channelCount) playUnmixed(context);
    shared = { context, loader: new AudioLoader(context), deviceRate: deviceFormat().sampleRate };
  }
  return shared;
}

/** A step's player as reactive state. A sound is the open reference or a stimulus. */
export class Playback {
  player = $state.raw<Player>();
  state = $state.raw<PlayerState>();
  buffers = $state.raw<readonly AudioBuffer[]>([]);
  loadedCount = $state(0);
  isRetrying = $state(false);
  volume: number;
  heardToEnd: boolean[];
  readonly settings: Partial<PlayerSettings>;
  readonly #view: StepView;
  readonly #earlier?: Activity;
  #failedDownloads: number;
  #activity = $state.raw<Player['activity']>();

  constructor(view: StepView, settings: Partial<PlayerSettings>, start: Start) {
    this.#view = view;
    this.settings = settings;
    this.#earlier = start.activity;
    this.#failedDownloads = start.activity?.failedDownloads ?? 0;
    this.volume = $state(start.volume);
    this.heardToEnd = $state([...start.heardToEnd]);
  }

  /** Starts loading the sounds, and returns a function that stops loading and playing. */
  open(): () => void {
    const { audioUrls, nextAudioUrls } = this.#view;
    const { context, loader } = sharedAudio(this.#view);
    const loading = new AbortController();
    const onProgress = (done: number) => (this.loadedCount = done);
    const onRetry = () => {
      this.isRetrying = true;
      this.#failedDownloads++;
    };
    loader.prefetch(nextAudioUrls);
    loader.load(audioUrls, { onProgress, onRetry, signal: loading.signal }).then(
      (buffers) => loading.signal.aborted || this.#begin(context, buffers),
      () => undefined,
    );
    const poll = setInterval(() => {
      if (this.state?.playing) this.#activity = this.player?.activity;
    }, pollMs);
    return () => {
      clearInterval(poll);
      loading.abort();
      this.player?.dispose();
    };
  }

  soundOf(slot: number): number {
    return slot + Number(this.#view.hasReference);
  }

  /** The stimulus being heard or heard last; null while that is the open reference. */
  get selectedSlot(): number | null {
    const slot = (this.state?.selected ?? -1) - this.soundOf(0);
    return slot < 0 ? null : slot;
  }

  isPlaying(sound: number): boolean {
    return this.state?.selected === sound && this.state.playing;
  }

  /** Goes by the audio clock, so pressing Play does not count if the browser stayed silent. */
  wasPlayed(sound: number): boolean {
    return this.activity.listenedMs[sound] > 0;
  }

  toggle(sound: number): void {
    if (this.isPlaying(sound)) this.player?.pause();
    else this.player?.play(sound);
  }

  stop(): void {
    this.player?.stop();
  }

  setVolume(volume: number): void {
    this.volume = volume;
    this.player?.setVolume(volume);
  }

  get activity(): Omit<Activity, 'timeMs'> {
    // Reading the polled copy makes whatever shows this follow the player.
    const now = this.#activity && this.player?.activity;
    const total = (kind: 'plays' | 'listenedMs') =>
      this.#view.audioUrls.map((_, i) => (this.#earlier?.[kind][i] ?? 0) + (now?.[i][kind] ?? 0));
    return {
      plays: total('plays'),
      listenedMs: total('listenedMs'),
      volume: this.volume,
      audioRate: shared?.context.sampleRate ?? null,
      deviceRate: shared?.deviceRate ?? null,
      failedDownloads: this.#failedDownloads,
    };
  }

  #begin(context: AudioContext, buffers: AudioBuffer[]): void {
    const player: Player = new Player(context, buffers, {
      restartOnSwitch: this.settings.restartOnSwitch,
      looping: this.settings.looping,
      volume: this.volume,
      onChange: () => this.#follow(player),
      onEnded: (sound) => (this.heardToEnd[sound] = true),
    });
    this.buffers = buffers;
    this.player = player;
    this.isRetrying = false;
    this.#follow(player);
  }

  #follow(player: Player): void {
    this.state = player.state;
    this.#activity = player.activity;
  }
}
