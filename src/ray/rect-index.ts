import type { Span } from './axis.js';

const WORD_BITS = 32;

/** Cuts an axis into bands at every span's ends, and keeps for each band a bit per item that covers it. */
class Bands {
  readonly bits: Int32Array;
  private readonly edges: Int32Array;

  constructor(
    spansByItem: readonly (readonly Span[])[],
    private readonly words: number,
  ) {
    this.edges = Int32Array.from(new Set(spansByItem.flat(2))).sort();
    const bits = new Int32Array((this.edges.length + 1) * words);
    const toggle = (at: number, mask: number) => (bits[at] = (bits[at] ?? 0) ^ mask);
    // An item's bit is toggled at each of its ends, then carried from band to band.
    spansByItem.forEach((spans, item) => {
      const word = Math.floor(item / WORD_BITS);
      for (const edge of spans.flat()) toggle(this.firstWordAt(edge) + word, 1 << (item % WORD_BITS));
    });
    for (let at = words; at < bits.length; at++) toggle(at, bits[at - words] ?? 0);
    this.bits = bits;
  }

  firstWordAt(pixel: number): number {
    let low = 0;
    let high = this.edges.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.edges[middle] ?? 0) <= pixel) low = middle + 1;
      else high = middle;
    }
    return low * this.words;
  }
}

/**
 * Finds the last of a list of rectangles that covers a pixel. Unlike with a bitmap, neither memory nor the time to
 * build it depends on the size of the scene or of the rectangles.
 */
export class RectIndex<Item> {
  private readonly words: number;
  private readonly columns: Bands;
  private readonly rows: Bands;

  constructor(
    private readonly items: readonly Item[],
    columnsOf: (item: Item) => Span[],
    rowsOf: (item: Item) => Span[],
  ) {
    this.words = Math.ceil(items.length / WORD_BITS);
    this.columns = new Bands(items.map(columnsOf), this.words);
    this.rows = new Bands(items.map(rowsOf), this.words);
  }

  at(x: number, y: number): Item | undefined {
    const column = this.columns.firstWordAt(x);
    const row = this.rows.firstWordAt(y);
    const [columnBits, rowBits] = [this.columns.bits, this.rows.bits];
    for (let word = this.words - 1; word >= 0; word--) {
      const covering = (columnBits[column + word] ?? 0) & (rowBits[row + word] ?? 0);
      if (covering !== 0) return this.items[(word + 1) * WORD_BITS - 1 - Math.clz32(covering)];
    }
    return undefined;
  }
}
