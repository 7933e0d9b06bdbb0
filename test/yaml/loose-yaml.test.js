import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse as parseValidYaml, stringify } from 'yaml';
import { parseLooseYaml } from '../../src/lib/study/loose-yaml.ts';
import { referenceData, testWithReferenceData } from '../support/folders.js';
import { alteredTexts } from './altered-texts.js';

const parse = (text) => parseLooseYaml(text, 'test.yaml');

/** A study in which `lines` start at line 3, with their key in column 4. */
const around = (lines) =>
  `pages:\n  - type: generic\n    ${lines}\n    strict: true\n  - type: finish\n`;

const withoutMaps = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, item) => (item instanceof Map ? Object.fromEntries(item) : item)),
  );

const contents = [
  ['Note: listen twice', 'Note: listen twice'],
  ['Rate these:', 'Rate these:'],
  ['<p style="color: #f00; margin: 0">Hi</p> # old', '<p style="color: #f00; margin: 0">Hi</p>'],
  ['<b>Trial #1</b>', '<b>Trial #1</b>'],
  ['Hello\t# a remark: here', 'Hello'],
  ['Hello # <b>old</b>', 'Hello'],
  ['one\n      two: and three\n\n         four', 'one two: and three\nfour'],
  ['one\n      Note: two\n      - three', 'one Note: two - three'],
  [
    'one\n    two\nthree, or: four\n  <p style="top: 0">',
    'one two three, or: four <p style="top: 0">',
  ],
  ['see\nhttps://example.org', 'see https://example.org'],
  ['one\n      # skipped\n      two', 'one two'],
  [
    '<p style="\n      color:\n      #f00;\n  top: 0">x</p>',
    '<p style=" color: #f00; top: 0">x</p>',
  ],
  ['\n      <p style="top: 0">\n      x</p>', '<p style="top: 0"> x</p>'],
  ['\n      Note: below', 'Note: below'],
  ['\n      "quoted: below"', 'quoted: below'],
  ['[Training] first part', '[Training] first part'],
  ['[Training]', '[Training]'],
  ['*Important* & more', '*Important* & more'],
  ['&nbsp;x', '&nbsp;x'],
  ['- first', '- first'],
  ['> 3 times', '> 3 times'],
  ['"Good" means: no faults', '"Good" means: no faults'],
  ['"Good" or "bad"', '"Good" or "bad"'],
  ['"<a href="x">y</a>"', '<a href="x">y</a>'],
  ["'It's fine'", "It's fine"],
  ['"a \\"b\\"\\nc" # d', 'a "b"\nc'],
  ['"one\ntwo\n      id: three"', 'one two id: three'],
  [
    "\"<img src='img\\new.png'> <img src='img\\old.png'>\"",
    "<img src='img\\new.png'> <img src='img\\old.png'>",
  ],
  ['|\n        one: #1\n      two\n<p>', 'one: #1\ntwo\n<p>\n'],
  ['>-\n      one\n      # two\n    # no', 'one # two'],
  ['', null],
  ['# none', null],
  ['1.10', '1.10'],
];

test.each(contents)('content: %j is read as %j, and later lines stay true', (written, meant) => {
  for (const lineEnd of ['\n', '\r\n', '\r']) {
    const { value, lineOf } = parse(around(`content: ${written}`).replaceAll('\n', lineEnd));
    expect(value.pages).toEqual([
      { type: 'generic', content: meant, strict: true },
      { type: 'finish' },
    ]);
    expect(lineOf(['pages', 0, 'strict'])).toBe(3 + written.split('\n').length);
  }
});

test.each([
  'audio\\new\\take.wav',
  '"audio\\new\\take.wav"',
  "'audio\\new\\take.wav'",
  '"audio\\\\new\\\\take.wav"',
])('the path %s keeps its backslashes', (path) =>
  expect(parse(`reference: ${path}`).value.reference).toBe('audio\\new\\take.wav'),
);

test('ids, names, labels and keys keep their text, while settings keep their types', () => {
  const text =
    'testId: 01\nid: 1.10\nname: 1e3\nlabel: True\nvalue: +3\nmax: 010\nstrict: true\nscaleLabels: [1.0, 2.0]\ntexts:\n  next: 1.0\n  back: Go: back\n';
  expect(parse(text).value).toEqual({
    ...{ testId: '01', id: '1.10', name: '1e3', label: 'True', value: '+3', max: 10, strict: true },
    ...{ scaleLabels: ['1.0', '2.0'], texts: { next: '1.0', back: 'Go: back' } },
  });
});

test('stimuli keep their order and names, whatever those are', () => {
  const { value } = parse(
    'stimuli:\n  64: a.wav\n  8: b.wav\n  08: c.wav\n  name: d.wav\n  Opus 6 kb/s: e.wav\n  x#1 : f: g.wav # h',
  );
  expect([...value.stimuli.keys()]).toEqual(['64', '8', '08', 'name', 'Opus 6 kb/s', 'x#1']);
  expect(value.stimuli.get('x#1')).toBe('f: g.wav');
});

test('anchors, aliases, merges and flow notation still work', () => {
  const text =
    '---\nbase: &base\n  content: &text Note: x\npages:\n- <<: *base\n  name: *text\n  response: [\n    { value: 01,\n      label: a }\n  ]\n';
  expect(parse(text).value.pages).toEqual([
    { content: 'Note: x', name: 'Note: x', response: [{ value: '01', label: 'a' }] },
  ]);
});

test.each([
  'pages:\n\t- type: mushra\n\t  name: A\n\t  stimuli:\n\t\t\tC1: a.wav',
  'pages:\n\t- type: mushra\n\t\tname: A\n\t\tstimuli:\n\t\t\tC1: a.wav',
  'pages:\n-\ttype:\tmushra\n\tname: A\n\tstimuli:\n\t\tC1: a.wav',
  'pages:\n    - type: mushra\n\t  name: A\n      stimuli:\n\t    C1: a.wav',
  'pages:\n\u00a0 -\u00a0type: mushra\n\u00a0 \u00a0 name:\u00a0A\n    stimuli:\n      C1: a.wav',
])('tabs and no-break spaces indent like spaces (%#)', (text) => {
  expect(withoutMaps(parse(text).value)).toEqual({
    pages: [{ type: 'mushra', name: 'A', stimuli: { C1: 'a.wav' } }],
  });
});

test.each([
  [
    around('content: Hello\n      showWaveform: true'),
    /line 4: "showWaveform:" may be a key .* in line 3/,
  ],
  [around('content: Hello\n      - type: volume'), /line 4: "type:" may be a key/],
  [around('id: a\n     name: A page'), /line 4: "name:" may be a key/],
  [around('content: Hello\n    showWaveform:true'), /line 4: this is neither "key: value"/],
  [around('content: "Hello\n    name: "A"'), /line 3: a quote that opens here is never closed/],
  [
    around('stimuli:\n      C1: a.wav\n      C1: b.wav'),
    /line 5: "C1" is given a second time, after line 4/,
  ],
  [around('stimuli:\n      C1: a.wav\n        C2: b.wav'), /line 5: "C2:" may be a key/],
  [
    around('stimuli:\n        C1: a.wav\n      C2: b.wav'),
    /line 5: the indentation does not line up/,
  ],
  ['a:\n    b:\n\tc: 1', /line 3: tabs and spaces are mixed/],
])('an ambiguous file is refused with line and cause (%#)', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('what may not be read as it was meant gets a notice', () => {
  const { value, notices } = parse(
    around('name: Trial #2\n    content: one\n    two\n    strict: true'),
  );
  expect(value.pages[0].name).toBe('Trial');
  expect(notices).toEqual([
    { line: 3, message: expect.stringContaining('"#2" is a comment') },
    { line: 5, message: expect.stringContaining('more of "content" in line 4') },
    { line: 7, message: expect.stringContaining('"strict" repeats line 6') },
  ]);
});

test('valid YAML, as a script would write it, means what it always means', () => {
  const unit = fc.constantFrom(
    ...'ab1 \n:#-"\'<>|&*[{',
    ': ',
    ' #',
    '<p ',
    '</p>',
    'id: x',
    'long words here ',
  );
  const text = fc.string({ unit, maxLength: 12 });
  const page = fc.record({
    id: text,
    content: text,
    name: text,
    scaleLabels: fc.array(text, { maxLength: 2 }),
    stimuli: fc.dictionary(
      text.filter((key) => !key.includes('\n') && key !== '<<'),
      text,
      { maxKeys: 2 },
    ),
  });
  const style = fc.record({
    indent: fc.constantFrom(2, 4),
    indentSeq: fc.boolean(),
    lineWidth: fc.constantFrom(0, 30),
    defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_DOUBLE', 'QUOTE_SINGLE', 'BLOCK_FOLDED'),
  });
  const property = fc.property(page, style, (first, options) => {
    const yaml = stringify(
      { pages: [first, ['random', { ...first }]] },
      { ...options, defaultKeyType: 'PLAIN' },
    );
    fc.pre(!/^[ -]*\? /m.test(yaml));
    expect(withoutMaps(parse(yaml).value), yaml).toEqual(parseValidYaml(yaml));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a cut or altered study gives a value or a message with its line', () => {
  const samples = contents.map(([written]) =>
    around(`content: ${written}\n    stimuli:\n      C1: "a\\b.wav"`),
  );
  const property = fc.property(alteredTexts(samples), (text) => {
    try {
      expect(parse(text).lineOf(['pages', 0, 'strict'])).toBeLessThanOrEqual(
        text.split(/\r\n?|\n/).length,
      );
    } catch (error) {
      expect(`${error.name} ${error.message}`).toMatch(/^UserError test.yaml, line \d+: .*\.$/s);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 800 });
});

testWithReferenceData('a published webMUSHRA config is read without a notice', () => {
  const text = readFileSync(referenceData('other-studies', 'ambisonics.yaml'), 'utf8');
  const { value, notices } = parse(text);
  expect(withoutMaps(value)).toEqual(parseValidYaml(text));
  expect(notices).toEqual([]);
});
