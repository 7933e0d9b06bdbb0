import { isDeepStrictEqual } from 'node:util';
import { isAlias, isMap, isNode, isScalar, isSeq, type Node, type YAMLMap } from 'yaml';
import { maxDepth, refusal, repeatedKey, tooDeep } from './yaml-refusals.ts';

export type YamlPath = readonly (string | number)[];

/** Where a kind of file departs from plain YAML values. */
export interface YamlDialect {
  /** Whether a number or boolean here is given as the text that was written. */
  keepsText?(path: YamlPath): boolean;
  /** Whether a mapping here is given as a Map, in which numeric keys keep their order. */
  keepsOrder?(path: YamlPath): boolean;
  /** If present, a key may be repeated with the same value. */
  onHarmlessRepeat?(key: string, line: number, firstLine: number): void;
}

interface YamlOrigin {
  readonly file: string;
  readonly dialect: YamlDialect;
  lineOf(node: unknown): number;
}

/** A value counts 1, and a text 1 more for every ten characters. */
const maxExpandedSize = 500_000;

/** A key as it was written, so that `01` and `1` are two keys. */
export function keyText(key: unknown): string | undefined {
  return isScalar(key) ? (key.source ?? String(key.value)) : undefined;
}

/** Turns a parsed document into plain values, within limits on nesting and on aliases. */
export function yamlValue(root: unknown, { file, dialect, lineOf }: YamlOrigin): unknown {
  const anchors = new Map<string, Node>();
  const targets = new Map<Node, Node>();
  const aliasesInUse: Node[] = [];
  let expandedSize = 0;

  function convert(node: unknown, path: YamlPath): unknown {
    if (!isNode(node)) return null;
    const refuse = (sentences: string) => refusal(file, lineOf(aliasesInUse[0] ?? node), sentences);
    if (path.length + aliasesInUse.length > maxDepth) throw refuse(tooDeep);
    if (aliasesInUse.length > 0) {
      expandedSize += 1 + (isScalar(node) ? String(node.value).length / 10 : 0);
      if (expandedSize > maxExpandedSize) {
        throw refuse('aliases expand to over 500,000 values or 5 MB. Use fewer of them.');
      }
    } else if (node.anchor) anchors.set(node.anchor, node);

    if (isAlias(node)) {
      const target = targets.get(node) ?? anchors.get(node.source);
      if (!target) {
        throw refuse(
          `"*${node.source}" refers to no anchor above. If it is text, put it in quotes.`,
        );
      }
      if (aliasesInUse.includes(node)) throw refuse(`"*${node.source}" holds itself. Remove it.`);
      targets.set(node, target);
      aliasesInUse.push(node);
      const value = convert(target, path);
      aliasesInUse.pop();
      return value;
    }
    if (isSeq(node)) return node.items.map((item, index) => convert(item, [...path, index]));
    if (isMap(node)) {
      const entries = entriesOf(node, path);
      return dialect.keepsOrder?.(path) ? entries : Object.fromEntries(entries);
    }
    return node.value !== null && dialect.keepsText?.(path) ? node.source : node.value;
  }

  function mergedEntries(node: unknown, path: YamlPath, line: number): [string, unknown][] {
    return (isSeq(node) ? node.items : [node]).flatMap((item) => {
      const value = convert(item, path);
      if (value instanceof Map) return [...value];
      if (value && typeof value === 'object' && !Array.isArray(value)) return Object.entries(value);
      throw refusal(file, line, '"<<" merges mappings only. Give it an alias of one.');
    });
  }

  function entriesOf(map: YAMLMap, path: YamlPath): Map<string, unknown> {
    const entries = new Map<string, unknown>();
    const lines = new Map<string, number>();
    for (const pair of map.items) {
      const [key, line] = [keyText(pair.key), lineOf(pair.key ?? map)];
      if (key === undefined) throw refusal(file, line, 'a key must be text. Put it in quotes.');
      if (key === '<<' && isScalar(pair.key) && pair.key.type === 'PLAIN') {
        for (const [name, value] of mergedEntries(pair.value, path, line)) {
          if (!entries.has(name)) entries.set(name, value);
        }
        continue;
      }
      const value = convert(pair.value, [...path, key]);
      const firstLine = lines.get(key);
      if (firstLine !== undefined) {
        if (!dialect.onHarmlessRepeat || !isDeepStrictEqual(value, entries.get(key))) {
          throw refusal(file, line, repeatedKey(key, firstLine));
        }
        dialect.onHarmlessRepeat(key, line, firstLine);
      }
      entries.set(key, value);
      lines.set(key, firstLine ?? line);
    }
    return entries;
  }

  return convert(root, []);
}
