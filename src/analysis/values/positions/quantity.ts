/** Whether a Vector or a number is a position in the scene or an offset, and what arithmetic makes of the two. */
import type { CallExpression, Expression } from '../../../lua/ast.js';

export const Form = {
  Position: 1 << 0,
  /** The X of a position. */
  Coordinate: 1 << 1,
  /** A position times a number: a share of an average. */
  Share: 1 << 2,
  /** Also any plain number. */
  Offset: 1 << 3,
  /** `Vector()`, which stands in for either until it is filled. */
  Zero: 1 << 4,
  Unknown: 1 << 5,
} as const;

const ABSOLUTE = Form.Position | Form.Coordinate;

/** What a position was taken from, before offsets were added. */
export type Anchor =
  /** With `near`, the hit is measured from that position and not wrapped, so it may lie outside the scene. */
  { kind: 'hit'; call: CallExpression; near?: Expression } | { kind: 'object'; object: Expression };

/** The forms that a value may have. */
export interface Quantity {
  forms: number;
  anchors: readonly Anchor[];
}

export const NO_QUANTITY: Quantity = { forms: 0, anchors: [] };
export const OFFSET: Quantity = { forms: Form.Offset, anchors: [] };
export const UNKNOWN_QUANTITY: Quantity = { forms: Form.Unknown, anchors: [] };

/** A value with more anchors than this may be anything, which bounds the work for each. */
const MAX_ANCHORS = 32;
const ANYTHING: Quantity = { forms: ~0, anchors: [] };

export function joinQuantities(known: Quantity, more: Quantity): Quantity {
  if (known === ANYTHING || more === ANYTHING) return ANYTHING;
  const added = more.anchors.filter((anchor) => !known.anchors.includes(anchor));
  if (added.length === 0 && (known.forms | more.forms) === known.forms) return known;
  if (known.anchors.length + added.length > MAX_ANCHORS) return ANYTHING;
  return { forms: known.forms | more.forms, anchors: [...known.anchors, ...added] };
}

/** Whether it is at times a position or its X, and never an offset. */
export function isPosition({ forms }: Quantity): boolean {
  return (forms & ABSOLUTE) !== 0 && (forms & Form.Offset) === 0;
}

/** The quantity with each of its forms changed. Anchors stay as long as the result may be a position. */
export function mapForms(quantity: Quantity, change: (form: number) => number): Quantity {
  if (quantity === ANYTHING) return quantity;
  let forms = 0;
  for (const form of Object.values(Form)) if (quantity.forms & form) forms |= change(form);
  return { forms, anchors: forms & ~(Form.Offset | Form.Zero) ? quantity.anchors : [] };
}

export function add(left: Quantity, right: Quantity): Quantity {
  const one = (a: Quantity, b: Quantity) => mapForms(a, (form) => mapForms(b, (other) => sumOf(form, other)).forms);
  return joinQuantities(one(left, right), one(right, left));
}

export function subtract(left: Quantity, right: Quantity): Quantity {
  return mapForms(left, (form) => mapForms(right, (other) => differenceOf(form, other)).forms);
}

export function scale(quantity: Quantity): Quantity {
  return mapForms(quantity, (form) => (form & (ABSOLUTE | Form.Share) ? Form.Share : Form.Offset));
}

function sumOf(a: number, b: number): number {
  const both = a | b;
  if (both & ABSOLUTE) return both & ABSOLUTE;
  if (both & Form.Share) return Form.Share;
  return both & Form.Unknown ? Form.Unknown : Form.Offset;
}

function differenceOf(a: number, b: number): number {
  if (b & ABSOLUTE) return Form.Offset;
  if (b === Form.Unknown) return a & (Form.Offset | Form.Zero) ? Form.Offset : Form.Unknown;
  return a === Form.Zero ? Form.Offset : a;
}
