import { counted } from '../../../analysis/text/index.ts';
import { isTrial, pageTypeOf } from '../../lib/pages/index.ts';
import { editProblems } from '../../lib/store/study-databases.ts';
import { estimateMinutes, sumPerListener } from '../../lib/study/duration.ts';
import { isError, listErrors } from '../../lib/study/problems.ts';
import { listRemarks } from '../../lib/study/remarks.ts';
import type { Study } from '../../lib/study/study.ts';
import { isUserMistake, UserError } from '../../lib/user-error.ts';
import { say } from '../../lib/terminal.ts';
import { loadWithProgress } from '../load-with-progress.ts';

interface CheckOptions {
  readonly root?: string;
  readonly json?: boolean;
}

function summarize(study: Study) {
  const trials = new Set(study.screens.filter(isTrial).map(({ key }) => key));
  const retries = study.screens.filter((one) => pageTypeOf(one).check?.isRetry(one.settings));
  const isPage = (key: string) => !retries.some((screen) => screen.key === key);
  return {
    pages: Math.round(sumPerListener(study.outline, (key) => Number(isPage(key)))),
    trials: Math.round(sumPerListener(study.outline, (key) => Number(trials.has(key)))),
    sampleRate: study.sampleRate,
    channelCount: study.channelCount,
    estimatedMinutes: estimateMinutes(study),
  };
}

function printJson(findings: object): void {
  console.log(JSON.stringify(findings, null, 2));
}

export async function runCheck(target: string, { root, json }: CheckOptions): Promise<void> {
  const { file, study, ...loaded } = await loadWithProgress(target, root).catch(
    (error: unknown) => {
      if (json && isUserMistake(error)) {
        printJson({ ok: false, problems: [{ severity: 'error', message: error.message }] });
      }
      throw error;
    },
  );
  const problems = [...loaded.problems, ...(study ? editProblems(file, study) : [])];
  const ok = !problems.some(isError);
  const summary = study && summarize(study);

  if (json) printJson({ ok, ...summary, problems });
  else for (const remark of listRemarks(file, problems)) say(remark);
  if (!ok || !summary) throw new UserError(listErrors(file, problems));
  if (json) return;
  console.log(
    `${file} is ready to serve. Each listener gets ${counted(summary.pages, 'page')} with ` +
      `${counted(summary.trials, 'trial')} at ${summary.sampleRate} Hz, in about ` +
      `${counted(summary.estimatedMinutes, 'minute')}.`,
  );
  if (summary.channelCount) console.log(`It needs a device with ${summary.channelCount} outputs.`);
}
