const listOfNumbers = /\[\n[\s\d,.e+-]+\]/g;

/** Indented JSON with each list of numbers on one line, so that a matrix reads as one. */
export function formatJson(value: object): string {
  const joinLines = (list: string) => list.replace(/\s/g, '').replaceAll(',', ', ');
  return `${JSON.stringify(value, null, 2).replace(listOfNumbers, joinLines)}\n`;
}
