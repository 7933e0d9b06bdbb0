// The predicted rating against the paper's listeners: node dist/bench/predictor.js [DATA [FIGURE.svg]]
// DATA holds rated-networks/ (expected.csv and the files it names), paper-ratings/ and rooms/.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { cross, least, range } from 'd3';
import { mean, rootMeanSquare, sampleCorrelation } from 'simple-statistics';
import { lineChart } from '../analysis/figures/line-chart.ts';
import { decodeAudio } from '../stimuli-gen/audio/decode.ts';
import { predictRating, type Coloration } from '../stimuli-gen/measure/coloration/coloration.ts';
import {
  networkColoration,
  prototypeColoration,
} from '../stimuli-gen/measure/coloration/network-coloration.ts';
import { responseColoration } from '../stimuli-gen/measure/response-coloration.ts';
import { parseNetwork } from '../stimuli-gen/network/network-file.ts';
import { schroederResponse } from '../stimuli-gen/recipe/schroeder.ts';
import { impulseResponse } from '../stimuli-gen/reverb/render.ts';
import { defaultDelays } from '../stimuli-gen/train/delays.ts';

const [folder = '../shared/data', figureFile] = process.argv.slice(2);
if (!existsSync(join(folder, 'rated-networks'))) {
  console.log(`Skipped: ${folder} does not hold the rated networks.`);
  process.exit(0);
}
const read = (...path: string[]) => readFileSync(join(folder, ...path));
const readTable = (...path: string[]) =>
  parse<Record<string, string>>(read(...path), { columns: true, delimiter: [',', ';'] });
const sampleRate = 48_000;
const paperHall = [2.584, 2.764, 2.512, 2.362, 2.364, 2.104, 1.763, 1.21];

const { kept } = JSON.parse(String(read('paper-ratings', 'expected.json'))).screening;
const ratings = readTable('paper-ratings', 'mushra.csv').filter((row) =>
  kept.includes(row.session_uuid),
);
function heardIn(trial: RegExp, condition: string): number {
  const own = ratings.filter(
    (row) => trial.test(row.trial_id) && row.rating_stimulus === condition,
  );
  return mean(own.map((row) => Number(row.rating_score)));
}

function measured<Kind extends Coloration>(coloration: Kind | null): Kind {
  if (!coloration) throw new Error('A rated sound has no prediction.');
  return coloration;
}
const ratingOf = (response: Float32Array) =>
  measured(responseColoration({ sampleRate, channels: [response] })).predictedRating;

/** The scattering networks are stored as lossless responses. */
async function measureRow({ file, trial, condition, section }: Record<string, string>) {
  const t60 = section === 'lossless' ? Infinity : 2;
  const bytes = read('rated-networks', file);
  const network = file.endsWith('.json') ? parseNetwork(JSON.parse(String(bytes))) : undefined;
  const coloration = network
    ? networkColoration(network, t60)
    : prototypeColoration((await decodeAudio(bytes)).channels[0], sampleRate, t60);
  const heard = heardIn(new RegExp(trial), condition);
  return { ...measured(coloration), network, trial, condition, section, size: trial[1], heard };
}
const rows = await Promise.all(readTable('rated-networks', 'expected.csv').map(measureRow));

function fitScales(fitted: typeof rows) {
  const grid = cross(range(2, 8, 0.02), range(0.1, 1, 0.005), (ringing, grain) => ({
    ringing,
    grain,
  }));
  return least(grid, (scales) =>
    rootMeanSquare(fitted.map((row) => predictRating(row, scales) - row.heard)),
  );
}
const leftOut = ['4', '6', '8'].flatMap((size) => {
  const scales = fitScales(rows.filter((row) => row.size !== size));
  return rows
    .filter((row) => row.size === size)
    .map((row) => ({ ...row, predictedRating: predictRating(row, scales) }));
});
const homogeneous = rows.filter(({ section }) => section === 'homogeneous');
const tests = {
  Lossless: leftOut.filter(({ section }) => section === 'lossless'),
  'Homogeneous decay': leftOut.filter(({ section }) => section === 'homogeneous'),
  'Frequency-dependent decay': homogeneous.map((row) => ({
    ...row,
    heard: heardIn(new RegExp(row.trial.replace('_HL', '_LY')), row.condition),
  })),
};

console.log(`Fitted to all ${rows.length} rows:`, fitScales(rows));
console.log('\n| Test | Rows | r | RMS error |\n| --- | --: | --: | --: |');
for (const [name, own] of Object.entries({ 'Each size left out': leftOut, ...tests })) {
  const r = sampleCorrelation(
    own.map((row) => row.predictedRating),
    own.map((row) => row.heard),
  );
  const error = rootMeanSquare(own.map((row) => row.predictedRating - row.heard));
  console.log(`| ${name} | ${own.length} | ${r.toFixed(2)} | ${error.toFixed(1)} |`);
}

console.log('\nThe Schroeder anchor at T60 = 2 s, rebuilt from its description:');
for (const size of [4, 6, 8]) {
  const response = schroederResponse(defaultDelays(size), { t60: 2 }, 3 * sampleRate, sampleRate);
  const heard = heardIn(new RegExp(`N${size}.*_HL`), 'C6');
  console.log(`N = ${size}: predicted ${ratingOf(response).toFixed(0)}, heard ${heard.toFixed(0)}`);
}

console.log("\nThe largest difference between a network's rating and its rendering's:");
for (const [name, decay] of Object.entries({ 'T60 = 2 s': { t60: 2 }, Hall: { t60: paperHall } })) {
  const differences = homogeneous.flatMap(({ network, predictedRating }) =>
    network
      ? Math.abs(ratingOf(impulseResponse(network, decay, 4 * sampleRate)) - predictedRating)
      : [],
  );
  console.log(
    `${name}: ${Math.max(...differences).toFixed(1)} among ${differences.length} networks`,
  );
}

console.log(
  '\n| Room | Ringing | Grain | Lumpiness | Predicted |\n| --- | --: | --: | --: | --: |',
);
for (const file of readdirSync(join(folder, 'rooms'))) {
  const room = measured(responseColoration(await decodeAudio(read('rooms', file))));
  const terms = [room.ringing, room.grain, room.lumpiness].map((term) => term.toFixed(2));
  console.log(`| ${file} | ${terms.join(' | ')} | ${room.predictedRating.toFixed(0)} |`);
}

if (figureFile) {
  const series = Object.entries(tests).map(([name, own]) => ({
    name,
    style: 'points' as const,
    points: own.map((row) => [row.predictedRating, row.heard] as const),
  }));
  const equality = {
    name: 'Equal',
    dashed: true,
    points: [
      [0, 0],
      [100, 100],
    ],
  } as const;
  const svg = lineChart({
    title: 'Heard against predicted ratings',
    x: { label: 'Predicted rating', domain: [0, 100] },
    y: { label: 'Mean rating of 11 listeners', domain: [0, 100] },
    series: [...series, equality],
    height: 360,
  });
  writeFileSync(figureFile, svg);
}
