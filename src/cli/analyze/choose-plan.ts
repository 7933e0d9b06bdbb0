import { isDeepStrictEqual } from 'node:util';
import { parsePlan, type Plan } from '../../../analysis/design/index.ts';
import { readDocument } from '../../lib/files/read-document.ts';
import { isInputError, UserError } from '../../lib/user-error.ts';

const planLimit = { kind: 'a plan', maxMegabytes: 1 };

/** A plan that came with an input: a study's own, or the one that its export wrote. */
export interface OwnPlan {
  readonly origin: string;
  readonly plan: Plan;
}

export function readPlan(file: string): Plan {
  return readDocument(file, planLimit, parsePlan);
}

/** The keys of the --plan file, over those on which the inputs' own plans agree. */
export function choosePlan(ownPlans: readonly OwnPlan[], planFile?: string): Plan {
  const given = planFile === undefined ? {} : readPlan(planFile);
  const merged: Record<string, unknown> = {};
  for (const { origin, plan } of ownPlans) {
    for (const [key, value] of Object.entries(plan)) {
      if (
        key !== 'title' &&
        key in merged &&
        !(key in given) &&
        !isDeepStrictEqual(merged[key], value)
      ) {
        throw new UserError(
          `${origin}: its plan and an earlier input’s differ in "${key}". Settle that in a --plan file.`,
        );
      }
      merged[key] ??= value;
    }
  }
  return { ...merged, ...given };
}

/** Runs the analysis, and puts a fault at its line in the plan file, or else at the inputs. */
export function withPlanInErrors<T>(
  work: () => T,
  inputs: readonly string[],
  planFile?: string,
): T {
  try {
    return work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    const [key] = error.path;
    if (planFile !== undefined && key !== undefined && key in readPlan(planFile)) {
      readDocument(planFile, planLimit, () => {
        throw error;
      });
    }
    throw new UserError(`${inputs.join(', ')}: ${error.message}`, { cause: error });
  }
}
