import { expect, test } from 'vitest';
import { encodeWav } from '../../stimuli-gen/audio/encode-wav.ts';
import { chirps } from '../audio/chirps.js';
import { atPage, button, hear, openPage } from '../support/listener-page.js';
import { serve } from '../support/server.js';
import { writeFiles, writeStudy } from '../support/studies.js';

/** Makes the browser's stereo device pass for one with eight outputs. */
function attachEightOutputs() {
  const { prototype } = AudioDestinationNode;
  Object.defineProperty(prototype, 'maxChannelCount', { value: 8 });
  Object.defineProperty(prototype, 'channelCount', {
    set(count) {
      window.opened = { count, destination: this };
    },
  });
}

test('a device with too few outputs is refused before the first page, until there is another', async () => {
  const trial = { type: 'mushra', reference: 'six.wav', stimuli: { same: 'six.wav' } };
  const study = writeStudy({ pages: [{ type: 'generic' }, trial] });
  const server = await serve(writeFiles(study, { 'six.wav': encodeWav(chirps(48000, 6)) }));
  const page = await openPage(server.url);
  await button(page, 'Start').click();
  await page.getByText('a sound device with 6 channels, but the one in use has 2').waitFor();
  expect(await page.getByRole('button').count()).toBe(0);

  await page.addInitScript(attachEightOutputs);
  await page.reload();
  await button(page, 'Next').click();
  await atPage(page, 2);
  await hear(page, 'Reference');
  const opened = () => [window.opened.count, window.opened.destination.channelInterpretation];
  expect(await page.evaluate(opened)).toEqual([8, 'discrete']);
});
