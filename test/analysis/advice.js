import { parse } from 'yaml';
import { analyze, parsePlan } from '../../analysis/index.ts';
import { read } from './support.js';

/** The plan that a user would paste from a message: its first proposal, or a later one. */
export function advisedPlan(message, which = 0) {
  const lines = [...message.matchAll(/put "([^"]+)" in the plan/g)].map(([, line]) => line);
  if (!lines[which]) throw new Error(`No plan is proposed in: ${message}`);
  return parsePlan(parse(lines[which]));
}

export async function analyzed(content, plan = {}) {
  return analyze(await read(content, { plan }), plan);
}

export function refusalOf(content, plan) {
  return analyzed(content, plan).then(
    () => 'It was not refused.',
    ({ message }) => message,
  );
}
