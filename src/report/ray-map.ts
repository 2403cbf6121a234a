import { Axis } from '../ray/axis.js';
import { AIR, type Scene } from '../ray/scene-definition.js';
import type { CaseResult } from '../ray/scene-file.js';
import { marksOf, type Marks, type Point, type Segment } from './ray-marks.js';
import * as shapes from './ray-shapes.js';

interface DrawnCase extends Marks {
  number: number;
  colour: string;
}

const SKY = '#eef5fb';
const OBJECT = { fill: '#bcd3f2', stroke: '#3b6db3' };
const CASE_COLOURS = ['#d92d20', '#1559c7', '#0a7d4f', '#b45309', '#6d28d9', '#0e7490'];
const MATERIAL_COLOURS = ['#d4bb93', '#98a2ae', '#9cc27c', '#d39a90', '#b5a2cf', '#7fbab6', '#d6c25a', '#7f8b75'];

const TALLEST = 520;
/** Room round the scene for the seam's label and the axes' numbers. */
const BORDER = 28;
const BADGE_GAP = 15;
/** How much of the space outside a scene is shown, as a share of its size, when a ray goes there. */
const MOST_OUTSIDE = 0.15;

/** By a case's place among those of its scene. */
export function caseColour(index: number): string {
  return CASE_COLOURS[index % CASE_COLOURS.length] ?? shapes.INK;
}

/** A colour for each material that is painted, air aside. */
export function materialColours({ terrain }: Scene): Map<number, string> {
  const ids = [...new Set(terrain.map(({ material }) => material))].filter((id) => id !== AIR);
  return new Map(ids.map((id, index) => [id, MATERIAL_COLOURS[index % MATERIAL_COLOURS.length] ?? SKY]));
}

/** The stretch of one axis that the map shows. */
function extent(size: number, coordinates: readonly number[]): [from: number, length: number] {
  const from = Math.max(Math.min(0, ...coordinates), -size * MOST_OUTSIDE);
  const to = Math.min(Math.max(size, ...coordinates), size * (1 + MOST_OUTSIDE));
  return [from, to - from];
}

/** One scene drawn to scale, with the marks of its cases. */
export class SceneMap {
  readonly height: number;
  private readonly scale: number;
  private readonly origin: Point;
  private readonly cases: DrawnCase[];

  constructor(
    private readonly scene: Scene,
    results: readonly CaseResult[],
    private readonly width: number,
  ) {
    this.cases = results.flatMap((result, index) => {
      const marks = marksOf(result);
      return marks ? [{ ...marks, number: result.number, colour: caseColour(index) }] : [];
    });
    const points = this.cases.flatMap(({ start, travelled }) => [start, ...travelled.flat()]);
    const along = (axis: 0 | 1) => points.map((point) => point[axis]);
    const [left, across] = extent(scene.width, along(0));
    const [top, down] = extent(scene.height, along(1));
    this.scale = Math.min((width - 2 * BORDER) / across, TALLEST / down);
    this.origin = [(width - across * this.scale) / 2 - left * this.scale, BORDER - top * this.scale];
    this.height = Math.ceil(down * this.scale) + 2 * BORDER;
  }

  /** A nested picture, which cuts off the rays that leave it. */
  draw(y: number): string {
    return shapes.group('svg', { y, width: this.width, height: this.height }, [
      ...this.terrain(),
      ...this.objects(),
      ...this.frame(),
      ...this.cases.flatMap((drawn) => this.lines(drawn)),
      ...this.cases.flatMap((drawn) => this.points(drawn)),
      ...this.cases.map((drawn) => this.badge(drawn)),
    ]);
  }

  private place([x, y]: Point): Point {
    return [this.origin[0] + x * this.scale, this.origin[1] + y * this.scale];
  }

  private placeSegment([from, to]: Segment): Segment {
    return [this.place(from), this.place(to)];
  }

  /** The picture's boxes for a rectangle: none if it is outside the scene, several if it goes on over a seam. */
  private boxes(rect: Scene['terrain'][number]['rect'], edge: 'clip' | 'fold') {
    const columns = new Axis(this.scene.width, this.scene.wrapX)[edge](rect[0], rect[2]);
    const rows = new Axis(this.scene.height, this.scene.wrapY)[edge](rect[1], rect[3]);
    // A wall one pixel thick stops rays, so it must show on a scene of any size.
    const visible = (pixels: number) => Math.max(pixels * this.scale, 1);
    return columns.flatMap(([left, right]) =>
      rows.map(([top, bottom]) => {
        const [x, y] = this.place([left, top]);
        return { x, y, width: visible(right - left), height: visible(bottom - top) };
      }),
    );
  }

  private terrain(): string[] {
    const { width, height, terrain } = this.scene;
    const colours = materialColours(this.scene);
    return [{ material: AIR, rect: [0, 0, width, height] as const }, ...terrain].flatMap(({ material, rect }) => {
      const style = { fill: colours.get(material) ?? SKY, 'shape-rendering': 'crispEdges' };
      return this.boxes(rect, 'clip').map((box) => shapes.element('rect', { ...box, ...style }));
    });
  }

  private objects(): string[] {
    const style = { fill: OBJECT.stroke, 'font-size': 9, 'text-anchor': 'middle' };
    return this.scene.objects.flatMap(({ id, rect }) =>
      this.boxes(rect, 'fold').map((box) => {
        const hasRoom = box.width >= 6 * String(id).length && box.height >= 10;
        const name = hasRoom ? shapes.label([box.x + box.width / 2, box.y + box.height - 2.5], String(id), style) : '';
        return shapes.element('rect', { ...box, ...OBJECT }) + name;
      }),
    );
  }

  private frame(): string[] {
    const { width, height, wrapX, wrapY } = this.scene;
    const [left, top] = this.place([0, 0]);
    const [right, bottom] = this.place([width, height]);
    const side = (from: Point, to: Point, isSeam: boolean) =>
      isSeam ? shapes.seamLine([from, to]) : shapes.line([from, to], { stroke: shapes.FAINT_INK });
    const corner = { fill: shapes.FAINT_INK, 'font-size': 10 };
    const [midX, midY] = [(left + right) / 2, (top + bottom) / 2];
    return [
      ...[left, right].map((x) => side([x, top], [x, bottom], wrapX)),
      ...[top, bottom].map((y) => side([left, y], [right, y], wrapY)),
      ...(wrapX ? [shapes.seamLabel([left - 14, midY], -90), shapes.seamLabel([right + 14, midY], 90)] : []),
      ...(wrapY ? [shapes.seamLabel([midX, top - 12], 0), shapes.seamLabel([midX, bottom + 12], 0)] : []),
      shapes.label([left, top - 7], '(0, 0)', corner),
      shapes.label([right, bottom + 15], `(${width}, ${height})`, { ...corner, 'text-anchor': 'end' }),
    ];
  }

  private lines({ travelled, unreached, hit, colour }: DrawnCase): string[] {
    const segments = travelled.map((segment) => this.placeSegment(segment));
    return [
      ...unreached.map((segment) => shapes.unreachedLine(this.placeSegment(segment), colour)),
      ...segments.map((segment) => shapes.rayLine(segment, colour)),
      ...(hit ? segments.slice(0, -1) : segments).map((segment) => shapes.arrowhead(segment, colour)),
    ];
  }

  private points({ start, hit, free, result, colour }: DrawnCase): string[] {
    return [
      shapes.startMark(this.place(start), colour),
      ...(free ? [shapes.freeMark(this.place(free), colour)] : []),
      ...(hit ? [shapes.hitMark(this.place(hit), colour)] : []),
      ...(result ? [shapes.resultMark(this.place(result), colour)] : []),
    ];
  }

  /** Stands behind the start, where it hides nothing of even the shortest ray. */
  private badge({ start, travelled, number, colour }: DrawnCase): string {
    const [x, y] = this.place(start);
    const [first] = travelled;
    const heading = first ? shapes.headingOf(first) : Math.PI / 2;
    const behind: Point = [x - BADGE_GAP * Math.cos(heading), y - BADGE_GAP * Math.sin(heading)];
    return shapes.badge(behind, String(number), colour);
  }
}

export function swatch([x, y]: Point, colour?: string): string {
  const style = colour === undefined ? OBJECT : { fill: colour };
  return shapes.element('rect', { x: x - 7, y: y - 6, width: 14, height: 12, ...style });
}
