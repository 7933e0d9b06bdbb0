// What listeners read. Nothing here may tell them what the conditions are.
import type { SectionDesign } from './design.ts';

function html(...paragraphs: string[]): string {
  return paragraphs.map((text) => `<p>${text}</p>`).join('\n');
}

export const similarityLabels = [
  'Very different',
  'Different',
  'Somewhat similar',
  'Similar',
  'Very similar',
];

export function welcome(parts: number, hasTraining: boolean): string {
  const layout = parts > 1 ? `The test has ${parts} parts.` : 'The test has one part.';
  const practice = `${parts > 1 ? 'Each' : 'It'} begins with a practice page that does not count.`;
  return html(
    'Thank you for taking part. You will hear artificial reverberation and judge its <b>tone color</b>. Some sounds are smooth and even. Others ring, buzz or sound metallic.',
    'On each page you compare several sounds with a reference and rate how similar each is to it. We want your own impression: you are not being tested.',
    `${layout} ${hasTraining ? practice : ''}`.trim(),
    'Please use good <b>headphones</b> in a quiet room, and turn off any sound effects of your device.',
  );
}

export const consent = html(
  'Taking part is voluntary. You can take a break or stop at any time, without giving a reason.',
  'We store your ratings and comments, how you used each page, and your answers to a few questions at the end. We do not ask for your name. The results are used for research and may be published in a form that does not identify you.',
  'You set the volume yourself. Stop if a sound is uncomfortable.',
);

export function volume(hasTraining: boolean): string {
  return html(
    'Put on your headphones and start with your device turned down. This sound has the strongest peaks of the test. Play it, and raise the volume until it is clear but comfortable.',
    `${hasTraining ? 'You can still adjust it on the first practice page. After that' : 'After this page'}, please leave the volume of your device as it is.`,
  );
}

function kindOfSound({ decay, programmes }: SectionDesign) {
  if (decay.t60 === Infinity) {
    return {
      name: 'Steady sounds',
      hint: 'These sounds are a steady hiss that does not die away. Listen for tones, ringing or a metallic quality in the hiss.',
    };
  }
  if (programmes[0].recording) {
    return {
      name: 'Recordings',
      hint: 'You will hear recordings with reverberation. Listen for ringing or a metallic quality, most of all in the pauses and as the sound dies away.',
    };
  }
  return typeof decay.t60 === 'number'
    ? {
        name: 'Fading sounds',
        hint: 'These sounds start suddenly and die away. Listen for ringing or a metallic quality as they fade.',
      }
    : {
        name: 'Room sounds',
        hint: 'These sounds are like a clap in a room, where some pitches die away sooner than others. Listen for ringing or a metallic quality as they fade.',
      };
}

export function introduction(section: SectionDesign, pages: number) {
  const { name, hint } = kindOfSound(section);
  const twin = section.early
    ? 'a copy of the reference'
    : 'made in the same way as the reference, though it is not an exact copy';
  const content = html(
    hint,
    'Rate how similar each sound is to the reference <b>in tone color</b>. Ignore differences in loudness and in fine detail.',
    `On every page, one of the sounds is ${twin}. Give <b>100</b> to the sound that is most like the reference. More than one sound may get 100.`,
    `This part has ${pages} ${pages === 1 ? 'page' : 'pages'} to rate.`,
  );
  return { name, content };
}

export const trial = html(
  'How similar is each sound to the reference in tone color? Give 100 to the most similar.',
);

export function practice(setsVolume: boolean): string {
  return html(
    'This page does not count. Play the reference, then play each sound and move its slider to show how similar it is in tone color. Switch back and forth as often as you like. Give 100 to the most similar.',
    ...(setsVolume ? ['<b>This is your last chance to adjust the volume.</b>'] : []),
  );
}

function choices(...labels: string[]) {
  return labels.map((label) => ({ value: label.toLowerCase(), label }));
}

export const questions = [
  { type: 'number', name: 'age', label: 'Your age in years', min: 1, max: 120, optional: true },
  {
    type: 'likert',
    name: 'hearing_impairment',
    label: 'Do you have a hearing impairment?',
    response: choices('No', 'Yes', 'Not sure'),
    optional: true,
  },
  {
    type: 'likert',
    name: 'earlier_tests',
    label: 'How many listening tests have you taken before?',
    response: choices('None', 'One or two', 'More'),
  },
  { type: 'text', name: 'headphones', label: 'Which headphones did you use?', optional: true },
  {
    type: 'long_text',
    name: 'remarks',
    label: 'Is there anything else you would like to tell us?',
    optional: true,
  },
];

export const finish = html('That was the last question. Press Finish to complete the test.');
