import type { Point, Segment } from './ray-marks.js';

type Attributes = Record<string, string | number>;

export const INK = '#1f2937';
export const FAINT_INK = '#5b6675';
export const PAPER = '#ffffff';
const SEAM = '#c026d3';

const short = (value: number) => String(Number(value.toFixed(2)));
const placed = ([x, y]: Point, degrees: number) => `translate(${short(x)} ${short(y)}) rotate(${short(degrees)})`;

/** XML has no way at all to write control characters, lone surrogates or the last two characters of the plane. */
function escape(text: string): string {
  const allowed = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
  return allowed.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `inner` is markup. Text goes through `label`, which escapes it. */
export function element(name: string, attributes: Attributes, inner?: string): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    return ` ${key}="${typeof value === 'number' ? short(value) : escape(value)}"`;
  });
  return `<${name}${written.join('')}${inner === undefined ? '/>' : `>${inner}</${name}>`}`;
}

export function group(name: 'g' | 'svg', attributes: Attributes, children: readonly string[]): string {
  return element(name, attributes, `\n${children.join('\n')}\n`);
}

export function label([x, y]: Point, text: string, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escape(text));
}

export function line([[x1, y1], [x2, y2]]: Segment, attributes: Attributes): string {
  return element('line', { x1, y1, x2, y2, ...attributes });
}

export function seamLine(segment: Segment): string {
  return line(segment, { class: 'seam', stroke: SEAM, 'stroke-width': 2.5, 'stroke-dasharray': '7 4' });
}

export function seamLabel(middle: Point, degrees: number): string {
  const transform = placed(middle, degrees);
  return label([0, 4], 'seam', { transform, fill: SEAM, 'text-anchor': 'middle', 'font-weight': 'bold' });
}

export function rayLine(segment: Segment, colour: string): string {
  return line(segment, { class: 'ray', stroke: colour, 'stroke-width': 2 });
}

export function unreachedLine(segment: Segment, colour: string): string {
  return line(segment, { stroke: colour, 'stroke-width': 1.5, 'stroke-dasharray': '2 4', opacity: 0.7 });
}

export function headingOf([from, to]: Segment): number {
  return Math.atan2(to[1] - from[1], to[0] - from[0]);
}

export function arrowhead(segment: Segment, colour: string): string {
  const transform = placed(segment[1], (headingOf(segment) * 180) / Math.PI);
  return element('path', { d: 'M1 0l-10 -4.5v9z', fill: colour, transform });
}

export function startMark([cx, cy]: Point, colour: string): string {
  return element('circle', { cx, cy, r: 3, fill: colour });
}

export function hitMark([x, y]: Point, colour: string): string {
  const d = `M${short(x)} ${short(y - 5)}l5 5l-5 5l-5 -5z`;
  return element('path', { class: 'hit', d, fill: colour, stroke: PAPER });
}

/** A ring wide enough to show round the hit, which is only a pixel away. */
export function freeMark([cx, cy]: Point, colour: string): string {
  return element('circle', { class: 'free', cx, cy, r: 8, fill: 'none', stroke: colour, 'stroke-width': 1.5 });
}

export function resultMark([x, y]: Point, colour: string): string {
  const outline = { fill: PAPER, stroke: colour, 'stroke-width': 2 };
  return element('rect', { class: 'result', x: x - 4, y: y - 4, width: 8, height: 8, ...outline });
}

/** A case's number on its colour. */
export function badge([x, y]: Point, text: string, colour: string): string {
  const width = Math.max(16, 6.5 * text.length + 6);
  const pill = element('rect', { x: x - width / 2, y: y - 8, width, height: 16, rx: 8, fill: colour, stroke: PAPER });
  const style = { fill: PAPER, 'font-size': 10, 'font-weight': 'bold', 'text-anchor': 'middle' };
  return pill + label([x, y + 3.5], text, style);
}
