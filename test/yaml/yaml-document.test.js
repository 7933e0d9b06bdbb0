import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { parseYaml } from '../../src/lib/files/yaml-document.ts';
import { alteredTexts } from './altered-texts.js';

const parse = (text) => parseYaml(text, 'plan.yaml');

test.each([
  ['YAML', 'a: 1\nlist:\n  - x\n\n  - { b: 2,\n      c: [3] }\n'],
  ['JSON', '{"a": 1, "b\\"": "[{,",\n"list": [\n"x",\n\n{"b": 2,\n"c": [3]}]}'],
])('in %s a field has its own line, and a missing one that of its parent', (_, text) => {
  const { lineOf } = parse(text);
  const paths = [['a'], ['list'], ['list', 0], ['list', 1, 'c', 0], ['list', 1, 'no'], ['no']];
  expect(paths.map(lineOf)).toEqual([1, 2, 3, 6, 5, 1]);
});

test.each([
  ['a: 1\nb: 2\na: 3', 'line 3: "a" is given a second time, after line 1.'],
  [
    '{"x": {"a": 1,\n"b": {"a": 1},\n"\\u0061": 1}}',
    'line 3: "a" is given a second time, after line 1.',
  ],
  ['a:\n\tb: 1', 'line 2: the line is indented with a tab.'],
  ['a: 1\nb: x: y', 'line 2: a value holds ": "'],
  ['a:\n    b: 1\n  c: 2', 'line 3: the indentation does not line up'],
  ['a: 1\nb: "open\n\nc: 2\nd: 3', 'line 2: a quote that opens here is never closed.'],
  ['a: 1\nb:2\nc: 3', 'line 2: this is neither "key: value" nor "- item".'],
  ['a: "C:\\data"', 'line 1: a backslash inside double quotes'],
  ['a: "x" y', 'line 1: more text follows a complete value.'],
  ['```yaml\na: 1\n```', 'line 1: this is a Markdown code fence.'],
  ['// mine\n{"a": 1,\n"b": 2}', 'line 1: "//" does not start a comment here.'],
  ['a: @b', 'line 1: the value starts with a character that YAML reserves.'],
  ['a: 1\n---\nb: 2', 'line 2: a second document starts here.'],
  ['{"a": [1,\n2', 'line 2: a bracket is still open'],
  ['{"a": "x"\n"b": 2}', 'line 2: a comma'],
  ['a: 1\nb: *c', 'line 2: "*c" refers to no anchor above.'],
  ['a: &a [*a]', 'line 1: "*a" holds itself.'],
  ['a: 1\n[b]: 2', 'line 2: a key must be text.'],
])('%j is refused with its line and cause', (text, message) => {
  expect(() => parse(text)).toThrow(`plan.yaml, ${message}`);
});

test('aliases and merges work, however often they are used', () => {
  const { value } = parse(
    `base: &b { x: 1, y: 2 }\nown: { y: 3, <<: *b }\nall: [${'*b, '.repeat(2000)}]`,
  );
  expect(value.own).toEqual({ x: 1, y: 3 });
  expect(value.all).toHaveLength(2000);
});

test('keys keep their text, and __proto__ is a key like any other', () => {
  expect(Object.keys(parse('01: a\n1.10: b\n__proto__: { c: 1 }').value)).toEqual([
    '01',
    '1.10',
    '__proto__',
  ]);
});

test('aliases that expand without bound are refused', () => {
  const levels = Array.from(
    { length: 12 },
    (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`,
  );
  expect(() => parse(['a0: &a0 x', ...levels].join('\n'))).toThrow(/line \d+: aliases expand/);
  expect(() => parse(`a: &a ${'x'.repeat(1e5)}\nb: [${'*a,'.repeat(999)}]`)).toThrow(
    'aliases expand',
  );
});

test.each([
  '['.repeat(70) + ']'.repeat(70),
  '['.repeat(2e4) + ']'.repeat(2e4),
  `a: ${'['.repeat(2e4)}`,
  `${'- '.repeat(2e4)}x`,
])('deep nesting is refused (%#)', (text) =>
  expect(() => parse(text)).toThrow('line 1: lists and mappings are nested more than 64'),
);

test('JSON may be larger than YAML, and is refused plainly if it is broken', () => {
  const json = JSON.stringify({ gains: Array(4e5).fill(0.12345) }, null, 1);
  expect(parse(json).lineOf(['gains', 399_999])).toBe(400_002);
  expect(() => parse(json.slice(0, -9))).toThrow(/^plan.yaml.*: this is not valid JSON/);
  expect(() => parse(`a: ${json}`)).toThrow('a YAML file may have 2 MB');
});

test('any value comes back from its JSON and from its YAML', () => {
  const property = fc.property(fc.jsonValue({ maxDepth: 4 }), (generated) => {
    const value = JSON.parse(JSON.stringify(generated));
    expect(parse(JSON.stringify(value)).value).toEqual(value);
    expect(parse(stringify(value)).value).toEqual(value);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a cut or altered file gives a value or a message with its line', () => {
  const samples = [
    'a: &x [1, {b: "c"}]\nd:\n  - <<: {e: *x}\n    f: |\n      g\n',
    '{"a": [1, {"b": "c\\n"}], "d": {}}',
  ];
  const property = fc.property(alteredTexts(samples), (text) => {
    try {
      expect(parse(text).lineOf(['d', 0])).toBeGreaterThan(0);
    } catch (error) {
      expect(`${error.name} ${error.message}`).toMatch(/^UserError plan.yaml, line \d+: .*\.$/s);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 800 });
});

test('no-break spaces from a web page count as spaces, but stay within a text', () => {
  const typed = 'title: Big hall \nlist:\n  - { a: 1, b: [2, 3] } # note\n  - x';
  expect(parse(typed.replaceAll(' ', '\u00a0')).value).toEqual({
    title: 'Big\u00a0hall',
    list: [{ a: 1, b: [2, 3] }, 'x'],
  });
  expect(parse('title: "A,\u00a0B"').value).toEqual({ title: 'A,\u00a0B' });
});
