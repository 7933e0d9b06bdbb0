import type { Schema } from 'hast-util-sanitize';

function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

const cell = words('colSpan rowSpan scope abbr noWrap');
const media = words('src controls loop muted preload controlsList');

/** Attributes go by the names of their DOM properties. */
export const allowedAttributes: Readonly<Record<string, string[] | undefined>> = {
  '*': words('style title lang dir align vAlign width height bgColor hidden ariaLabel ariaHidden'),
  a: words('href target rel download'),
  audio: media,
  col: ['span'],
  colgroup: ['span'],
  details: ['open'],
  font: words('color face size'),
  hr: words('size color noShade'),
  img: words('src alt border hSpace vSpace'),
  li: words('value type'),
  ol: words('start reversed type'),
  source: words('src type'),
  table: words('border cellPadding cellSpacing rules frame'),
  td: cell,
  th: cell,
  track: words('src kind srcLang label default'),
  ul: ['type'],
  video: [...media, 'poster', 'playsInline'],
};

export const allowedTags = words(`
  a abbr address article aside audio b bdi bdo big blockquote br caption center cite code col
  colgroup dd del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header
  hr i img ins kbd li mark ol p picture pre q rp rt ruby s samp section small source span strike
  strong sub summary sup table tbody td tfoot th thead time tr track tt u ul var video wbr
`);

/** These go with all that is inside them; any other unknown tag leaves its content behind. */
export const strippedTags = words(`
  script style template title iframe noembed noframes svg math select textarea
`);

export const addressProtocols = {
  href: words('http https mailto tel'),
  src: words('http https data'),
  poster: words('http https data'),
};

export const contentSchema: Schema = {
  tagNames: allowedTags,
  attributes: allowedAttributes as Schema['attributes'],
  strip: strippedTags,
  protocols: addressProtocols,
  ancestors: {},
  required: { img: { alt: '' } },
  clobber: [],
};
