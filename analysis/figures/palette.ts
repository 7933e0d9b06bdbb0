export const ink = '#1a1a1a';
export const mutedInk = '#5c5c5c';
export const gridColor = '#e2e2e2';

/** Okabe and Ito's colour-blind-safe colours, then four of Paul Tol's muted ones. */
const colors = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#332288',
  '#999933',
  '#882255',
  '#44aa99',
];

export function seriesColor(index: number): string {
  return colors[index % colors.length];
}

/** A colour thinned with white: `strength` 1 is the colour itself. */
export function tint(color: string, strength: number): string {
  const channels = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  const thinned = channels.map((channel) => Math.round(255 - (255 - channel) * strength));
  return `#${thinned.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
