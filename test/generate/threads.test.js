import { expect, test } from 'vitest';
import { InputError } from '../../stimuli-gen/input-error.ts';
import { withThreads } from '../../stimuli-gen/thread-pool.ts';
import { parseNetwork } from '../../stimuli-gen/network/network-file.ts';
import { denseNetwork } from '../support/reverbs.js';

test('a refusal on a thread comes back as an InputError with its field, and ends the calls that wait', async () => {
  const faulty = {
    format: 'colorless-network',
    version: 1,
    ...denseNetwork('orthogonal'),
    sampleRate: 1,
  };
  const failure = await withThreads(1, (onThread) =>
    Promise.all([1, 2, 3, 4].map(() => onThread('network/network-file.js', parseNetwork, faulty))),
  ).catch((error) => error);
  expect(failure).toBeInstanceOf(InputError);
  expect(failure).toMatchObject({
    message: expect.stringMatching(/^sampleRate is 1/),
    path: ['sampleRate'],
  });
});
