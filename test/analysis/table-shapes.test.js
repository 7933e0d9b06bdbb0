// Tables whose headings mislead or say too little. Every proposed plan is followed, as a user would.
import { expect, test } from 'vitest';
import { advisedPlan, refusalOf } from './advice.js';
import { read, rowsOf } from './support.js';
import { workbook } from './workbook.js';

/** The listeners, trials and conditions that were read, and how many ratings. */
async function shapeOf(content, plan = {}) {
  const { ratings, warnings } = await read(content.replaceAll(' ; ', '\n'), { plan });
  const names = (field) => [...new Set(ratings.map((one) => one[field]))].join();
  const shape = `${names('listener')} × ${names('trial')} × ${names('condition')}: ${ratings.length}`;
  return { shape, warnings };
}

test.each([
  ['listener,item,A,NR ; a,x,50,81 ; b,x,55,82', 'a,b × x × A,NR: 4'],
  ['listener,Source,A ; a,100,60 ; b,100,65', 'a,b × Trial × Source,A: 4'],
  ['listener,Source,A ; a,5,3 ; b,4,2', 'a,b × Trial × Source,A: 4'],
  ['listener,item,Clip,A ; a,x,40,60 ; b,x,45,65', 'a,b × x × Clip,A: 4'],
  [
    'listener,A,Model,Median,B ; a,10,20,90,30 ; b,11,25,95,35',
    'a,b × Trial × A,Model,Median,B: 8',
  ],
  ['listener,A,B,SD ; a,10,20,90 ; b,11,25,95', 'a,b × Trial × A,B,SD: 6'],
])('a condition named like something else counts, with a warning: %s', async (table, expected) => {
  const { shape, warnings } = await shapeOf(table);
  expect(shape).toBe(expected);
  const overruled = await shapeOf(table, advisedPlan(warnings[0]));
  expect(overruled.shape).not.toMatch(/: 8|(NR|Source|Clip|SD)[^×]*$/);
  expect(overruled.warnings).toEqual([]);
});

test.each([
  ['Nr,listener,A,B ; 1,a,50,81 ; 2,b,55,82', 'a,b × Trial × A,B: 4'],
  ['listener,sample,A,B ; a,7,1,2 ; a,12,3,4 ; b,7,5,6 ; b,12,7,8', 'a,b × 7,12 × A,B: 8'],
  [
    'listener,seat_id,Your age,A,B,fileDurationMs ; a,11,30,50,81,49 ; b,17,41,55,82,43',
    'a,b × Trial × A,B: 4',
  ],
  ['listener,A,B,Mean,SD ; a,10,20,15,7.1 ; b,30,60,45,21.2', 'a,b × Trial × A,B: 4'],
  ['listener,A,B, ; a,10,20,dull ; b,30,60,', 'a,b × Trial × A,B: 4'],
  ['item,condition,L1,L2 ; x,A,1,2 ; x,B,3,4', 'L1,L2 × x × A,B: 4'],
  ['"listener" "system" "score" ; "1" "a" "A" 5 ; "2" "a" "B" 6', 'a × Trial × A,B: 2'],
  [
    'listener,condition,score ; a,p_x,1 ; a,p_y,2 ; a,q_x,3 ; a,q_y,4',
    'a × Trial × p_x,p_y,q_x,q_y: 4',
  ],
])('columns whose purpose is plain need no warning: %s', async (table, shape) => {
  expect(await shapeOf(table)).toEqual({ shape, warnings: [] });
});

test('a column that was left out for its heading can be counted', async () => {
  const table = 'listener,A,RealTime,B ; a,10,20,30 ; b,15,25,35';
  const { shape, warnings } = await shapeOf(table);
  expect(shape).toBe('a,b × Trial × A,B: 4');
  expect((await shapeOf(table, advisedPlan(warnings[0]))).shape).toMatch(/A,B,RealTime: 6/);
});

test.each([
  ['harp_reference,harp_opus,horn_reference,horn_opus', 'harp,horn × reference,opus'],
  ['ref_harp,ref_male_talker,opus_6_harp,opus_6_male_talker', 'harp,male_talker × ref,opus_6'],
  ['01-lstm-32.wav,01-tcn.wav,02-lstm-32.wav,02-tcn.wav', '01,02 × lstm-32,tcn'],
  ['Harp [A],Harp [B],Horn [A],Horn [B]', 'Harp,Horn × A,B'],
  ['s1.base,s2.base,s1.ours,s2.ours', 's1,s2 × base,ours'],
  ['mp3/harp,aac/harp,mp3/horn,aac/horn', 'harp,horn × mp3,aac'],
])('the headings %s are split into trials and conditions', async (headings, expected) => {
  const table = `listener,${headings} ; a,10,20,30,40`;
  const { shape, warnings } = await shapeOf(table);
  expect(shape).toBe(`a × ${expected}: 4`);
  expect(await shapeOf(table, advisedPlan(warnings[0]))).toEqual({
    shape: `a × Trial × ${headings}: 4`,
    warnings: [],
  });
  const swapped = expected.split(' × ').reverse().join(' × ');
  expect((await shapeOf(table, advisedPlan(warnings[0], 1))).shape).toBe(`a × ${swapped}: 4`);
});

test('names with bit rates stay whole unless the plan splits them', async () => {
  const table = 'listener,opus_32,opus_64,aac_32,aac_64 ; a,10,20,30,40';
  const { shape, warnings } = await shapeOf(table);
  expect(shape).toBe('a × Trial × opus_32,opus_64,aac_32,aac_64: 4');
  expect((await shapeOf(table, advisedPlan(warnings[0]))).shape).toBe('a × opus,aac × 32,64: 4');
});

test('names that the plan gives whole stay whole', async () => {
  const table = 'listener,p_A,p_B,q_A,q_B ; a,10,20,30,40';
  expect((await shapeOf(table, { labels: { p_A: 'Ours' } })).shape).toContain('p_A,p_B,q_A,q_B');
});

test('two rows of headings with merged cells give each score its item and condition', async () => {
  expect(rowsOf(await read('listener,harp,,horn,\n,A,B,A,B\nk,10,20,30,40'))).toEqual([
    ['k', 'harp', 'A', 10],
    ['k', 'harp', 'B', 20],
    ['k', 'horn', 'A', 30],
    ['k', 'horn', 'B', 40],
  ]);
});

test.each([
  ',Sound file,,A,B ; Test,2024-01-01 10:00,No,10,20 ; Test,2024-01-02 10:00,No,30,40 ; Test,2024-01-03 10:00,Yes,50,60',
  ',,A,B ; Test,No,10,20 ; Test,No,30,40 ; Test,Yes,50,60',
])('under blank headings each row is a listener, with a warning: %s', async (table) => {
  const { shape, warnings } = await shapeOf(table);
  expect(shape).toBe('1,2,3 × Trial × A,B: 6');
  expect(await shapeOf(table, advisedPlan(warnings[0]))).toEqual({ shape, warnings: [] });
});

test('beside headings that name every sound, no column holds items', async () => {
  const table =
    'Sound filename,01-A.wav,01-B.wav,02-A.wav,02-B.wav ; 1 May,10,20,30,40 ; 2 May,5,6,7,8';
  expect((await shapeOf(table)).shape).toBe('1,2 × 01,02 × A,B: 8');
});

test('rows of means are left out with a warning, whose plan counts them', async () => {
  const table = 'listener,A,B ; Lee,10,20 ; Sum,30,40';
  const { shape, warnings } = await shapeOf(table);
  expect(shape).toBe('Lee × Trial × A,B: 2');
  expect((await shapeOf(table, advisedPlan(warnings[0]))).shape).toBe('Lee,Sum × Trial × A,B: 4');
});

test('a sheet without listeners is left out with a warning, whose plan counts it', async () => {
  const sheet = (heading) => [
    [heading, 'A', 'B'],
    ['x', 10, 20],
  ];
  const book = workbook({ Raw: sheet('listener'), Ann: sheet('item') });
  const { ratings, warnings } = await read(book);
  expect(ratings).toHaveLength(2);
  expect((await read(book, { plan: advisedPlan(warnings[0]) })).ratings).toHaveLength(4);
});

test('one warning speaks for all the files that are each a listener', async () => {
  const { warnings } = await read({ 'a.csv': 'item,A,B\nx,1,2', 'b.csv': 'item,A,B\nx,3,4' });
  expect(warnings).toEqual([
    expect.stringMatching(/^a.csv and b.csv: No heading names the listeners/),
  ]);
});

test.each([
  ['subject_id,participant_id,A,B ; 1,11,50,60 ; 2,12,55,65', '1,2 × Trial × A,B: 4'],
  ['listener,A,B,latency ; a,50,60,4900 ; b,55,65,4300', 'a,b × Trial × A,B: 4'],
  [
    'listener,filename,lengthMs,width,Rating_Liking ; a,w.wav,4900,wide,61 ; a,n.wav,4300,narrow,41 ; b,w.wav,4900,wide,62',
    'a,b × Trial × wide,narrow: 3',
  ],
  ['Wer,Was,Wie,Punkte ; a,x,A,5 ; a,x,B,6 ; b,y,A,7 ; b,y,B,9', 'a,b × x,y × A,B: 4'],
  ['Wer,A,B ; 1,50,60 ; 2,55,70 ; 3,40,20', '1,2,3 × Trial × A,B: 6'],
  [',,A,B ; a,x,10,20 ; a,y,30,40 ; b,x,50,60 ; b,y,70,80', 'a,b × x,y × A,B: 8'],
  ['item,condition,Ann,Bo ; x,A,10,20 ; x,B,30,40', 'Ann,Bo × x × A,B: 4'],
  [
    'worker,file,rating ; a,A/x.wav,1 ; a,B/x.wav,2 ; a,A/y.wav,3 ; a,B/y.wav,4',
    'a × x,y × A,B: 4',
  ],
  ['listener,item,codec,kbps,score ; a,x,opus,6,30 ; a,x,opus,12,70', 'a × x × opus 6,opus 12: 2'],
  [
    'listener,"Room, it\'s",codec,score ; a,hall,opus,30 ; a,booth,opus,70',
    'a × hall,booth × opus: 2',
  ],
  ['who,item,codec,score ; a,x,opus,30 ; b,x,opus,70', 'a,b × x × opus: 2'],
  ['item,codec,score ; x,opus,30 ; x,opus,70', '1 × x × opus: 2'],
  ['listener,A,B ; a,-3,2 ; b,1,-1', 'a,b × Trial × A,B: 4'],
  ['listener,A,B ; a,300,820 ; b,410,900', 'a,b × Trial × A,B: 4'],
])('the cure that a refusal proposes works: %s', async (table, expected) => {
  const message = await refusalOf(table.replaceAll(' ; ', '\n'));
  expect((await shapeOf(table, advisedPlan(message))).shape).toBe(expected);
});

test('a second cure keeps what the first one settled', async () => {
  const table = 'subject,rater,system,method,score ; a,k,A,m,5';
  const refused = (plan) => refusalOf(table.replace(' ; ', '\n'), plan).then(advisedPlan);
  expect((await shapeOf(table, await refused(await refused({})))).shape).toBe('a × Trial × A: 1');
});

test('a column of times is not blamed on the scale, and the refusal says how the table was read', async () => {
  const message = await refusalOf('listener,A,B,latency\na,50,60,4900');
  expect(message).toMatch(/read as a wide one.*"A", "B" and "latency"/);
  expect(message).not.toContain('scale');
});
