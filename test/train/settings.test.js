import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toNumbers } from '../../src/cli/settings-from-flags.ts';
import { InputError } from '../../stimuli-gen/input-error.ts';
import { delayWarnings } from '../../stimuli-gen/network/delay-warnings.ts';
import { defaultDelays } from '../../stimuli-gen/train/delays.ts';
import { resolveSettings } from '../../stimuli-gen/train/settings.ts';

test("the defaults are the paper's recipe", () => {
  expect(resolveSettings({ size: 4 })).toEqual({
    objective: 'paper',
    feedback: 'orthogonal',
    engine: 'wasm',
    delays: [1499, 1889, 2381, 2999],
    sampleRate: 48_000,
    seed: 1,
    epochs: 20,
    gamma: 0.9999,
    bins: 480_000,
    batchSize: 2000,
    learningRate: 0.001,
    sparsityWeight: 1,
  });
  expect(resolveSettings({ size: 4, feedback: 'householder' }).epochs).toBe(30);
  expect(resolveSettings({ size: 4, feedback: 'scattering' }).epochs).toBe(30);
});

test('every size has distinct prime delays that sum to at least 6,000', () => {
  for (let size = 2; size <= 64; size++) {
    const delays = defaultDelays(size);
    const divisors = Array.from({ length: 100 }, (_, i) => i + 2);
    expect(delays).toHaveLength(size);
    expect(delayWarnings(delays)).toEqual([]);
    expect(delays.filter((delay) => divisors.some((divisor) => delay % divisor === 0))).toEqual([]);
    expect(delays.reduce((sum, delay) => sum + delay)).toBeGreaterThanOrEqual(6000);
  }
});

test.each([
  [{ delays: [809, 0] }, /^delays\[1\] is 0\. Give a whole number/],
  [{ delays: [809.5, 877] }, /^delays\[0\] is 809\.5\. Give a whole number/],
  [{ delays: [809] }, /^delays is a list of 1\. Give a list of 2 to 64/],
  [{ size: 65 }, /^size is 65\. Give a whole number of lines from 2 to 64/],
  [{}, /^size is missing/],
  [{ size: 4, delays: [3, 5] }, /^size is 4, but there are 2 delays/],
  [{ size: 4, gamma: 1 }, /^gamma is 1\. Give a gain per sample below 1/],
  [{ delays: [3, 500], gamma: 0.999999 }, /^gamma is 0\.999999, too close to 1/],
  [{ size: 4, feedback: 'hadamard' }, /^feedback is the text "hadamard"\. Give one of orthogonal/],
  [{ size: 4, maxSparsity: 0.2 }, /^maxSparsity has no meaning for the paper objective/],
  [{ size: 4, objective: 'modal', feedback: 'scattering' }, /^feedback scattering cannot be/],
  [{ size: 4, objective: 'modal', engine: 'tfjs' }, /^engine tfjs cannot run the modal/],
  [{ size: 4, epoch: 3 }, /^epoch is not a training setting/],
])('%j is refused by the name of its field', (request, message) => {
  expect(() => resolveSettings(request)).toThrow(message);
});

test('altered settings give an InputError, or settings that resolve to themselves', () => {
  const fields = [...Object.keys(resolveSettings({ size: 4 })), 'size', 'maxSparsity', 'toString'];
  const value = fc.oneof(fc.jsonValue(), fc.double(), fc.nat(70), fc.string().map(toNumbers));
  const property = fc.property(
    fc.dictionary(fc.constantFrom(...fields), value, { maxKeys: 2 }),
    (changes) => {
      let settings;
      try {
        settings = resolveSettings({ size: 4, ...changes });
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message.startsWith(error.path[0])).toBe(true);
        return;
      }
      expect(resolveSettings(settings)).toEqual(settings);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each(['809,877', '809, 877,', '809 877', ' [ 809; 877 ] '])('"%s" is two delays', (list) => {
  expect(toNumbers(list)).toEqual([809, 877]);
});

test('a gap in a list of delays is not skipped', () => {
  expect(toNumbers('809,,877')).toEqual([809, '', 877]);
});
