// What BS.1534-3 advises. A study that departs from it gets a warning and still runs.
import { isTrial } from '../pages/index.ts';
import type { StudyPage } from './read-pages.ts';
import type { ReportProblem } from './problems.ts';
import { signalsOf, stimuliDealt, type Screen } from '../contract/screen.ts';

const advisedSignals = 12;
const advisedSeconds = 12;

export function adviseOnScreen(screen: Screen, page: StudyPage, report: ReportProblem): void {
  const isStrict = 'strict' in page.config && page.config.strict === true;
  if (!isStrict || !isTrial(screen)) return;
  const advise = (finding: string, limit: string) =>
    report(
      'warning',
      page.place,
      `${finding}; the standard advises at most ${limit}. "strict: false" silences this.`,
    );
  const seconds = Math.max(...signalsOf(screen).map((signal) => signal.seconds));
  if (stimuliDealt(screen) > advisedSignals) {
    const cure = screen.type === 'mushra' ? ', which "maxStimuli" can see to' : '';
    advise(`it has ${stimuliDealt(screen)} signals to judge`, `${advisedSignals}${cure}`);
  }
  if (screen.type === 'mushra' && seconds > advisedSeconds) {
    advise(`its audio lasts ${seconds.toFixed(1)} s`, `${advisedSeconds} s`);
  }
}
