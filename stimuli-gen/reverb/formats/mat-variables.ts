// Takes vectors and matrices out of a .mat file, with errors that name the variable.
import { InputError } from '../../input-error.ts';
import type { Matrix } from '../../network/network.ts';
import type { MatVariables } from './decode-mat.ts';
import type { MatArray } from './mat-file.ts';

/** Far more than a network has lines, so that its own limits give the message. */
const longestVector = 1000;

export function arrayOf(variables: MatVariables, name: string): MatArray {
  const array = variables.get(name);
  if (array) return array;
  const cause = array === null ? 'is not an array of real numbers' : 'is missing';
  throw new InputError(`${name} ${cause}. Save the network again with it.`);
}

function wrongShape(name: string, { shape }: MatArray, wanted: string): InputError {
  return new InputError(`${name} is ${shape.join(' × ')}. Give ${wanted}.`);
}

/** Reads a row or a column, of any length unless one is given. */
export function vectorOf(variables: MatVariables, name: string, length?: number): number[] {
  const array = arrayOf(variables, name);
  const { shape, values } = array;
  const wanted = length ?? Math.min(values.length, longestVector);
  if (values.length === wanted && shape.includes(wanted)) return Array.from(values);
  const vector = length === undefined ? 'a vector' : `a vector of ${length}`;
  throw wrongShape(name, array, `${vector}, as a network here has one input and one output`);
}

/** The matrices along the third dimension, each row-major. */
export function matricesOf(
  variables: MatVariables,
  name: string,
  rows: number,
  columns: number,
  count = 1,
): Matrix[] {
  const array = arrayOf(variables, name);
  const { shape, values } = array;
  if (shape[0] !== rows || shape[1] !== columns || values.length !== rows * columns * count) {
    throw wrongShape(name, array, [rows, columns, ...(count > 1 ? [count] : [])].join(' × '));
  }
  const indices = (length: number) => [...Array(length).keys()];
  return indices(count).map((page) =>
    indices(rows).map((row) =>
      indices(columns).map((column) => values[row + rows * (column + columns * page)]),
    ),
  );
}
