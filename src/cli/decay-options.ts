import { InvalidArgumentError, Option } from 'commander';

// Counts and ranges are checked by the library.
function parseT60(text: string): number | number[] {
  if (/^\s*inf(inity)?\s*$/i.test(text)) return Infinity;
  const times = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (times.some(Number.isNaN)) {
    throw new InvalidArgumentError(
      'Give seconds as in 1.5, eight of them separated by commas, or inf.',
    );
  }
  return times.length === 1 ? times[0] : times;
}

export function t60Option(): Option {
  const description =
    'decay time: one, inf for lossless, or eight for the octaves from 63 Hz to 8 kHz (eleven with 12.5, 16 and 19 kHz)';
  return new Option('--t60 <seconds>', description).argParser(parseT60).conflicts('room');
}

export function roomOption(): Option {
  return new Option(
    '--room <file>',
    "match the decay times and levels of a room's impulse response",
  );
}

export function stereoOption(): Option {
  return new Option('--stereo', 'take a left and a right output from the network');
}
