import { quoted } from '../../text/wording.ts';
import { putColumnsInPlan } from '../advice.ts';
import { LineError } from '../files/row.ts';
import { didYouMean, nameKey } from '../../text/names.ts';
import type { Plan } from '../../design/plan.ts';
import { columnName, columnOf, headingsOf, type Table } from './table.ts';

export type ColumnRole = 'listener' | 'item' | 'condition' | 'score';

function anyOf(words: string): RegExp {
  return new RegExp(`^(${words.replaceAll(' ', '|')})s?(id|name|no|nr|num|number|nummer|code)?$`);
}

const people =
  'subject subj participant assessor rater evaluator judge panelist respondent tester user worker proband teilnehmer hörer vp';
const morePeople = 'annotator participante versuchsperson vpn sujet auditeur sujeto oyente';

/** What each column is called, from the surest headings to those that serve for want of better. */
const synonyms: Readonly<Record<ColumnRole, readonly RegExp[]>> = {
  listener: [
    anyOf('listener sessionuuid'),
    anyOf(people),
    anyOf(`${morePeople} prolific prolificp`),
    anyOf('person session uuid pid id name email'),
  ],
  item: [
    anyOf('item testitem'),
    anyOf(
      'excerpt sample track material programme program utterance sentence scene song clip content',
    ),
    anyOf('trial page'),
    anyOf('signal source sound audio file stimulus stimuli'),
    anyOf('utt extrait audiofile soundfile wav wavfile'),
  ],
  condition: [
    anyOf('condition ratingstimulus'),
    anyOf('cond system method algorithm codec model treatment processing variant bedingung'),
    anyOf('système sistema condición'),
    anyOf('stimulus stimuli'),
  ],
  score: [
    anyOf('score ratingscore'),
    anyOf('rating grade mushra mushrascore bewertung'),
    anyOf('value response vote quality result mos'),
    anyOf('mosscore opinionscore puntuación'),
  ],
};

const somebody = `(your|listener|person|student|${people} ${morePeople})`.replaceAll(' ', '|');
const idKey = new RegExp(
  `^(?=.)(${somebody}|prolific|mturk|personal|anonymous|matrikel)*(p?id|code|n[or]|num|number|nummer|pseudonym)?(anonyme)?$`,
);
const personalKey = new RegExp(
  `^(${somebody}|full|first|last|nick|vor|nach)?(name|e?mail(address)?|initials|nom|prénom|nombre)$`,
);

/** Whether a heading's key is like "vp_id", "subject" or "code_anonyme". */
export function asksForId(key: string): boolean {
  return idKey.test(key);
}

export function asksForName(key: string): boolean {
  return personalKey.test(key);
}

/** Ignores a unit or a range, as in "Score (0–100)". */
function bareKey(heading: string): string {
  return nameKey(heading.slice(0, 200).replace(/[([].*/, ''));
}

export function couldHead(role: ColumnRole, heading: string): boolean {
  return synonyms[role].some((pattern) => pattern.test(bareKey(heading)));
}

/** Whether a heading that may name the listeners could as well name something else. */
export function isVague(key: string): boolean {
  return /^(session|uuid|id|name)/.test(key) && key !== 'sessionuuid';
}

/** The column with this heading, or with this number if it has none; otherwise −1. */
function namedColumn(table: Table, name: string): number {
  const wanted = nameKey(name);
  return table.keys.findIndex((key, at) => (key || nameKey(columnName(table, at))) === wanted);
}

/** The columns that could play a role: those the plan names, or the surest of the synonyms. */
export function candidates(
  table: Table,
  role: ColumnRole,
  plan: Plan,
  taken: readonly number[] = [],
) {
  const planned = plan.columns?.[role];
  if (planned !== undefined) {
    return [planned]
      .flat()
      .map((name) => namedColumn(table, name))
      .filter((at) => at >= 0);
  }
  const claimed = Object.values(plan.columns ?? {})
    .flat()
    .map(nameKey);
  // Survey tools put labels such as "Sound filename" over the time at which a row was sent.
  const holdsTimes = (at: number) =>
    /^[\d/.-]{8,10}[ T]\d\d?:\d\d/.test(table.rows[0]?.cells[at] ?? '');
  const isFree = (at: number) =>
    !taken.includes(at) &&
    !claimed.includes(table.keys[at]) &&
    !(role === 'item' && holdsTimes(at));
  const matches = (pattern: RegExp) =>
    table.header.cells.flatMap((heading, at) =>
      pattern.test(bareKey(heading)) && isFree(at) ? [at] : [],
    );
  return synonyms[role].map(matches).find((columns) => columns.length > 0) ?? [];
}

export function plannedColumn(table: Table, name: string): number {
  // Headings such as "+6 dB" and "-6 dB" have one key.
  const exact = table.header.cells.indexOf(name);
  if (exact >= 0 && exact === table.header.cells.lastIndexOf(name)) return exact;
  const column = Math.max(columnOf(table, nameKey(name)), namedColumn(table, name));
  if (column >= 0) return column;
  const cure = didYouMean(name, table.header.cells.filter(Boolean));
  throw new LineError(table.header.line, `the plan’s column ${quoted(name)} is not here. ${cure}`);
}

/** The columns that play a role: none, one, or several that the plan joins. */
export function columnsFor(table: Table, role: ColumnRole, plan: Plan, taken: readonly number[]) {
  const planned = plan.columns?.[role];
  if (planned !== undefined) return [planned].flat().map((name) => plannedColumn(table, name));
  const columns = candidates(table, role, plan, taken);
  if (columns.length < 2) return columns;
  const [first, all] = [columnName(table, columns[0]), columns.map((at) => columnName(table, at))];
  const alone = putColumnsInPlan(plan, { [role]: first });
  const joined =
    role === 'score' ? '' : `; to join them, ${putColumnsInPlan(plan, { [role]: all })}`;
  throw new LineError(
    table.header.line,
    `the columns ${headingsOf(table, columns)} could each be the ${role}. To take the first, ${alone}${joined}.`,
  );
}

/** Columns that say when, in which order or with what remark a score was given. */
export function isBookkeeping(key: string): boolean {
  return /^(|n[or]|row|index|unnamed\d*|rep(eat|etition)?|run|round|order|position|date(time)?|(rating|response|start|end)?(time|duration)(stamp|m?s|sec|seconds)?|(rating)?(comment|remark|note)s?)$/.test(
    key,
  );
}

/** Rows and columns that a spreadsheet's author computed from the scores. */
export function isSummary(key: string): boolean {
  return /^(mean|average|avg|median|sd|std|stdev|total|sum|mittelwert|summe|grandtotal)$/.test(key);
}
