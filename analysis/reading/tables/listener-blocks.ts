import { max, min, pairs, rollup } from 'd3';

/** A page as one listener submitted it. */
export interface SubmittedPage {
  readonly line: number;
  readonly trial: string;
  /** The listener's questionnaire answers, joined. */
  readonly answers: string;
}

export type PageRun = readonly SubmittedPage[];

function splitWhere(
  pages: PageRun,
  starts: (page: SubmittedPage, before: SubmittedPage) => boolean,
) {
  const blocks: SubmittedPage[][] = [];
  pages.forEach((page, index) => {
    if (index === 0 || starts(page, pages[index - 1])) blocks.push([]);
    blocks[blocks.length - 1].push(page);
  });
  return blocks;
}

const tally = (block: PageRun) =>
  rollup(
    block,
    (same) => same.length,
    (page) => page.trial,
  );

function haveSameTrials(blocks: readonly PageRun[]): boolean {
  return (
    new Set(
      blocks.map((block) =>
        block
          .map((page) => page.trial)
          .sort()
          .join('\0'),
      ),
    ).size === 1
  );
}

/** Cuts every run into blocks of `size`, unless one of them leaves a remainder. */
function cutEvenly(runs: readonly PageRun[], size: number): PageRun[] | undefined {
  if (!runs.every((run) => run.length % size === 0)) return undefined;
  return runs.flatMap((run) =>
    Array.from({ length: run.length / size }, (_, at) => run.slice(at * size, (at + 1) * size)),
  );
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** The listeners of a design in which everybody had the same pages, repeated ones included. */
function completeDesign(pages: PageRun, runs: readonly PageRun[]): readonly PageRun[] | undefined {
  if (runs.length > 2 && haveSameTrials(runs)) return runs;
  const listeners = [...tally(pages).values()].reduce(greatestCommonDivisor);
  const blocks = cutEvenly(runs, pages.length / listeners);
  return listeners > 1 && blocks && haveSameTrials(blocks) ? blocks : undefined;
}

/** Starts a listener wherever a trial comes more often than anybody is known to have had it. */
function cutAtRepeats(runs: readonly PageRun[]): PageRun[] {
  const fewest = rollup(
    runs.flatMap((run) => [...tally(run)]),
    (counts) => min(counts, ([, count]) => count),
    ([trial]) => trial,
  );
  return runs.flatMap((run) => {
    const seen = new Map([[run[0].trial, 1]]);
    return splitWhere(run, ({ trial }) => {
      const starts = seen.get(trial) === (runs.length > 2 ? fewest.get(trial) : 1);
      if (starts) seen.clear();
      seen.set(trial, (seen.get(trial) ?? 0) + 1);
      return starts;
    });
  });
}

/** A page just before a cut could as well be the next listener's, unless they have it too. */
function firstDoubtfulPage(blocks: readonly PageRun[]): SubmittedPage | undefined {
  return pairs(blocks)
    .map(([before, after]) => ({ last: before[before.length - 1], after }))
    .find(
      ({ last, after }) =>
        last.answers === after[0].answers && after.every(({ trial }) => trial !== last.trial),
    )?.last;
}

/** The listeners of a design that gave each a subset of one size. */
function equalSubsets(runs: readonly PageRun[], cutBlocks: readonly PageRun[]) {
  // Most runs of equal answers are one listener, so their length may show the size.
  const shortest = min(runs, (run) => run.length) ?? 0;
  const lone = runs.filter((run) => run.length === shortest).length;
  const shown = lone > 2 && 2 * lone > runs.length ? cutEvenly(runs, shortest) : undefined;
  if (shown) return shown;
  // Otherwise it is the largest at which nobody has a trial twice. Pairs would fit by chance.
  const longest = max(cutBlocks, (block) => block.length) ?? 0;
  for (let size = longest; size >= (longest > 4 && shortest > 2 ? 3 : 2); size--) {
    const blocks = cutEvenly(runs, size);
    if (blocks?.every((block) => tally(block).size === size)) return blocks;
  }
  return undefined;
}

/**
 * Tells listeners apart in a file without session ids, where each one's pages are a block and
 * two may have given the same answers. `rival` is a less likely reading. `doubt` is a page that
 * could as well belong to the next listener.
 */
export function listenerBlocks(pages: PageRun): {
  blocks: readonly PageRun[];
  rival?: readonly PageRun[];
  doubt?: SubmittedPage;
} {
  const runs = splitWhere(pages, (page, before) => page.answers !== before.answers);
  const complete = completeDesign(pages, runs);
  if (complete) return { blocks: complete };
  const blocks = cutAtRepeats(runs);
  const trials = tally(pages).size;
  const mostRatedAll =
    2 * blocks.filter((block) => tally(block).size === trials).length > blocks.length;
  const subsets = mostRatedAll ? undefined : equalSubsets(runs, blocks);
  if (!subsets) return { blocks, doubt: firstDoubtfulPage(blocks) };
  // One configuration gives everybody as many pages, so subsets of one size are the likelier.
  const agree = blocks.every((block) => block.length === subsets[0].length);
  return { blocks: subsets, rival: agree ? undefined : blocks };
}
