const f32 = Math.fround;
const PI = f32(Math.PI);

/** Halves go away from zero, as in C and unlike Math.round. */
function round(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}

function toRadians(degrees: number): number {
  return f32(f32(f32(degrees) / 180) * PI);
}

function opposes(a: number, b: number): boolean {
  return (a === 0 && b === 0) || a < 0 !== b < 0;
}

/**
 * The game's two-dimensional vector, in float32. Y grows downward, and angles turn counter-clockwise on screen.
 *
 * Members are named as in Lua. Methods that return `this` change the vector in place; properties, `Get…` methods and
 * the lower-case stand-ins for Lua's operators give a new value.
 */
export class Vector {
  private x: number;
  private y: number;

  constructor(x = 0, y = 0) {
    this.x = f32(x);
    this.y = f32(y);
  }

  get ClassName(): 'Vector' {
    return 'Vector';
  }
  get X(): number {
    return this.x;
  }
  set X(value: number) {
    this.x = f32(value);
  }
  get Y(): number {
    return this.y;
  }
  set Y(value: number) {
    this.y = f32(value);
  }

  /** The direction, from -π/2 (down) over 0 (right) to below 3π/2. Setting it turns the vector. */
  get AbsRadAngle(): number {
    const angle = 0 - f32(Math.atan2(this.y, this.x));
    return angle < -PI / 2 ? f32(angle + 2 * PI) : angle;
  }
  set AbsRadAngle(radians: number) {
    this.RadRotate(f32(radians) - this.AbsRadAngle);
  }
  /** `AbsRadAngle` in degrees. */
  get AbsDegAngle(): number {
    return f32(f32(this.AbsRadAngle / PI) * 180);
  }
  set AbsDegAngle(degrees: number) {
    this.DegRotate(f32(degrees) - this.AbsDegAngle);
  }

  get SqrMagnitude(): number {
    return this.Dot(this);
  }
  get Magnitude(): number {
    return f32(Math.sqrt(this.SqrMagnitude));
  }
  /** The larger of the components, without its sign. */
  get Largest(): number {
    return Math.max(Math.abs(this.x), Math.abs(this.y));
  }
  /** The smaller of the components, without its sign. */
  get Smallest(): number {
    return Math.min(Math.abs(this.x), Math.abs(this.y));
  }

  /** A copy of length 1. The zero vector stays zero. */
  get Normalized(): Vector {
    return this.div(this.Magnitude);
  }
  /** A copy turned a quarter counter-clockwise. */
  get Perpendicular(): Vector {
    return new Vector(this.y, 0 - this.x);
  }
  get Rounded(): Vector {
    return this.copy().Round();
  }
  get Floored(): Vector {
    return this.copy().Floor();
  }
  get Ceilinged(): Vector {
    return this.copy().Ceiling();
  }
  get RoundedX(): number {
    return round(this.x);
  }
  get RoundedY(): number {
    return round(this.y);
  }
  get FlooredX(): number {
    return Math.floor(this.x);
  }
  get FlooredY(): number {
    return Math.floor(this.y);
  }
  get CeilingedX(): number {
    return Math.ceil(this.x);
  }
  get CeilingedY(): number {
    return Math.ceil(this.y);
  }

  GetXFlipped(flip: boolean): Vector {
    return this.copy().FlipX(flip);
  }
  GetYFlipped(flip: boolean): Vector {
    return this.copy().FlipY(flip);
  }
  GetRadRotatedCopy(radians: number): Vector {
    return this.copy().RadRotate(radians);
  }
  GetDegRotatedCopy(degrees: number): Vector {
    return this.copy().DegRotate(degrees);
  }

  Dot(other: Vector): number {
    return f32(f32(this.x * other.x) + f32(this.y * other.y));
  }
  Cross(other: Vector): number {
    return f32(f32(this.x * other.y) - f32(this.y * other.x));
  }
  IsZero(): boolean {
    return this.x === 0 && this.y === 0;
  }
  /** Whether on both axes the signs differ, or both components are zero. */
  IsOpposedTo(other: Vector): boolean {
    return opposes(this.x, other.x) && opposes(this.y, other.y);
  }
  /** Compares squares, so a negative limit acts as a positive one. */
  MagnitudeIsLessThan(limit: number): boolean {
    return this.SqrMagnitude < f32(f32(limit) ** 2);
  }
  /** Compares squares, so a negative limit acts as a positive one. */
  MagnitudeIsGreaterThan(limit: number): boolean {
    return this.SqrMagnitude > f32(f32(limit) ** 2);
  }

  SetXY(x: number, y: number): this {
    this.X = x;
    this.Y = y;
    return this;
  }
  /** Sets both components to zero. Unlike the other in-place methods it returns nothing. */
  Reset(): void {
    this.SetXY(0, 0);
  }
  /** Keeps the direction. The zero vector has none, and comes to point right. */
  SetMagnitude(length: number): this {
    return this.IsZero() ? this.SetXY(length, 0) : this.become(this.mul(f32(length) / this.Magnitude));
  }
  /** Shortens the vector to this length if it is longer. */
  CapMagnitude(longest: number): this {
    return this.MagnitudeIsGreaterThan(longest) ? this.SetMagnitude(longest) : this;
  }
  /** Brings the length between two limits, given in either order. */
  ClampMagnitude(oneLimit: number, otherLimit: number): this {
    const shortest = Math.min(oneLimit, otherLimit);
    if (this.MagnitudeIsLessThan(shortest)) return this.SetMagnitude(shortest);
    return this.CapMagnitude(Math.max(oneLimit, otherLimit));
  }
  Normalize(): this {
    return this.become(this.Normalized);
  }
  Perpendicularize(): this {
    return this.become(this.Perpendicular);
  }
  FlipX(flip: boolean): this {
    return flip ? this.SetXY(0 - this.x, this.y) : this;
  }
  FlipY(flip: boolean): this {
    return flip ? this.SetXY(this.x, 0 - this.y) : this;
  }
  /** Turns the vector by an angle, not to it. */
  RadRotate(radians: number): this {
    const turn = new Vector(Math.cos(f32(radians)), Math.sin(f32(radians)));
    return this.SetXY(turn.Dot(this), turn.Cross(this));
  }
  DegRotate(degrees: number): this {
    return this.RadRotate(toRadians(degrees));
  }
  /** Turns the vector to point the way that another does. */
  AbsRotateTo(other: Vector): this {
    this.AbsRadAngle = other.AbsRadAngle;
    return this;
  }
  Round(): this {
    return this.SetXY(this.RoundedX, this.RoundedY);
  }
  /** Rounds to the nearest half. */
  ToHalf(): this {
    return this.become(this.mul(2).Round().div(2));
  }
  Floor(): this {
    return this.SetXY(this.FlooredX, this.FlooredY);
  }
  Ceiling(): this {
    return this.SetXY(this.CeilingedX, this.CeilingedY);
  }

  /** Lua's `a + b`. */
  add(other: Vector): Vector {
    return new Vector(this.x + other.x, this.y + other.y);
  }
  /** Lua's `a - b`. */
  sub(other: Vector): Vector {
    return new Vector(this.x - other.x, this.y - other.y);
  }
  /** Lua's `a * n`. */
  mul(factor: number): Vector {
    return new Vector(this.x * f32(factor), this.y * f32(factor));
  }
  /** Lua's `a / n`. Dividing by zero gives the zero vector. */
  div(divisor: number): Vector {
    return f32(divisor) === 0 ? new Vector() : new Vector(this.x / f32(divisor), this.y / f32(divisor));
  }
  /** Lua's `a == b`. */
  equals(other: Vector): boolean {
    return this.x === other.x && this.y === other.y;
  }
  copy(): Vector {
    return new Vector(this.x, this.y);
  }
  toString(): string {
    return `{${this.x}, ${this.y}}`;
  }
  /** `[x, y]`, as in scene files. */
  toJSON(): [x: number, y: number] {
    return [this.x, this.y];
  }

  private become(other: Vector): this {
    return this.SetXY(other.x, other.y);
  }
}
