import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { studyJsonSchema } from '../../src/lib/study/json-schema.ts';
import { parseLooseYaml } from '../../src/lib/study/loose-yaml.ts';
import { mushraPage } from '../support/studies.js';

const isValid = new Ajv({ strict: false, validateFormats: false }).compile(studyJsonSchema());

test('the JSON Schema accepts a config with every page type', () => {
  const text = readFileSync(new URL('../host/fixtures/every-page.yaml', import.meta.url), 'utf8');
  const mapsAsObjects = (_, value) => (value instanceof Map ? Object.fromEntries(value) : value);
  const config = JSON.parse(JSON.stringify(parseLooseYaml(text, 'config').value, mapsAsObjects));
  expect(isValid(config), JSON.stringify(isValid.errors)).toBe(true);
});

test('the JSON Schema flags a misspelt key, a wrong value and a missing reference', () => {
  const faults = [{}, { enableLoopin: true }, { randomize: 'maybe' }, { reference: undefined }];
  const studies = faults.map((fault) => ({ pages: [['random 1', mushraPage('a', fault)]] }));
  expect(studies.map((study) => isValid(study))).toEqual([true, false, false, false]);
});
