// A hosted study and its analysis within this process, for tests that need many of them.
import { join } from 'node:path';
import { stringify } from 'yaml';
import { inferDesign } from '../../analysis/reading/index.ts';
import { analyzeDataset } from '../../analysis/results/index.ts';
import { readInputs } from '../../src/cli/analyze/read-inputs.ts';
import { exportFiles } from '../../src/lib/results/export-files.ts';
import { readCollection } from '../../src/lib/results/read-collection.ts';
import { openHost } from '../../src/lib/server/host.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import { scratchFolder } from './folders.js';
import { submission } from './listener-api.js';
import { writeFiles } from './studies.js';

export async function open(folder) {
  const { study, cacheFolder, problems } = await loadStudy(folder);
  if (!study) throw new Error(JSON.stringify(problems));
  return openHost({ study, cacheFolder, databaseFile: join(folder, 'results.sqlite') }).sessions;
}

export async function begin(sessions, participant = '', simulated = false) {
  const { token } = await sessions.start({ participant, simulated, address: '' });
  const conditionsAt = (position) => sessions.open(token).steps[position].conditions;
  /** Saves a step. The answer may be a function of its conditions, from left to right, and its view. */
  async function answer(given, { position, ...more } = {}) {
    const view = sessions.view(token, position);
    const value = typeof given === 'function' ? given(conditionsAt(view.position), view) : given;
    const reply = await sessions.submit(token, view.position, submission(view, value, more), '');
    if (reply.error) throw new Error(reply.message);
    return reply;
  }
  return { token, id: sessions.open(token).id, answer };
}

/** A session that gives these answers in turn. */
export async function take(sessions, answers, participant) {
  const session = await begin(sessions, participant);
  for (const given of answers) await session.answer(given);
  return session;
}

export function exportOf(study, includeSimulated = false) {
  const files = exportFiles(readCollection(study, includeSimulated));
  return writeFiles(scratchFolder(), Object.fromEntries(files));
}

/** What `colorless analyze` puts in results.json. */
export async function resultsOf(inputs, plan, includeSimulated = false) {
  const planFile =
    plan && join(writeFiles(scratchFolder(), { 'plan.yaml': stringify(plan) }), 'plan.yaml');
  const read = await readInputs(inputs, { plan: planFile, includeSimulated });
  return analyzeDataset(inferDesign(read.source, read.plan), read.plan);
}
