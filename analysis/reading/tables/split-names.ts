// Names such as "piano_A", "piano_B", "speech_A" and "speech_B" each hold an item and a condition.
import { greatest, rollup } from 'd3';
import type { Plan } from '../../design/plan.ts';
import { InputError } from '../../input-error.ts';
import { nameKey } from '../../text/names.ts';
import { counted, listOf, quoted } from '../../text/wording.ts';
import { putInPlan } from '../advice.ts';
import { suggestsRole } from './role-names.ts';

type Halves = readonly [string, string];

const audioExtension = /\.(wav|flac|mp3|ogg|opus|aiff?|m4a)$/i;

/** Every way to cut a name in two at a separator. */
function cutsOf(name: string): Halves[] {
  const bare = name.replace(audioExtension, '');
  return [...bare.matchAll(/(?<=.)(?:[-_\s/\\|:[(]|\.(?!\d))+(?=.)/g)].map(({ index, 0: mark }) => {
    const tail = bare.slice(index + mark.length);
    return [bare.slice(0, index), /[[(]/.test(mark) ? tail.replace(/[\])]$/, '') : tail];
  });
}

/** Cuts each name where both halves recur most among the others. */
function halve(names: readonly string[]) {
  const cuts = names.map(cutsOf);
  const [heads, tails] = [0, 1].map((side) =>
    rollup(
      cuts.flat(),
      (same) => same.length,
      (halves) => halves[side],
    ),
  );
  const sharing = ([head, tail]: Halves) =>
    ((heads.get(head) ?? 1) - 1) * ((tails.get(tail) ?? 1) - 1);
  const halves = cuts.flatMap((own) => (own.length > 0 ? [greatest(own, sharing) ?? own[0]] : []));
  const sides = [0, 1].map((side) => [...new Set(halves.map((own) => own[side]))]);
  const isGrid =
    halves.length === names.length &&
    halves.every((own) => sharing(own) > 0) &&
    names.length >= 0.75 * sides[0].length * sides[1].length;
  return { halves, sides, isGrid };
}

export function formsGrid(names: readonly string[]): boolean {
  return halve(names).isGrid;
}

/** Whether the names are those of audio files, one for each item and condition. */
export function areAllTheSounds(names: readonly string[]): boolean {
  return names.every((name) => audioExtension.test(name)) && formsGrid(names);
}

/** Above zero where the names are more like items, and below where they are more like conditions. */
function itemLikeness(names: readonly string[]): number {
  const keys = names.map(nameKey);
  const all = (pattern: RegExp) => keys.every((key) => pattern.test(key));
  if (names.some(suggestsRole)) return -4;
  if (all(/^(item|trial|sample|utt|sentence|song|track|clip|excerpt|q)\p{L}*\d+$/u)) return 2;
  if (all(/^0?\d$|^\d\d+$/) && keys.some((key) => /^(0\d*|1)$/.test(key))) return 1;
  if (keys.some((key) => /^(ours|proposed|base(line)?|gt|groundtruth|natural)$/.test(key)))
    return -2;
  if (keys.some((key) => /piano|speech|music|drum|guitar|vocal|voice|castanet/.test(key))) return 1;
  return all(/^([a-z]|(c|cond|condition|sys|system|model|method)([a-z]|\d+))$/) ? -2 : 0;
}

/** Which half is the item. Bit rates and levels, as in "opus_32", make two halves of one condition. */
function likelyOrder(names: readonly string[], { halves, sides }: ReturnType<typeof halve>) {
  const lead = itemLikeness(sides[0]) - itemLikeness(sides[1]);
  if (lead !== 0) return lead > 0 ? 'item-first' : 'item-last';
  const isSetting = (name: string) =>
    /^(\d+(k|kbps|db|ms|k?hz)?|low|mid|high|on|off|small|large)$/.test(nameKey(name));
  if (sides[1].every(isSetting)) return false;
  // A trial's conditions stand together.
  return halves[0][1] === halves[1][1] ? 'item-last' : 'item-first';
}

/** The trial and condition in each of the names, if the plan or their pattern says that they hold both. */
export function splitNames(names: readonly string[], plan: Plan) {
  if (plan.splitNames === false || names.length === 0) return { warnings: [] };
  const halved = halve(names);
  const { halves, sides, isGrid } = halved;
  // A plan that speaks of the whole names takes them for conditions.
  const planned = [
    plan.reference,
    ...Object.values(plan.anchors ?? {}),
    ...Object.keys(plan.labels ?? {}),
  ];
  const mayGuess = isGrid && !names.some((name) => planned.includes(name));
  if (!plan.splitNames && !mayGuess) return { warnings: [] };
  if (halves.length < names.length) {
    const whole = names.filter((name) => cutsOf(name).length === 0).map(quoted);
    throw new InputError(
      `"splitNames" finds no item and condition in ${listOf(whole)}. Rename them as in piano_A, or ${putInPlan('splitNames', false)}.`,
    );
  }
  const order = plan.splitNames ?? likelyOrder(names, halved);
  if (!order) {
    const warning = `Names such as ${quoted(names[0])} were each taken as one condition. If they start with an item, ${putInPlan('splitNames', 'item-first')}; if they end with one, ${putInPlan('splitNames', 'item-last')}.`;
    return { warnings: [warning] };
  }
  const [item, condition, other] =
    order === 'item-first' ? [0, 1, 'item-last'] : [1, 0, 'item-first'];
  const parts = new Map(
    halves.map((own, at) => [names[at], { trial: own[item], condition: own[condition] }]),
  );
  const listed = (side: number, noun: string) =>
    `${counted(sides[side].length, noun)} (${listOf(sides[side].map(quoted), 4)})`;
  const warning = `Names such as ${quoted(names[0])} were split into ${listed(item, 'trial')} and ${listed(condition, 'condition')}. To keep them whole, ${putInPlan('splitNames', false)}; to swap the two, ${putInPlan('splitNames', other)}.`;
  return { parts, warnings: plan.splitNames ? [] : [warning] };
}
