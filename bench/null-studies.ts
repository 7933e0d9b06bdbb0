// Simulates studies in which no system is better than another, for each design, and counts those
// that reach a conclusion all the same. Give a number of studies to use in place of 2,000.
import { range } from 'd3';
import { compareBriefly } from '../analysis/results/comparisons.ts';
import { compareConditions } from '../analysis/results/conclusions/compare-conditions.ts';
import type { RatedTrial } from '../analysis/results/rated-trials.ts';
import { samplesOf } from '../analysis/results/samples.ts';
import { settingsOf } from '../analysis/results/settings.ts';
import { createRandom } from '../stimuli-gen/random.ts';

const studies = Number(process.argv[2] ?? 2000);
const settings = settingsOf({});
const random = createRandom(1, 'null studies');

/** Standard deviations in points of 100, near those of a published test of speech codecs. */
const spreads = { listener: 12, item: 8, taste: 6.5, listenerByItem: 7, residual: 15 };

interface Layout {
  readonly name: string;
  readonly size: readonly [listeners: number, items: number, systems: number];
  /** Makes the rule for whether one listener rates a system on an item. */
  readonly deal: (listener: number) => (item: number, system: number) => boolean;
  /** Rounds the scores to a five-point scale. */
  readonly coarse?: boolean;
}

const everything = () => () => true;
const pick = (count: number, of: number) => random.shuffle(range(of)).slice(0, count);
const rotated = (systems: number) => (listener: number) => (item: number, system: number) =>
  (listener + item) % systems === system;
const panels = (systems: number) => (listener: number) => (_: number, system: number) =>
  listener % systems === system;

const layouts: readonly Layout[] = [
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

function simulate({ size: [listeners, items, systems], deal, coarse }: Layout, lead: number) {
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

function percent(count: number, happens: () => boolean): number {
  return (100 * range(count).filter(happens).length) / count;
}

console.log('| Design | Listeners × items × systems | Pooled Wilcoxon | Conclusions | Power |');
console.log('| --- | --- | ---: | ---: | ---: |');
for (const layout of layouts) {
  const names = range(layout.size[2]).map((system) => `S${system}`);
  const systems = names.map((name) => ({ name, role: 'system' as const }));
  const conclude = (pages: RatedTrial[]) => compareConditions(pages, systems, settings).conclusions;
  const nulls = range(studies).map(() => simulate(layout, 0));
  const pooled = nulls.map((pages) => compareBriefly(samplesOf(pages, names, settings), settings));
  const share = (count: number) => `${((100 * count) / studies).toFixed(1)}%`;
  const wrong = nulls.filter((pages) =>
    conclude(pages).some(({ verdict }) => verdict === 'higher' || verdict === 'lower'),
  ).length;
  const power = percent(studies / 4, () => conclude(simulate(layout, 15))[0].verdict === 'higher');
  const wilcoxon = pooled.some((tests) => tests.length > 0)
    ? share(pooled.filter((tests) => tests.some(({ significant }) => significant)).length)
    : 'no test';
  console.log(
    `| ${layout.name} | ${layout.size.join(' × ')} | ${wilcoxon} | ${share(wrong)} | ${power.toFixed(0)}% |`,
  );
  if (wrong > 0.06 * studies) process.exitCode = 1;
}
