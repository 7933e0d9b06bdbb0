import { resolveSettings, type TrainingSettings } from '../../stimuli-gen/train/index.ts';
import { isInputError, UserError } from '../lib/user-error.ts';

/** Text that is no number stays text, so that the complaint can quote it. */
function toNumber(text: string): number | string {
  return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
}

/** Takes a list as people paste it: `809,877`, `809 877` or the paper's `[809, 877]`. */
export function toNumbers(list: string): (number | string)[] {
  return list
    .replace(/^\s*\[|[\s,;]*\]?\s*$/g, '')
    .trim()
    .split(/\s*[,;]\s*|\s+/)
    .map(toNumber);
}

type FlagNames = Readonly<Record<string, string | undefined>>;

/** Makes a complaint about a setting name its flag. Any other error comes back as it is. */
export function explainByFlag(error: unknown, oddFlagNames: FlagNames = {}): unknown {
  if (!isInputError(error) || error.path.length === 0) return error;
  const field = String(error.path[0]);
  const flag =
    oddFlagNames[field] ?? `--${field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  const message =
    error.path.length === 1 ? error.message.replace(field, flag) : `${flag}: ${error.message}`;
  return new UserError(message, { cause: error });
}

export function settingsFromFlags(
  flags: Readonly<Record<string, unknown>>,
  oddFlagNames?: FlagNames,
): TrainingSettings {
  const request = Object.entries(flags).map(([field, value]) => {
    if (typeof value !== 'string') return [field, value];
    return [field, field === 'delays' ? toNumbers(value) : toNumber(value)];
  });
  try {
    return resolveSettings(Object.fromEntries(request));
  } catch (error) {
    throw explainByFlag(error, oddFlagNames);
  }
}
