import type { QuestionSummary } from '../../results/answers.ts';
import type { Results } from '../../results/results.ts';
import type { ReportSection } from '../content.ts';
import { column, tableOf } from '../table.ts';
import { numbersText, type Vocabulary } from '../vocabulary.ts';

function answerRows({ n, counts, numbers }: QuestionSummary) {
  if (!numbers) return counts;
  const summary = { answer: `Mean ${numbersText(numbers)}`, count: n };
  // A few distinct numbers are the points of a scale, whose counts say more than their mean.
  return counts.length > 1 && counts.length <= 7 && 2 * counts.length <= n
    ? [summary, ...counts]
    : [summary];
}

export function answersSection(
  { questionnaire, comments, screening }: Results,
  words: Vocabulary,
): ReportSection {
  const whose = screening.excluded.length > 0 ? 'kept listeners’' : 'listeners’';
  const answers = tableOf(
    { name: 'answers', caption: `The ${whose} answers to the questionnaire.` },
    questionnaire.map((question) => ({
      heading: question.name,
      keys: { question: question.name },
      rows: answerRows(question),
    })),
    [
      column('Answer', 'answer', 'text', (row) => row.answer),
      column('Listeners', 'listeners', 0, (row) => row.count),
    ],
  );
  const remarks = tableOf(
    { name: 'comments', caption: 'All listeners’ comments on the trials.' },
    [{ rows: comments }],
    [
      column('Trial', 'trial', 'text', (row) => row.trial),
      column(
        'Condition',
        'condition',
        'text',
        (row) => row.condition && words.label(row.condition),
      ),
      column('Comment', 'comment', 'text', (row) => row.text),
    ],
  );
  return { heading: 'Listeners’ answers', content: [...answers, ...remarks] };
}
