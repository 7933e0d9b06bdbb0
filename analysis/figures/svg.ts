import { escapeMarkup } from '../text/markup.ts';
import { lengthText, type Dots, type Drawing, type Label, type Path } from './drawing.ts';
import { ink } from './palette.ts';

type Attributes = Readonly<Record<string, string | number | undefined>>;

function element(name: string, attributes: Attributes, content?: string): string {
  let tag = name;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) tag += ` ${key}="${escapeMarkup(String(value))}"`;
  }
  return content === undefined ? `<${tag}/>` : `<${tag}>${content}</${name}>`;
}

function pathElement(shape: Path): string {
  return element('path', {
    d: shape.path,
    fill: shape.fill ?? 'none',
    stroke: shape.stroke,
    'stroke-width': shape.strokeWidth,
    'stroke-dasharray': shape.dashed ? '4 3' : undefined,
  });
}

/** A round-capped stroke of almost no length takes a third of the bytes of a circle. */
function dotsElement({ dots, radius, fill, opacity }: Dots): string {
  return element('path', {
    d: dots.map(([x, y]) => `M${lengthText(x)} ${lengthText(y)}h.01`).join(''),
    fill: 'none',
    stroke: fill,
    'stroke-width': 2 * radius,
    'stroke-linecap': 'round',
    'stroke-opacity': opacity,
  });
}

function labelElement(label: Label): string {
  const [x, y] = [lengthText(label.x), lengthText(label.y)];
  const attributes = {
    x,
    y,
    'font-size': label.size,
    'font-weight': label.bold ? 'bold' : undefined,
    'text-anchor': label.anchor,
    fill: label.fill ?? ink,
    transform: label.angle ? `rotate(${label.angle} ${x} ${y})` : undefined,
  };
  return element('text', attributes, escapeMarkup(label.text));
}

function svgElement({ title, width, height, shapes }: Drawing): string {
  const elements = shapes.map((shape) => {
    if ('path' in shape) return pathElement(shape);
    return 'dots' in shape ? dotsElement(shape) : labelElement(shape);
  });
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'font-family': 'Arimo, Arial, Helvetica, sans-serif',
    'stroke-linejoin': 'round',
  };
  const background = element('rect', { width, height, fill: '#fff' });
  const content = [element('title', {}, escapeMarkup(title)), background, ...elements];
  return element('svg', attributes, `\n${content.join('\n')}\n`);
}

/** A figure of a report is wanted twice: for the page, and for its own files. */
const made = new WeakMap<Drawing, string>();

/** The drawing as an SVG document that can also stand inline in HTML. */
export function toSvg(drawing: Drawing): string {
  const svg = made.get(drawing) ?? svgElement(drawing);
  made.set(drawing, svg);
  return svg;
}
