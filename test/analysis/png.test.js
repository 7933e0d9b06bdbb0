import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fontsFor } from '../../analysis/print/fonts.ts';
import { toPng } from '../../analysis/print/png.ts';

test('a PNG holds each pixel in its place, as RGB on white', async () => {
  const dots = [
    [0, 0, '#010203'],
    [1, 0, '#040506'],
    [0, 1, '#070809'],
    [7, 2, '#0a0b0c'],
  ];
  const rects = dots.map(
    ([x, y, fill]) => `<rect x="${x}" y="${y}" width="1" height="1" fill="${fill}"/>`,
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="3">${rects.join('')}</svg>`;
  const png = Buffer.from(await toPng(svg, 96, await fontsFor('')));
  const white = (pixels) => Array(3 * pixels).fill(255);
  expect([png.readUInt32BE(16), png.readUInt32BE(20), png[24], png[25]]).toEqual([8, 3, 8, 2]);
  expect([...inflateSync(png.subarray(png.indexOf('IDAT') + 4))]).toEqual([
    ...[0, 1, 2, 3, 4, 5, 6, ...white(6)],
    ...[0, 7, 8, 9, ...white(7)],
    ...[0, ...white(7), 10, 11, 12],
  ]);
});
