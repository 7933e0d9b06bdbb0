import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { longCsv, read, rowsOf } from './support.js';
import { workbook } from './workbook.js';

const rows = [
  ['p1', 'Flöte', 'ref', 100],
  ['p1', 'Flöte', 'opus', 61.5],
  ['p2', 'Flöte', 'ref', 95],
  ['p2', 'Flöte', 'opus', 40.25],
];
const heading = ['listener', 'item', 'condition', 'score'];
const clean = longCsv(rows);
const wide = 'listener,item,ref,opus\np1,Flöte,100,61.5\np2,Flöte,95,40.25\n';
const european = (text) => text.replaceAll(',', ';').replaceAll('.', ',');

test.each(
  Object.entries({
    'clean rows': clean,
    'a byte-order mark and CRLF': `\ufeff${clean.replaceAll('\n', '\r\n')}`,
    'old Mac line ends': clean.replaceAll('\n', '\r'),
    'UTF-16 and tabs': iconv.encode(clean.replaceAll(',', '\t'), 'utf-16'),
    'a code page': iconv.encode(clean, 'windows-1252'),
    'semicolons and decimal commas': european(clean),
    'quoted decimal commas': clean.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
    'Excel’s separator line': `sep=;\n${european(clean)}`,
    bars: clean.replaceAll(',', '|'),
    spaces: clean.replaceAll(',', ' '),
    'stray spaces': clean.replaceAll(',', ' , '),
    'spaces around quotes': clean.replace(/[^,\n]+/g, ' "$&" '),
    'blank rows and a title': `Results, March 2024\n\n${clean.replaceAll('\n', '\n,,,\n\n')}`,
    'trailing separators': clean.replaceAll('\n', ',,\n'),
    'the headings repeated and a footer': `${clean.replace('p2', `${heading}\np2`)}Exported by the lab\n`,
    'synonyms in capitals': clean.replace(
      heading.join(),
      'SUBJECT ID,Excerpt,System,Rating (0-100)',
    ),
    'row numbers from pandas': clean.replace(/^(?=.)/gm, (_, at) => (at ? `${at},` : ',')),
    'a wide table': wide,
    'a wide table with semicolons and a title': `Mean of all, per item\n${european(wide)}`,
    'a wide table with ages and means':
      'listener,age,item,ref,opus,Mean\np1,30,Flöte,100,61.5,80\np2,41,Flöte,95,40.25,67\nMean,,,97,50,73',
    'a workbook': workbook({ Ratings: [['Title'], [], heading, ...rows] }),
    'a workbook with a summary sheet': workbook({
      Means: [
        ['item', 'ref', 'opus'],
        ['Flöte', 97, 50],
      ],
      Raw: [heading, ...rows],
    }),
  }),
)('the ratings are the same with %s', async (_, content) => {
  expect(rowsOf(await read(content))).toEqual(rows);
});

test('the notes say how the columns were read and which rows were left out', async () => {
  const { notes } = await read(`Title\n${clean}p3,Flöte,ref,NA\np3,Flöte,opus,\n`);
  expect(notes).toEqual([
    'Left out: 1 row above the headings (line 1).',
    'Read listeners from "listener", trials from "item", conditions from "condition" and scores from "score".',
    'Left out: 2 cells without a score (lines 7 and 8).',
  ]);
});

test('the plan names columns, and a list joins several', async () => {
  const columns = {
    listener: ['Wer'],
    item: ['Was'],
    condition: ['Codec', 'kbps'],
    score: 'Punkte',
  };
  const responses = await read('Wer,Was,Codec,kbps,Punkte\na,b,opus,6,30\na,b,opus,12,70', {
    plan: { columns },
  });
  expect(rowsOf(responses)).toEqual([
    ['a', 'b', 'opus 6', 30],
    ['a', 'b', 'opus 12', 70],
  ]);
  expect(rowsOf(await read(wide, { plan: { columns: { conditions: ['opus'] } } }))).toEqual([
    rows[1],
    rows[3],
  ]);
});

test('a listener with the initials SD is no row of standard deviations', async () => {
  expect((await read(wide.replace('p2', 'SD'))).listeners).toHaveLength(2);
});

test('a wide table of scores alone has a listener in each row', async () => {
  expect(rowsOf(await read('A,B\n10,20\n30,40'))).toEqual([
    ['1', 'Trial', 'A', 10],
    ['1', 'Trial', 'B', 20],
    ['2', 'Trial', 'A', 30],
    ['2', 'Trial', 'B', 40],
  ]);
});

test('a file or sheet without a listener or item column is named after its source', async () => {
  const files = {
    'p1.csv': 'item,ref,opus\nFlöte,100,61.5',
    'p2.csv': 'item,ref,opus\nFlöte,95,40.25',
  };
  expect(rowsOf(await read(files))).toEqual(rows);
  const sheets = {
    Flöte: [
      ['listener', 'ref', 'opus'],
      ['p1', 100, 61.5],
    ],
    Harfe: [
      ['listener', 'ref', 'opus'],
      ['p1', 9, 8],
    ],
  };
  expect(rowsOf(await read(workbook(sheets))).map(([, trial]) => trial)).toEqual([
    'Flöte',
    'Flöte',
    'Harfe',
    'Harfe',
  ]);
});

test('a rating in two files counts once if it is the same, and is refused if not', async () => {
  const first = longCsv(rows.slice(0, 3));
  expect(rowsOf(await read({ a: first, b: longCsv(rows.slice(2)) }))).toEqual(rows);
  await expect(read({ a: first, b: first.replace('95', '96') })).rejects.toThrow(
    'b: listener "p2" rated "ref" in "Flöte" differently in a',
  );
  await expect(read({ a: first, b: first })).rejects.toThrow('b: it is the same as a');
});

test('the tidy export gives its MUSHRA rows, with its marks for training and simulation', async () => {
  const tidy = `listener,participant,simulated,finished,page_type,item,training,condition,scale,score
a,1,false,true,mushra,first,true,x,,10
a,1,false,true,mushra,t,false,'-6 dB,,20
a,1,false,true,bs1116,u,false,x,,-1.5
b,2,true,true,mushra,t,false,x,,30`;
  const responses = await read(tidy);
  expect(rowsOf(responses)).toEqual([
    ['a', 'first', 'x', 10],
    ['a', 't', '-6 dB', 20],
  ]);
  expect(analyze(responses).design.trials).toEqual(['t']);
  expect((await read(tidy, { includeSimulated: true })).ratings).toHaveLength(3);
});

test('scores off the usual scale are read once the plan gives the scale', async () => {
  const responses = await read(clean.replace('61.5', '−2.5'), {
    plan: { scale: { min: -3, max: 100 } },
  });
  expect(responses.ratings[1].score).toBe(-2.5);
});

test.each([
  ['an empty file', '', 'ratings.csv: it is empty'],
  ['unknown headings', 'a,b\nx,y', 'line 1: no ratings were found under the headings "a" and "b"'],
  ['a long table without conditions', 'listener,item,score,age2\n1,a,5,3', 'no ratings were found'],
  [
    'a word for a score',
    clean.replace('95', 'good'),
    'line 4: "good" in the column "score" is not a number',
  ],
  [
    'a word in a wide table',
    `${wide}p3,Flöte,9,x1\n`,
    'line 4: "x1" in the column "opus" is not a number',
  ],
  [
    'a score off the scale',
    clean.replace('95', '950'),
    'line 4: "950" in the column "score" is outside the scale of 0 to 100',
  ],
  ['an unquoted decimal comma', clean.replace('61.5', '61,5'), 'line 3: the row has more cells'],
  [
    'a merged cell',
    clean.replace('\np1,Flöte,opus', '\n,Flöte,opus'),
    'line 3: the column "listener" is empty',
  ],
  ['an open quotation mark', clean.replace('p2', '"p2'), 'line 4: a quotation mark opens'],
  [
    'two columns for one role',
    'listener,item,system,method,score\n1,a,b,c,5',
    '"system" and "method" could each be the condition',
  ],
  [
    'a factor that was not named',
    'listener,item,condition,room,score\n1,a,b,hall,5\n1,a,b,booth,9',
    'line 3: this rates the same item and condition as line 2, and only the column "room"',
  ],
  [
    'repeats without listeners',
    'item,condition,score\na,b,5\na,b,9',
    'no column names the listener',
  ],
  [
    'a fault after a cell of several lines',
    'listener,item,condition,score,comment\r\n1,a,b,5,"x\r\ny"\r\n\r\n1,a,c,?!,',
    'line 5:',
  ],
  [
    'two stray quotation marks',
    'listener,item,condition,score,comment\n1,a,b,5,"loud\n1,a,c,6,\n1,a,d,7,"dull\n',
    'line 2: a quotation mark opens',
  ],
  [
    'listener numbers under an unknown heading',
    'Wer,A,B\n1,50,60\n2,55,70\n3,40,20',
    '"Wer" may number listeners',
  ],
  ['a binary file', Uint8Array.of(82, 73, 70, 70, 0, 0, 1, 2), 'not a table of ratings'],
  ['an old workbook', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0), 'Save it as .xlsx'],
  [
    'a workbook with a far cell',
    workbook({ a: '<row r="999999"><c r="XFD999999"><v>1</v></c></row>' }),
    'cells, and the limit is',
  ],
  ['too many rows', clean + 'p,t,c,1\n'.repeat(1_100_000), 'rows, and the limit is'],
])('the refusal of %s names the place and the cause', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('a workbook that declares more than the limit is refused unopened', async () => {
  const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(100) }, { level: 0 }));
  bytes.writeUInt32LE(2e9, bytes.indexOf('PK\x01\x02') + 24);
  await expect(read(bytes)).rejects.toThrow('unpacked megabytes, and the limit is 200');
});

test('truncated and altered files give a result or a clear error', async () => {
  const webMushra =
    'session_test_id,age,trial_id,rating_stimulus,rating_score,rating_time\nt,1,a,reference,99,5\nt,1,a,x,9,5\nt,1,a,reference,98,7\nt,1,a,x,8,7\n';
  const likert =
    'session_test_id,trial_id,stimuli_rating1,stimuli_rating2,stimuli,rating_time\nt,a,1,good,x,5\nt,a,2,NA,x,7\n';
  const samples = [
    clean,
    wide,
    webMushra,
    likert,
    iconv.encode(clean, 'utf-16'),
    workbook({ a: [heading, ...rows] }),
  ];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\n\r\t .-09')));
  const edits = fc.array(fc.tuple(fc.nat(9999), byte), { maxLength: 4 });
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    edits,
    fc.option(fc.nat(9999), { freq: 2 }),
    async (sample, changes, cut) => {
      const bytes = Buffer.from(sample);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const outcome = await read(bytes.subarray(0, cut === null ? undefined : cut % bytes.length))
        .then((responses) => analyze(responses).format)
        .catch((error) => (error.name === 'InputError' ? error.name : error.stack));
      expect(['colorless-results', 'InputError']).toContain(outcome);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 150 });
});
