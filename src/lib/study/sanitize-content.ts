import type { Element, Parents } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { sanitize } from 'hast-util-sanitize';
import { toHtml } from 'hast-util-to-html';
import {
  addressProtocols,
  allowedAttributes,
  allowedTags,
  contentSchema,
  strippedTags,
} from './allowed-html.ts';

/** Gives the URL under which a file is served, or null if it is not. */
type LinkFile = (path: string) => string | null;

/** Without style sheets and scripts these do nothing, so their loss is not worth a warning. */
const inertAttributes = /^(?:id|name|className|data[A-Z].*)$/;

function filePathOf(address: string): string {
  const path = address.replace(/[?#].*/s, '').replaceAll('\\', '/');
  return path.replace(/(?:%[\da-f]{2})+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
  );
}

function servedAddress(address: string, protocols: string[], linkFile: LinkFile): string | null {
  const protocol = /^([a-z][\w+.-]+):/i.exec(address.replace(/\s/g, ''))?.[1].toLowerCase();
  if (protocol) {
    return protocols.includes(protocol) ? protocol + address.slice(address.indexOf(':')) : null;
  }
  if (address.startsWith('//')) return `https:${address}`;
  const path = filePathOf(address);
  const served = path === '' ? null : linkFile(path);
  return served === null ? null : served + (/#.*/s.exec(address)?.[0] ?? '');
}

function prepareElement(
  { tagName, properties }: Element,
  linkFile: LinkFile,
  removed: Set<string>,
) {
  const allowed = [tagName, '*'].flatMap((name) => allowedAttributes[name] ?? []);
  for (const name of Object.keys(properties)) {
    if (!allowed.includes(name) && !inertAttributes.test(name)) {
      removed.add(`the ${name.toLowerCase()} attribute`);
    }
  }
  for (const [name, protocols] of Object.entries(addressProtocols)) {
    if (!allowed.includes(name) || properties[name] === undefined) continue;
    const address = String(properties[name]).trim();
    properties[name] = servedAddress(address, protocols, linkFile);
    if (properties[name] === null) removed.add(`the link to "${address.slice(0, 100)}"`);
  }
  // Following a link in the same tab would take the listener out of the test.
  if (tagName === 'a' && properties.href) {
    Object.assign(properties, { target: '_blank', rel: ['noopener', 'noreferrer'] });
  }
  // No script can start an example, so it needs its own controls.
  if (tagName === 'audio' || tagName === 'video') properties.controls = true;
}

/** Links the files and notes what will go. Safety rests on the sanitiser alone, which runs after. */
function prepare(parent: Parents, linkFile: LinkFile, removed: Set<string>): void {
  for (const node of parent.children) {
    if (node.type !== 'element') continue;
    if (allowedTags.includes(node.tagName)) prepareElement(node, linkFile, removed);
    else removed.add(`<${node.tagName}>`);
    if (!strippedTags.includes(node.tagName)) prepare(node, linkFile, removed);
  }
}

/** Makes a page's HTML safe and well-formed. `removed` names what went, each thing once. */
export function sanitizeContent(
  html: string,
  linkFile: LinkFile,
): { html: string; removed: string[] } {
  const removed = new Set<string>();
  try {
    const tree = fromHtml(html, { fragment: true });
    prepare(tree, linkFile, removed);
    return { html: toHtml(sanitize(tree, contentSchema)), removed: [...removed] };
  } catch (error) {
    // Every step recurses, and the stack lasts for some hundreds of open tags.
    if (!(error instanceof RangeError)) throw error;
    return { html: '', removed: ['everything, as its tags are nested too deeply'] };
  }
}
