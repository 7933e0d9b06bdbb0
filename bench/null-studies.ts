// Simulates studies in which no system is better than another, for each design, and counts those
// that reach a conclusion all the same. Give a number of studies to use in place of 2,000.
import { cross, range, sum } from 'd3';
import type { Preference } from '../analysis/design/responses.ts';
import { compareBriefly } from '../analysis/results/comparisons.ts';
import { compareConditions } from '../analysis/results/conclusions/compare-conditions.ts';
import type { Conclusion } from '../analysis/results/conclusions/conclusion.ts';
import {
  concludeFromChoices,
  concludeFromScores,
} from '../analysis/results/conclusions/over-listeners.ts';
import { hiddenReference } from '../analysis/results/other-conclusions.ts';
import { concludeFromPreferences } from '../analysis/results/preferences.ts';
import type { RatedTrial, Score } from '../analysis/results/rated-trials.ts';
import { samplesOf } from '../analysis/results/samples.ts';
import { settingsOf } from '../analysis/results/settings.ts';
import { binomialTest } from '../analysis/stats/binomial-test.ts';
import { tTest } from '../analysis/stats/t-test.ts';
import { createRandom } from '../stimuli-gen/random.ts';

const studies = Number(process.argv[2] ?? 2000);
const settings = settingsOf({});
const random = createRandom(1, 'null studies');

/** Standard deviations in points of 100, near those of a published test of speech codecs but for the items'. */
const spreads = { listener: 12, item: 8, taste: 6.5, listenerByItem: 7, residual: 15 };

interface SimulatedDesign {
  readonly name: string;
  readonly size: readonly [listeners: number, items: number, systems: number];
  /** Makes the rule for whether one listener rates a system on an item. */
  readonly deal: (listener: number) => (item: number, system: number) => boolean;
  /** Rounds the scores to a five-point scale. */
  readonly coarse?: boolean;
}

const asSystems = (names: string[]) => names.map((name) => ({ name, role: 'system' as const }));
const everything = () => () => true;
const pick = (count: number, of: number) => random.shuffle(range(of)).slice(0, count);
const rotated = (systems: number) => (listener: number) => (item: number, system: number) =>
  (listener + item) % systems === system;
const panels = (systems: number) => (listener: number) => (_: number, system: number) =>
  listener % systems === system;

const designs: readonly SimulatedDesign[] = [
  { name: 'Complete', size: [14, 14, 2], deal: everything },
  { name: 'Complete', size: [14, 14, 4], deal: everything },
  { name: 'Complete', size: [4, 8, 2], deal: everything },
  { name: 'Complete, five-point scale', size: [8, 1, 2], deal: everything, coarse: true },
  {
    name: 'Subsets of items: 8 each',
    size: [20, 16, 4],
    deal: () => {
      const own = pick(8, 16);
      return (item) => own.includes(item);
    },
  },
  {
    name: 'Unequal trials',
    size: [12, 9, 3],
    deal: () => (item, system) => system === 0 || item % 2 === system - 1,
  },
  {
    name: 'Subsets of conditions: 3 each',
    size: [18, 4, 6],
    deal: () => {
      const own = pick(3, 6);
      return (_, system) => own.includes(system);
    },
  },
  { name: 'Latin square', size: [12, 12, 2], deal: rotated(2) },
  { name: 'Latin square, five-point scale', size: [12, 6, 3], deal: rotated(3), coarse: true },
  { name: 'Latin square, five-point scale', size: [24, 24, 4], deal: rotated(4), coarse: true },
  { name: 'Separate items', size: [12, 12, 3], deal: () => (item, system) => item % 3 === system },
  { name: 'Separate items', size: [12, 4, 2], deal: () => (item, system) => item % 2 === system },
  { name: 'Between listeners', size: [12, 4, 2], deal: panels(2) },
  { name: 'Between listeners', size: [30, 4, 3], deal: panels(3) },
  { name: 'Between listeners', size: [6, 4, 2], deal: panels(2) },
];

function simulate(
  { size: [listeners, items, systems], deal, coarse }: SimulatedDesign,
  lead: number,
) {
  const draws = (count: number, spread: number) => range(count).map(() => spread * random.normal());
  const ofItems = draws(items, spreads.item);
  return draws(listeners, spreads.listener).flatMap((ofListener, listener) => {
    const [rates, tastes] = [deal(listener), draws(systems, spreads.taste)];
    const pages = draws(items, spreads.listenerByItem).map((ofPage, item): RatedTrial => {
      const scores = range(systems)
        .filter((system) => rates(item, system))
        .map((system) => {
          const expected = 55 + (system === 0 ? lead : 0) + ofListener + ofItems[item] + ofPage;
          const raw = expected + tastes[system] + spreads.residual * random.normal();
          const score = Math.min(100, Math.max(0, raw));
          return [`S${system}`, Math.round(coarse ? 1 + score / 25 : score)] as const;
        });
      return { listener: `L${listener}`, trial: `item${item}`, scores: new Map(scores) };
    });
    return pages.filter(({ scores }) => scores.size > 0);
  });
}

/** A study's conclusions, and the tests that pool all its answers. */
type Simulation = () => {
  conclusions: readonly Conclusion[];
  pooled: () => readonly { readonly significant: boolean }[];
};

function ratingStudy(design: SimulatedDesign, lead: number): Simulation {
  const names = range(design.size[2]).map((system) => `S${system}`);
  return () => {
    const pages = simulate(design, lead);
    return {
      conclusions: compareConditions(pages, asSystems(names), settings).conclusions,
      pooled: () => compareBriefly(samplesOf(pages, names, settings), settings),
    };
  };
}

/** Repeated answers about one condition, from listeners who each lean one way or the other. */
function repeatedAnswers(listeners: number, repeats: number, lead: number): Score[] {
  return range(listeners).flatMap((listener) => {
    const leaning = lead + spreads.taste * random.normal();
    return range(repeats).map((trial) => {
      const score = leaning + spreads.residual * random.normal();
      return { listener: `L${listener}`, trial: `item${trial}`, condition: 'S0', score };
    });
  });
}

const oneCondition = { conditions: asSystems(['S0']), settings };
const pooledAt = (p?: number | null) => [{ significant: (p ?? 1) < settings.alpha }];

function choiceStudy(lead: number): Simulation {
  return () => {
    const scores = repeatedAnswers(12, 10, lead).map((one) => ({
      ...one,
      score: Number(one.score > 0),
    }));
    const picked = sum(scores, ({ score }) => score);
    return {
      conclusions: concludeFromChoices(scores, oneCondition).conclusions,
      pooled: () => pooledAt(binomialTest(picked, scores.length - picked)?.p),
    };
  };
}

function gradeStudy(lead: number): Simulation {
  return () => {
    const scores = repeatedAnswers(12, 10, lead).map((one) => ({
      ...one,
      score: Math.round(one.score / 2.5) / 10,
    }));
    return {
      conclusions: concludeFromScores(scores, oneCondition, hiddenReference).conclusions,
      pooled: () => pooledAt(tTest(scores.map(({ score }) => score)).p),
    };
  };
}

/** Each listener prefers, of every two systems on an item, the one that they would rate higher. */
function preferenceStudy(size: SimulatedDesign['size'], lead: number): Simulation {
  const names = range(size[2]).map((system) => `S${system}`);
  return () => {
    const pages = simulate({ name: '', size, deal: everything }, lead);
    const preferences = pages.flatMap(({ listener, trial, scores }) =>
      cross(scores, scores).map(([[condition, own], [versus, other]]): Preference => {
        const score = (1 + Math.sign(own - other)) / 2;
        return { kind: 'preference', listener, trial, condition, versus, score };
      }),
    );
    const { conclusions } = concludeFromPreferences(preferences, names, settings, Infinity);
    return { conclusions, pooled: () => [] };
  };
}

const percent = (count: number, of: number) => `${((100 * count) / of).toFixed(1)}%`;

function tabulate(name: string, size: readonly number[], studyWith: (lead: number) => Simulation) {
  const nulls = range(studies).map(studyWith(0));
  const wrong = nulls.filter(({ conclusions }) =>
    conclusions.some(({ verdict }) => verdict === 'higher' || verdict === 'lower'),
  ).length;
  const pooled = nulls.map((one) => one.pooled());
  const pooledWrong = pooled.filter((tests) => tests.some(({ significant }) => significant)).length;
  const real = range(studies / 4).map(studyWith(15));
  const found = real.filter(({ conclusions }) => conclusions[0].verdict === 'higher').length;
  const cells = [
    name,
    size.join(' × '),
    percent(wrong, studies),
    pooled.some((tests) => tests.length > 0) ? percent(pooledWrong, studies) : 'no test',
    percent(found, real.length),
  ];
  console.log(`| ${cells.join(' | ')} |`);
  if (wrong > 0.06 * studies) process.exitCode = 1;
}

console.log('| Design | Listeners × items × systems | Wrong | Wrong if pooled | Power |');
console.log('| --- | --- | ---: | ---: | ---: |');
for (const design of designs)
  tabulate(design.name, design.size, (lead) => ratingStudy(design, lead));
tabulate('Paired comparisons', [12, 10, 1], choiceStudy);
tabulate('BS.1116', [12, 10, 1], gradeStudy);
for (const size of [
  [12, 1, 4],
  [8, 6, 4],
] as const) {
  tabulate('Preferences', size, (lead) => preferenceStudy(size, lead));
}
