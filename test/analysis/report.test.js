import { createRequire } from 'node:module';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { lineChart } from '../../analysis/figures/line-chart.ts';
import { fontRuns, fontsFor } from '../../analysis/print/fonts.ts';
import { toPng } from '../../analysis/print/png.ts';
import { outlineOf } from '../../analysis/report/outline.ts';
import { reportFiles } from '../../analysis/report/report-files.ts';
import { outlineHtml, reportHtml } from '../../analysis/report/report-html.ts';
import { launchBrowser } from '../support/browser.js';
import { responsesOf, simulatedRows } from './support.js';

const figuresIn = (outline) =>
  outline.flatMap(({ content }) => content).filter((part) => part.drawing);
const textsIn = ({ drawing }) => drawing.shapes.flatMap(({ text }) => text ?? []);

describe('a report of awkward names', () => {
  const conditions = ['reference', '<b>&"x"</b>', '=1+1', 'a_b 5% {#$}', 'Ωμέγα Кодек'];
  const rows = simulatedRows({ listeners: 3, trials: ['<script>'], conditions }).map(
    ([listener, ...rest]) => [`${listener}@lab.example`, ...rest],
  );
  const answers = {
    'E-Mail': 'x',
    fullName: 'Zed',
    who: 'Quux',
    headphones: 'HD 650',
    age: '31',
    remarks: 'call +49 30 1234567',
  };
  const responses = responsesOf(rows);
  const given = {
    ...responses,
    listeners: responses.listeners.map(({ id }) => ({ id, answers })),
    ratings: responses.ratings.map((rating) => ({
      ...rating,
      comment: '<img src=x> \\input{x} me@lab.example\u0007',
    })),
  };
  let files;
  beforeAll(async () => {
    ({ files } = await reportFiles(analyze(given, { omitAnswers: ['who'] })));
  });

  test('each figure comes as SVG, PDF and PNG, and each table as CSV and LaTeX', () => {
    for (const name of ['box-plots', 'means', 'significant-pairs', 'screening']) {
      expect(files.get(`figures/${name}.svg`)).toMatch(/^<svg xmlns/);
      expect(Buffer.from(files.get(`figures/${name}.pdf`)).toString('latin1')).toMatch(
        /^%PDF[^]*Arimo[^]*%%EOF\n$/,
      );
      expect(Buffer.from(files.get(`figures/${name}.png`)).readUInt32BE(16)).toBe(2125);
    }
    const tables = (extension) =>
      [...files.keys()].filter((path) => path.endsWith(extension)).map((path) => path.slice(0, -4));
    expect(tables('.csv')).toEqual(tables('.tex'));
    expect(tables('.csv')).toContain('tables/wilcoxon');
  });

  test('names and comments stay text in HTML and SVG', () => {
    for (const path of ['report.html', 'figures/box-plots.svg']) {
      expect(files.get(path)).toContain('&lt;b&gt;&amp;&quot;x&quot;&lt;/b&gt;');
      expect(files.get(path)).not.toMatch(/<script|<img|<b>&|[^\P{Cc}\n]/u);
    }
  });

  test('a CSV file has full precision, and no name in it can run as a formula', () => {
    const table = parse(files.get('tables/summary.csv'), { bom: true, columns: true });
    expect(table.map(({ condition }) => condition)).toContain("'=1+1");
    const { conditions } = JSON.parse(files.get('results.json')).groups.at(-1);
    expect(table.map(({ mean }) => Number(mean))).toEqual(conditions.map(({ mean }) => mean));
  });

  test('names and comments stay text in LaTeX', () => {
    expect(files.get('tables/summary.tex')).toContain('a\\_\\allowbreak{}b 5\\% \\{\\#\\$\\}');
    expect(files.get('tables/summary.tex')).toContain('Ωμέγα Кодек');
    expect(files.get('tables/comments.tex')).toContain('\\textbackslash{}input\\{x\\}');
  });

  test('contact details are in no file, while other answers are', () => {
    const text = [...files.values()].filter((content) => typeof content === 'string').join();
    expect(text).not.toMatch(/lab\.example|Zed|Quux|1234567\b/);
    expect(files.get('report.html')).toContain('HD 650');
  });

  test('the same ratings give the same bytes', async () => {
    const again = await reportFiles(analyze(given, { omitAnswers: ['who'] }));
    const differing = [...files].filter(
      ([path, content]) => !Buffer.from(content).equals(Buffer.from(again.files.get(path))),
    );
    expect(differing.map(([path]) => path)).toEqual([]);
  });
});

test('the report opens with the findings, and its methods hold the study’s numbers', () => {
  const rows = [...simulatedRows({ listeners: 9 }), ['L10', 't1', 'reference', 10]];
  const outline = outlineOf(analyze(responsesOf(rows)));
  const findings = outline[0].content.find(({ list }) => list).list.join(' ');
  expect(findings).toContain(
    '9 of 10 listeners passed the screening and gave 72 ratings in 2 trials, in a complete design.',
  );
  expect(findings).toMatch(
    /A was rated significantly higher than B .*Every system was rated significantly lower than the hidden reference/,
  );
  const { content } = outline.find(({ heading }) => heading === 'Methods');
  const methods = content.map(({ text }) => text).join(' ');
  expect(methods).toMatch(
    /10 listeners rated 4 conditions.*removed 1 of 10 listeners.*paired t-tests.*Dal Santo.*36 ratings.*the 6 comparisons/,
  );
});

test('the box plots have a panel for each of the plan’s, and a box’s median is where the axis says', () => {
  const rows = [20, 40, 90].flatMap((score, at) =>
    ['t', 'u'].map((trial) => [`L${at}`, trial, 'A', score]),
  );
  const groups = [
    { panel: 'First', name: 'N=4', trials: ['t'] },
    { panel: 'Second', name: 'N=4', trials: ['u'] },
  ];
  const [figure] = figuresIn(outlineOf(analyze(responsesOf(rows), { groups })));
  expect(textsIn(figure)).toEqual(expect.arrayContaining(['(a) First', '(b) Second', 'N=4', 'A']));
  const { shapes } = figure.drawing;
  const medianY = Number(
    shapes
      .find(({ strokeWidth }) => strokeWidth === 1.7)
      .path.split(' ')
      .at(-1),
  );
  expect(medianY).toBeCloseTo(shapes.find(({ text }) => text === '40').y - 3.5, 1);
});

const otherPages = {
  grades: [{ listener: 'L1', trial: 'g', condition: 'x', referenceGrade: 5, conditionGrade: 3 }],
  choices: [{ listener: 'L1', trial: 'c', condition: 'x', answer: 'undecided' }],
  likertAnswers: [{ listener: 'L1', trial: 'l', condition: 'x', scale: 1, value: '2' }],
};

test('a study without a MUSHRA page reports its other pages', () => {
  const headings = outlineOf(analyze(responsesOf([], otherPages))).map(({ heading }) => heading);
  expect(headings).toEqual([
    'Findings',
    'Difference grades',
    'Paired comparisons',
    'Likert scales',
    'Methods',
  ]);
});

test('with simulated listeners, every figure says so in itself', () => {
  const listeners = [{ id: 'L1', answers: {}, simulated: true }];
  const figures = figuresIn(
    outlineOf(analyze(responsesOf(simulatedRows(), { ...otherPages, listeners }))),
  );
  expect(figures).toHaveLength(15);
  for (const figure of figures) expect(textsIn(figure)).toContain('Simulated ratings');
});

test.each([
  ['one rating', [['a', 't', 'x', 50]]],
  ['equal ratings', simulatedRows().map((row) => row.with(3, 100))],
  ['nobody left by screening', simulatedRows().map((row) => row.with(3, 50))],
])('a report of %s shows no NaN and no undefined', (_, rows) => {
  expect(reportHtml(analyze(responsesOf(rows, otherPages)))).not.toMatch(
    /NaN|undefined|Infinity|null/,
  );
});

test('with 12 conditions, 100 items and long names, no label leaves its figure or covers another', async () => {
  const conditions = [
    'reference',
    ...Array.from({ length: 11 }, (_, at) => `Neural codec with a long name, ${at} kbit/s`),
  ];
  const trials = Array.from(
    { length: 100 },
    (_, at) => `recordings/evaluation_set/speaker_${at}_utterance`,
  );
  const outline = outlineOf(
    analyze(responsesOf(simulatedRows({ listeners: 1, trials, conditions }))),
  );
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.setContent(
      outlineHtml('Large', [{ heading: 'Figures', content: figuresIn(outline) }]),
    );
    await page.evaluate(() => document.fonts.ready);
    const faults = await page.evaluate(() =>
      [...document.querySelectorAll('svg')].flatMap((svg) => {
        const frame = svg.getBoundingClientRect();
        const labels = [...svg.querySelectorAll('text')].map((text) => ({
          text,
          box: text.getBoundingClientRect(),
        }));
        const outside = ({ box }) =>
          box.left < frame.left - 1 ||
          box.right > frame.right + 1 ||
          box.top < frame.top - 1 ||
          box.bottom > frame.bottom + 1;
        const overlap = (a, b) =>
          a.left < b.right - 1 &&
          b.left < a.right - 1 &&
          a.top < b.bottom - 3 &&
          b.top < a.bottom - 3;
        const covered = (label, at) =>
          labels.slice(0, at).some(({ box }) => overlap(box, label.box));
        return labels
          .filter((label, at) => outside(label) || covered(label, at))
          .map(({ text }) => text.textContent);
      }),
    );
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});

test('Greek and Cyrillic need no installed font, and are drawn in the PNG', async () => {
  const fonts = await fontsFor('Ωμέγα Кодек −1', async () => []);
  expect(fonts.missing).toEqual([]);
  const png = (label) =>
    toPng(lineChart({ title: 't', x: { label }, y: { label: 'y' }, series: [] }), 48, fonts);
  // Missing glyphs would all be the same box, or nothing.
  expect(Buffer.from(await png('Ωμ')).equals(await png('Кд'))).toBe(false);
});

test('other scripts come from an installed font, passing over any that cannot be read', async () => {
  const { resolve } = createRequire(import.meta.url);
  const italic = resolve('@expo-google-fonts/arimo/400Regular_Italic/Arimo_400Regular_Italic.ttf');
  const fonts = await fontsFor('a音', async () => [resolve('commander'), italic]);
  expect(fonts).toMatchObject({ fallbacks: [], missing: ['音'] });
  const cjk = { font: { hasGlyphForCodePoint: (code) => code > 0x3000 } };
  const runs = fontRuns('ab音声c', false, { ...fonts, fallbacks: [cjk] });
  expect(runs.map(({ text, face }) => [text, face === cjk])).toEqual([
    ['ab', false],
    ['音声', true],
    ['c', false],
  ]);
});

test('a character that no font has draws a warning', async () => {
  const { warnings } = await reportFiles(analyze(responsesOf([['a', 't', 'x\u{10fffd}', 50]])));
  expect(warnings.at(-1)).toContain('No installed font has "\u{10fffd}"');
});

test('a line chart places points on a log axis and leaves a gap where one is not finite', () => {
  const points = [
    [10, 0],
    [100, 1],
    [300, NaN],
    [1000, 2],
  ];
  const svg = lineChart({
    title: 't',
    x: { label: 'x', log: true },
    y: { label: 'y' },
    series: [{ name: 'a<b', points }],
  });
  const [, first, middle, last] = /d="M([\d.]+),[\d.]+L([\d.]+),[\d.]+M([\d.]+),/
    .exec(svg)
    .map(Number);
  expect(middle).toBeCloseTo((first + last) / 2, 0);
  expect(svg).toContain('a&lt;b');
});
