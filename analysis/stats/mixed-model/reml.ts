import { group, mean, sum } from 'd3';
import { ascending } from '../sample.ts';
import { addOuter, dot, factorise, invertBlock, rowStart, type Triangle } from '../triangle.ts';
import { observationsIn, type Observation } from './observations.ts';

/** The variance of each random effect over the residual variance. */
export interface VarianceRatios {
  readonly listener: number;
  readonly item: number;
  readonly listenerByCondition: number;
}

/** The generalised least-squares fit at given variance ratios. */
export interface Solution {
  /** −2 times the restricted log-likelihood, with the residual variance at its best value. */
  readonly deviance: number;
  readonly residualVariance: number;
  /** The conditions' means, and their covariance matrix. */
  estimates(): { means: number[]; covariance: number[][] };
}

/**
 * The REML criterion of score ~ condition + (1|listener) + (1|item) + (1|listener:condition), as in
 * Bates et al. 2015, eq. 41. A cell is one listener's observations of one condition.
 *
 * The two effects that belong to a listener are removed in closed form, by Sherman and Morrison's
 * formula for each cell and then for each listener. What remains is a matrix with a row for each
 * item, one for each condition and one for the scores, however many listeners there are.
 * With `items` = 0 the items are ignored.
 */
export function remlSolver(
  listeners: readonly (readonly (readonly Observation[])[])[],
  items: number,
  conditions: number,
): (ratios: VarianceRatios) => Solution {
  const observations = observationsIn(listeners);
  const residualDf = observations.length - conditions;
  // Centred scores keep the sums of squares from cancelling.
  const centre = mean(observations, ({ score }) => score) ?? 0;
  const scoreRow = items + conditions;

  /** The columns of the matrix [items, conditions, score] in which these observations stand. */
  const columnsOf = (some: readonly Observation[]) => {
    const columns = new Set([scoreRow]);
    for (const { item, condition } of some) {
      if (items > 0) columns.add(item);
      columns.add(items + condition);
    }
    return new Int32Array(ascending([...columns]));
  };
  // Listeners who rated the same things share their rows but for the scores, and go in together.
  const layoutOf = (cells: readonly (readonly Observation[])[]) =>
    cells.map((cell) => `${cell[0].condition}:${cell.map(({ item }) => item).join()}`).join(' ');
  const panel = [...group(listeners, layoutOf).values()].map((alike) => ({
    copies: alike.length,
    columns: columnsOf(observationsIn([alike[0]])),
    cells: alike[0].map((cell, at) => {
      const sums = alike.map((cells) => sum(cells[at], ({ score }) => score - centre));
      const meanSum = sum(sums) / sums.length;
      const columns = columnsOf(cell);
      // The sum of the cell's rows: each item comes once, and its condition in every row.
      const values = new Float64Array(columns).map((column) =>
        column < items ? 1 : column < scoreRow ? cell.length : meanSum,
      );
      return {
        count: cell.length,
        columns,
        values,
        deviations: new Float64Array(sums.map((one) => one - meanSum)),
      };
    }),
  }));
  const products: Triangle = new Float64Array(rowStart(scoreRow + 1));
  const ofScores = products.subarray(rowStart(scoreRow));
  for (const { item, condition, score } of observations) {
    const column = items + condition;
    products[rowStart(column) + column]++;
    ofScores[column] += score - centre;
    ofScores[scoreRow] += (score - centre) ** 2;
    if (items === 0) continue;
    products[rowStart(item) + item]++;
    products[rowStart(column) + item]++;
    ofScores[item] += score - centre;
  }

  const removeCells = (ratio: number) => {
    const matrix = products.slice();
    const totals = new Float64Array(scoreRow + 1);
    let logDeterminant = 0;
    const weighted = panel.map(({ copies, columns, cells }) => {
      for (const column of columns) totals[column] = 0;
      const deviations = new Float64Array(copies);
      let count = 0;
      for (const cell of cells) {
        const weight = 1 / (1 + ratio * cell.count);
        addOuter(matrix, cell.columns, cell.values, -copies * ratio * weight);
        matrix[matrix.length - 1] -= ratio * weight * dot(cell.deviations, cell.deviations);
        for (let at = 0; at < cell.columns.length; at++)
          totals[cell.columns[at]] += weight * cell.values[at];
        for (let at = 0; at < copies; at++) deviations[at] += weight * cell.deviations[at];
        count += weight * cell.count;
        logDeterminant -= copies * Math.log(weight);
      }
      const values = new Float64Array(columns.length);
      for (let at = 0; at < columns.length; at++) values[at] = totals[columns[at]];
      return { copies, count, columns, values, squares: dot(deviations, deviations) };
    });
    return { ratio, matrix, weighted, logDeterminant };
  };
  // Removing the cells is the costliest step, and runs of calls share their ratio.
  let withoutCells: ReturnType<typeof removeCells> | undefined;

  return (ratios) => {
    if (withoutCells?.ratio !== ratios.listenerByCondition) {
      withoutCells = removeCells(ratios.listenerByCondition);
    }
    const matrix = withoutCells.matrix.slice();
    let { logDeterminant } = withoutCells;
    for (const { copies, count, columns, values, squares } of withoutCells.weighted) {
      const weight = ratios.listener / (1 + ratios.listener * count);
      addOuter(matrix, columns, values, -copies * weight);
      matrix[matrix.length - 1] -= weight * squares;
      logDeterminant += copies * Math.log1p(ratios.listener * count);
    }
    const itemScale = Math.sqrt(ratios.item);
    for (let row = 0; row <= scoreRow; row++) {
      const start = rowStart(row);
      const scale = row < items ? ratios.item : itemScale;
      for (let column = 0; column <= row && column < items; column++) {
        matrix[start + column] *= scale;
      }
      if (row < items) matrix[start + row] += 1;
    }
    factorise(matrix, scoreRow + 1);
    for (let row = 0; row < scoreRow; row++) {
      logDeterminant += 2 * Math.log(matrix[rowStart(row) + row]);
    }

    const residualVariance = matrix[matrix.length - 1] ** 2 / residualDf;
    return {
      deviance: logDeterminant + residualDf * (1 + Math.log(2 * Math.PI * residualVariance)),
      residualVariance,
      estimates() {
        const inverse = invertBlock(matrix, items, conditions);
        const rotatedScores = matrix.subarray(rowStart(scoreRow) + items, matrix.length - 1);
        return {
          means: inverse.map((column) => centre + dot(column, rotatedScores)),
          covariance: inverse.map((a) => inverse.map((b) => residualVariance * dot(a, b))),
        };
      },
    };
  };
}
