import type { Item } from './items.ts';

export const schemaFileName = 'study.schema.json';

/** What a paid listener shows to the platform that recruited them. */
export interface CompletionCodes {
  readonly finished: string;
  readonly screenedOut: string;
}

/** Quotes all that any YAML reader might take for something other than text. */
function quoted(text: string): string {
  const isPlain =
    /^[a-z][\w./+-]*$/i.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$/i.test(text);
  return isPlain ? text : `'${text.replaceAll("'", "''")}'`;
}

function indented(lines: readonly string[], spaces: number): string {
  return lines.map((line) => ' '.repeat(spaces) + line).join('\n');
}

function trialLines({ reference, stimuli }: Item, opening: readonly string[]): string[] {
  const keys = [
    ...opening,
    'showWaveform: true',
    'enableLooping: true',
    // A file under an anchor's name is that anchor.
    `createAnchor35: ${!stimuli.has('anchor35')}`,
    `createAnchor70: ${!stimuli.has('anchor70')}`,
    `reference: ${quoted(reference)}`,
    'stimuli:',
    ...[...stimuli].map(([condition, file]) => `  ${quoted(condition)}: ${quoted(file)}`),
  ];
  return ['- type: mushra', ...keys.map((line) => `  ${line}`)];
}

/** What a study gains for listeners whom nobody supervises. Each part is whole lines. */
function remoteParts({ finished, screenedOut }: CompletionCodes) {
  const ending = (code: string) => [
    `completionCode: ${code}`,
    `# redirect: https://app.prolific.com/submissions/complete?cc=${code}`,
  ];
  return {
    settings: `
# A listener's link must hold their id, as in ?PROLIFIC_PID=… or ?participant=…
oncePerParticipant: true
# quota: 30 # turns new listeners away once so many have finished

# The test ends early for whoever fails the headphone check, or twice rates the hidden reference
# below 80. They get a code of their own, so that you can pay them for their time.
screenOut:
  referenceBelow: 80
${indented(ending(screenedOut), 2)}
`,
    headphoneCheck: `
  - type: headphone_check
    name: Headphone check
`,
    ending: `${indented(ending(finished), 4)}\n`,
  };
}

/** The text of a study file that runs as it is and says what to edit. With codes, it is remote. */
export function draftStudy(name: string, items: readonly Item[], codes?: CompletionCodes): string {
  const remote = codes && remoteParts(codes);
  let trainingId = 'training';
  while (items.some(({ id }) => id === trainingId)) trainingId += '-page';
  const training = trialLines(items[0], [
    `id: ${trainingId}`,
    'name: Training',
    'content: Try the controls and get to know the sounds. These ratings do not count.',
    'training: true',
  ]);
  const trials = items.flatMap((item, index) =>
    trialLines(item, [
      `id: ${quoted(item.id)}`,
      'name: Rate the sounds',
      index === 0
        ? 'content: &task Rate the quality of each sound, compared with the reference.'
        : 'content: *task',
    ]),
  );
  return `# yaml-language-server: $schema=${schemaFileName}
# Listeners see testname and each page's name and content, but no ids, conditions or file names.
format: colorless-study
version: 1
testname: Listening test
testId: ${quoted(name)}
language: en # or de, fr, es, zh, ja
loudness: false # true matches the loudness of the sounds on each page
${remote?.settings ?? ''}
pages:
  - type: generic
    name: Welcome
    content: |
      <p>You will compare several versions of a sound with a reference and rate each one.
      One of them is the reference itself.</p>
      <p>Please use headphones in a quiet room.</p>

  # Put the wording that your institution asks for here.
  - type: consent
    name: Consent
    content: I take part of my own free will, and agree that my answers are stored for research.
    mustConsent: true
${remote?.headphoneCheck ?? ''}
  - type: volume
    name: Volume
    content: Set a comfortable volume, and keep it for the whole test.
    stimulus: ${quoted(items[0].reference)}
    defaultVolume: 0.5

  # A MUSHRA page adds the hidden reference and the low-pass anchors to its stimuli.
${indented(training, 2)}

  # Each listener gets these in a fresh order; "random 4" would give each four of them.
  # The text marked &task is repeated wherever *task stands.
  - - random
${indented(trials, 4)}

  - type: finish
    name: Thank you
    content: One last question.
${remote?.ending ?? ''}    questionnaire:
      - type: long_text
        name: remarks
        label: Did you notice anything that we should know?
        optional: true
`;
}
