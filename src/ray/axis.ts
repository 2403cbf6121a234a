/** The pixels from `from` up to, but without, `to`. */
export type Span = readonly [from: number, to: number];

/** One direction of a scene, which either wraps round at a seam or ends at two edges. */
export class Axis {
  constructor(
    readonly size: number,
    readonly wraps: boolean,
  ) {}

  /** Brings a coordinate into the scene if this axis wraps. */
  wrap(pixel: number): number {
    return this.wraps ? pixel - Math.floor(pixel / this.size) * this.size : pixel;
  }

  /** Brings a whole pixel into the scene, by wrapping or else to the nearer edge. */
  bound(pixel: number): number {
    return Math.min(Math.max(this.wrap(pixel), 0), this.size - 1);
  }

  /** Takes a difference the other way round if that is shorter. It corrects by one scene length at most. */
  shorten(difference: number): number {
    const isLongWay = this.wraps && Math.abs(difference) > this.size / 2;
    return isLongWay ? difference - Math.sign(difference) * this.size : difference;
  }

  /** What lies inside the scene of a stretch of pixels: one span, or none. */
  clip(from: number, length: number): Span[] {
    const span = [Math.max(from, 0), Math.min(from + length, this.size)] as const;
    return span[0] < span[1] ? [span] : [];
  }

  /** Like `clip`, but a stretch that reaches over the seam goes on at the other side. */
  fold(from: number, length: number): Span[] {
    if (!this.wraps) return this.clip(from, length);
    const start = this.wrap(from);
    const kept = Math.min(length, this.size);
    return [...this.clip(start, kept), ...this.clip(start - this.size, kept)];
  }
}
