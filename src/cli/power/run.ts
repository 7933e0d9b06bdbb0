import {
  assumptionsFrom,
  listenersNeeded,
  pairsAmong,
  powerWith,
  type Assumptions,
} from '../../../analysis/results/index.ts';
import { counted, fixed, listOf } from '../../../analysis/text/index.ts';
import { withFileInErrors } from '../../lib/files/read-input.ts';
import { warn } from '../../lib/terminal.ts';
import { UserError } from '../../lib/user-error.ts';
import { analyzeInputs } from '../analyze-inputs.ts';

export interface PowerOptions {
  readonly difference: number;
  readonly power: number;
  readonly sd?: number;
  readonly conditions?: number;
  readonly alpha?: number;
  readonly between?: boolean;
  readonly scale?: string;
  readonly plan?: string;
  readonly includeSimulated?: boolean;
  readonly json?: boolean;
}

function answerFor(assumed: Assumptions, { difference, power }: PowerOptions) {
  const { method, sd, conditions, alpha, panels } = assumed;
  const listeners = listenersNeeded(difference, power, assumed);
  const achievedPower = powerWith(listeners, difference, assumed);
  const comparisons = pairsAmong(conditions);
  return { listeners, panels, difference, power, achievedPower, method, sd, alpha, comparisons };
}

function fromSpread(sd: number, options: PowerOptions) {
  const { conditions = 2, alpha = 0.05, between } = options;
  const [method, panels] = between
    ? (['mann-whitney', conditions] as const)
    : (['paired-t', 1] as const);
  const assumed = { method, sd, conditions, alpha, panels, dfPerListener: 1 };
  return { ...answerFor(assumed, options), pilot: null };
}

async function fromPilot(pilots: string[], options: PowerOptions) {
  const results = await analyzeInputs(pilots, options);
  results.warnings.forEach(warn);
  if (results.simulated) warn('The pilot includes simulated ratings, whose spread is invented.');
  const pilot = await withFileInErrors(pilots.join(', '), () =>
    assumptionsFrom(results, options.scale),
  );
  const { conditions = pilot.assumed.conditions, alpha = pilot.assumed.alpha } = options;
  const panels = pilot.assumed.panels > 1 ? (options.conditions ?? pilot.assumed.panels) : 1;
  const assumed = { ...pilot.assumed, conditions, alpha, panels };
  const answer = answerFor(assumed, options);
  const withSd = (sd: number) => ({
    sd,
    listeners: answerFor({ ...assumed, sd }, options).listeners,
  });
  const { kept, excluded } = results.screening;
  return {
    ...answer,
    pilot: {
      listeners: pilot.listeners,
      scale: pilot.scale,
      otherScales: pilot.otherScales,
      excluded: excluded.length,
      toRecruit: Math.ceil((answer.listeners * (kept.length + excluded.length)) / kept.length),
      upperLimit: withSd(pilot.upperSd),
      widestPair: withSd(pilot.largestSd),
    },
  };
}

const testNames = {
  'paired-t': 'a paired t-test on each listener’s mean difference',
  'mixed-model': 'a contrast of the mixed model',
  'mann-whitney': 'Mann–Whitney’s test on the listeners’ means',
};

type Answer = ReturnType<typeof fromSpread> | Awaited<ReturnType<typeof fromPilot>>;

function describe(answer: Answer): string {
  const { listeners, panels, difference, achievedPower, sd, alpha, comparisons, pilot } = answer;
  const divided = panels > 1 ? `, in ${panels} panels of ${listeners / panels},` : '';
  const level = comparisons > 1 ? `, corrected for ${comparisons} pairs` : '';
  const lines = [
    `${counted(listeners, 'listener')}${divided} show a difference of ${difference} with a chance of ${fixed(100 * achievedPower, 1)}%.`,
    `The test is ${testNames[answer.method]}, two-sided at α = ${alpha}${level}.`,
  ];
  if (!pilot) {
    const advice =
      comparisons > 1
        ? []
        : ['If the study has more than two conditions, give their number as --conditions.'];
    return [
      ...lines,
      `The assumed spread is ${sd}. Add listeners for those whom screening will exclude.`,
      ...advice,
    ].join('\n');
  }
  const needs = (other: { sd: number; listeners: number }) =>
    `${fixed(other.sd, 2)}, which needs ${other.listeners}`;
  return [
    ...lines,
    `The spread is ${fixed(sd, 2)}, from ${counted(pilot.listeners, 'listener')}. It holds if each listener rates as many trials as in the pilot.`,
    ...(pilot.otherScales.length > 0
      ? [
          `This is for "${pilot.scale}" alone. For ${listOf(pilot.otherScales.map((title) => `"${title}"`))}, give the name as --scale.`,
        ]
      : []),
    `A pilot can understate it: its upper 80% limit is ${needs(pilot.upperLimit)}.`,
    ...(pilot.widestPair.listeners > listeners
      ? [`The pair on which listeners agree least has ${needs(pilot.widestPair)}.`]
      : []),
    ...(pilot.excluded > 0
      ? [
          `The pilot lost ${counted(pilot.excluded, 'listener')} to screening. At that rate, recruit ${pilot.toRecruit}.`,
        ]
      : []),
  ].join('\n');
}

export async function runPower(pilots: string[], options: PowerOptions): Promise<void> {
  const { sd, between, json } = options;
  if (pilots.length > 0 === (sd !== undefined)) {
    throw new UserError(
      `give either a pilot’s ratings or --sd${sd === undefined ? '' : ', not both'}. For example: colorless power --sd 10 --difference 5`,
    );
  }
  if (between && sd === undefined) {
    throw new UserError('a pilot’s design is recognised from its ratings. Leave out --between.');
  }
  if (options.scale !== undefined && sd !== undefined) {
    throw new UserError('--scale picks one of a pilot’s scales. Leave it out with --sd.');
  }
  const answer = sd === undefined ? await fromPilot(pilots, options) : fromSpread(sd, options);
  console.log(json ? JSON.stringify(answer, null, 2) : describe(answer));
}
