import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';

function numberParser(kind: string, fits: (value: number) => boolean, min: number, max: number) {
  return (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!(fits(value) && value >= min && value <= max)) {
      throw new InvalidArgumentError(`Give ${kind} from ${min} to ${max}.`);
    }
    return value;
  };
}

export function integerBetween(min: number, max: number) {
  return numberParser('a whole number', Number.isInteger, min, max);
}

export function numberBetween(min: number, max: number) {
  return numberParser('a number', Number.isFinite, min, max);
}

export function seedOption(): Option {
  return new Option('--seed <S>', 'seed of every random draw').argParser(
    integerBetween(0, 2 ** 31 - 1),
  );
}

export function jobsOption(): Option {
  return new Option('--jobs <J>', 'threads to train on')
    .argParser(integerBetween(1, 256))
    .default(availableParallelism(), 'one for each core');
}

export function includeSimulatedOption(): Option {
  return new Option('--include-simulated', 'also use the sessions that simulate made');
}

/** The closing lines of a command's help. */
export function examples(...commands: string[]): string {
  const heading = commands.length > 1 ? 'Examples' : 'Example';
  return `\n${heading}:\n${commands.map((command) => `  colorless ${command}`).join('\n')}`;
}
