import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseNetwork } from '../../stimuli-gen/network/network-file.ts';

export const feedbackTypes = ['orthogonal', 'householder', 'scattering'];

export function fixturePath(name) {
  return fileURLToPath(new URL(`fixtures/${name}.json`, import.meta.url));
}

export function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8'));
}

/** A small trained network, as version 1 of the format stores it. */
export function storedContent(type) {
  return readJson(fixturePath(`version-1-${type}`));
}

export function storedNetwork(type) {
  return parseNetwork(storedContent(type));
}

export function diagonal(entries) {
  return entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));
}

export const hadamard = [
  [0.5, 0.5, 0.5, 0.5],
  [0.5, -0.5, 0.5, -0.5],
  [0.5, 0.5, -0.5, -0.5],
  [0.5, -0.5, -0.5, 0.5],
];

export function matrixNetwork(delays, matrix, changes = {}) {
  return {
    sampleRate: 48_000,
    delays,
    inputGains: delays.map((_, line) => 1 + line / 3),
    outputGains: delays.map((_, line) => Math.cos(line)),
    feedback: { type: 'orthogonal', matrix },
    ...changes,
  };
}
