const listOfNumbers = /\[\n[\s\d,.e+-]+\]/g;
const allpass = /\{\n\s*("delay": \d+,)\n\s*("gain": [\d.e+-]+)\n\s*\}/g;

/** Indented JSON with each list of numbers on one line, so that a matrix reads as one. */
export function formatJson(value: object): string {
  const joinLines = (list: string) => list.replace(/\s/g, '').replaceAll(',', ', ');
  const text = JSON.stringify(value, null, 2);
  return `${text.replace(listOfNumbers, joinLines).replace(allpass, '{ $1 $2 }')}\n`;
}
