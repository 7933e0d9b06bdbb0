import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { UserError } from '../user-error.ts';

export interface YamlDocument {
  readonly value: unknown;
  /** The line of the field at `path`, or of the nearest one above it that exists. */
  lineOf(path: readonly PropertyKey[]): number;
}

function offsetOf(root: unknown, path: readonly PropertyKey[]): number {
  let node = root;
  let offset = 0;
  for (const key of path) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(key))
      : undefined;
    const marker: unknown = isSeq(node) ? node.items[Number(key)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}

export function parseYaml(text: string, file: string): YamlDocument {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const [fault] = document.errors;
  if (fault) {
    throw new UserError(
      `${file}, line ${lineCounter.linePos(fault.pos[0]).line}: ${fault.message}.`,
    );
  }
  try {
    return {
      value: document.toJS(),
      lineOf: (path) => lineCounter.linePos(offsetOf(document.contents, path)).line,
    };
  } catch (error) {
    throw new UserError(`${file}: ${(error as Error).message}.`, { cause: error });
  }
}
