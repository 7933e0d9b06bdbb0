import { pageTypeOf } from '../pages/index.ts';
import { signalsOf, stimuliDealt, type Screen } from '../contract/screen.ts';
import { english } from '../texts/english.ts';
import type { Outline, Study } from './study.ts';

const secondsToTurnPage = 5;
const wordsPerSecond = 3;
const secondsPerQuestion = 10;
const secondsPerJudgement = 4;
const hearingsOfEachSound = 2;

function secondsToAnswer(screen: Screen): number {
  // Most listeners never get a second attempt at a check.
  if (pageTypeOf(screen).check?.isRetry(screen.settings)) return 0;
  const share = stimuliDealt(screen) / Math.max(1, screen.stimuli.length);
  const audioSeconds = signalsOf(screen).reduce((sum, signal) => sum + signal.seconds, 0);
  const questions = pageTypeOf(screen).questionNames?.(screen.settings) ?? [];
  const scales = pageTypeOf(screen).judging?.scales(screen.settings, english) ?? [];
  const judgements = screen.stimuli.length * Math.max(1, scales.length);
  return (
    secondsToTurnPage +
    secondsPerQuestion * questions.length +
    share * (hearingsOfEachSound * audioSeconds + secondsPerJudgement * judgements)
  );
}

/** The sum of `measure` over the screens that one listener gets, on average. */
export function sumPerListener(outline: Outline, measure: (screenKey: string) => number): number {
  if (typeof outline === 'string') return measure(outline);
  const { parts, take = Infinity } = outline;
  const total = parts.reduce((sum: number, part) => sum + sumPerListener(part, measure), 0);
  return take < parts.length ? (total * take) / parts.length : total;
}

/** A rule of thumb. Text that several screens share is read once. */
export function estimateMinutes(study: Study): number {
  const seconds = new Map(study.screens.map((screen) => [screen.key, secondsToAnswer(screen)]));
  const text = [...new Set(study.screens.map((screen) => screen.content))].join(' ');
  const words = text.replace(/<[^>]*>/g, ' ').match(/\S+/g)?.length ?? 0;
  const answering = sumPerListener(study.outline, (key) => seconds.get(key) ?? 0);
  return Math.ceil((answering + words / wordsPerSecond) / 60);
}
