// Simulated ratings files, as text. The same arguments give the same file.
import { range } from 'd3';
import { toCsv } from '../../analysis/text/csv.ts';
import { createRandom } from '../../stimuli-gen/random.ts';

export interface StudySize {
  readonly listeners: number;
  readonly trials: number;
  readonly conditions: number;
}

interface SimulatedRating {
  readonly listener: number;
  readonly trial: number;
  readonly condition: number;
  readonly score: number;
}

const nameOf = (condition: number) => (condition === 0 ? 'reference' : `system${condition}`);
const onScale = (score: number) => Math.min(100, Math.max(0, Math.round(score)));

/** Everybody rates everything, and every tenth listener fails the screening. */
export function completeRatings({ listeners, trials, conditions }: StudySize): SimulatedRating[] {
  const random = createRandom(1, 'analyze');
  return range(listeners * trials * conditions).map((at) => {
    const [listener, condition] = [Math.floor(at / (trials * conditions)), at % conditions];
    const spread = condition === 0 && listener % 10 > 0 ? 3 : 15;
    const score = onScale(100 - (80 * condition) / conditions + spread * random.normal());
    return { listener, trial: Math.floor(at / conditions) % trials, condition, score };
  });
}

/** Each listener meets `dealt` trials, each with `dealt` systems, as in a crowdsourced test. */
export function sparseRatings(
  { listeners, trials, conditions }: StudySize,
  dealt: Omit<StudySize, 'listeners'>,
): SimulatedRating[] {
  const random = createRandom(1, 'sparse');
  const deal = (count: number, among: number) => random.shuffle(range(among)).slice(0, count);
  const ofTrials = range(trials).map(() => 5 * random.normal());
  return range(listeners).flatMap((listener) => {
    const leniency = 8 * random.normal();
    const tastes = range(conditions).map((at) => 80 - (60 * at) / conditions + 4 * random.normal());
    return deal(dealt.trials, trials).flatMap((trial) =>
      deal(dealt.conditions, conditions).map((system) => {
        const score = tastes[system] + leniency + ofTrials[trial] + 10 * random.normal();
        return { listener, trial, condition: system + 1, score: onScale(score) };
      }),
    );
  });
}

export function webMushraCsv(ratings: readonly SimulatedRating[]): string {
  const rows = ratings.map(
    ({ listener, trial, condition, score }) =>
      `bench,${listener},item${trial},${nameOf(condition)},${score},9000`,
  );
  const headings = 'session_test_id,session_uuid,trial_id,rating_stimulus,rating_score,rating_time';
  return [headings, ...rows].join('\n');
}

const hashOf = (text: string, length: number) => text.padStart(length, 'f');
const wording = { min: 0, max: 100, step: 1, labels: ['Bad', 'Poor', 'Fair', 'Good', 'Excellent'] };

/** A row of a hosted study's responses.csv, with all its columns at their usual lengths. */
function hostedRow({ listener, trial, condition, score }: SimulatedRating, page = trial) {
  return {
    listener: hashOf(String(listener), 12),
    participant: '',
    simulated: false,
    finished: true,
    page_type: 'mushra',
    item: `item${trial}`,
    training: false,
    condition: nameOf(condition),
    scale: 1,
    score,
    comment: '',
    page_number: page + 1,
    slot: condition + 1,
    plays: 3,
    listened_ms: 4000 + ((listener * 131 + page * 17 + condition) % 9000),
    reference_plays: 4,
    reference_listened_ms: 9000 + page,
    page_ms: 50_000 + listener + page,
    times_saved: 1,
    saved_at: new Date(1.7e12 + 61_003 * (1000 * listener + page)).toISOString(),
    volume: 1,
    audio_rate: 48_000,
    device_rate: 48_000,
    failed_downloads: 0,
    browser: 'Chrome 140 on Linux',
    study_revision: 1,
    file: `audio/item${trial}/${nameOf(condition)}.wav`,
    audio_sha256: hashOf(`${trial}a${condition}`, 64),
    kind: 'rating',
    role: condition === 0 ? 'reference' : 'system',
    attribute: '',
    versus: '',
    scale_wording: JSON.stringify(wording),
    presentation: hashOf(String(trial), 16),
    attention: '',
    checks: '',
    screened_out: '',
    study: '',
  };
}

function hostedCsv(rows: readonly object[]): string {
  return toCsv([Object.keys(rows[0]), ...rows.map(Object.values)]);
}

export function responsesCsv(ratings: readonly SimulatedRating[]): string {
  return hostedCsv(ratings.map((rating) => hostedRow(rating)));
}

/** One hosted trial, in which each listener chooses within `pairs` random pairs of conditions. */
export function preferencesCsv(listeners: number, pairs: number, conditions: number): string {
  const random = createRandom(1, 'preferences');
  const rows = range(listeners * pairs).flatMap((at) => {
    const [a, b] = random.shuffle(range(conditions));
    const winner = (3 * (b - a)) / conditions + 1.7 * random.normal() > 0 ? a : b;
    return [a, b].map((system) => {
      const [listener, score] = [Math.floor(at / pairs), Number(system === winner)];
      const row = hostedRow({ listener, trial: 0, condition: system + 1, score }, at % pairs);
      return { ...row, page_type: 'preference', kind: 'preference', scale_wording: '' };
    });
  });
  return hostedCsv(rows);
}
