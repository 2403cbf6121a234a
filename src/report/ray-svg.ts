import type { Scene } from '../ray/scene-definition.js';
import { byScene, type CaseResult, type SceneFileResult } from '../ray/scene-file.js';
import { caseColour, materialColours, SceneMap, swatch } from './ray-map.js';
import type { Point, Segment } from './ray-marks.js';
import * as shapes from './ray-shapes.js';
import { showName, showResult, showScene } from './ray-text.js';

const WIDTH = 880;
const MARGIN = 28;
const ROW = 22;
/** The width of a letter in a wide sans-serif font, as text cannot be measured here. */
const LETTER = 6.8;

/** More than this makes a picture that nobody can read, and that viewers refuse. */
const MOST_SCENES = 12;
const MOST_CASES = 200;
const MOST_CASES_IN_ONE_COLUMN = 12;

interface KeyEntry {
  text: string;
  draw: (middle: Point) => string;
}

/** Markup that is laid out from top to bottom. */
class Page {
  readonly parts: string[] = [];
  y = 12;

  /** Starts a row, and gives the height of its middle. */
  nextRow(): number {
    this.y += ROW;
    return this.y - ROW / 2;
  }

  note(text: string): void {
    this.parts.push(shapes.label([MARGIN, this.nextRow() + 4], text, { fill: shapes.FAINT_INK }));
  }

  key(entries: readonly KeyEntry[]): void {
    let x = Infinity;
    let y = 0;
    for (const { text, draw } of entries) {
      const width = 38 + text.length * LETTER;
      if (x + width > WIDTH - MARGIN) [x, y] = [MARGIN, this.nextRow()];
      this.parts.push(draw([x + 8, y]), shapes.label([x + 22, y + 4], text, { fill: shapes.FAINT_INK }));
      x += width;
    }
  }
}

const dash = ([x, y]: Point): Segment => [
  [x - 8, y],
  [x + 8, y],
];

const MARK_KEY: readonly KeyEntry[] = [
  { text: 'start', draw: (at) => shapes.startMark(at, shapes.INK) },
  { text: 'ray', draw: (at) => shapes.rayLine(dash(at), shapes.INK) },
  { text: 'not reached', draw: (at) => shapes.unreachedLine(dash(at), shapes.INK) },
  { text: 'hit', draw: (at) => shapes.hitMark(at, shapes.INK) },
  { text: 'free position', draw: (at) => shapes.freeMark(at, shapes.INK) },
  { text: 'moved position', draw: (at) => shapes.resultMark(at, shapes.INK) },
  { text: 'object', draw: (at) => swatch(at) },
];

function materialKey(scene: Scene): KeyEntry[] {
  return [...materialColours(scene)].map(([id, colour]) => ({
    text: `material ${id}, strength ${Number(scene.materials[id]?.strength.toPrecision(6))}`,
    draw: (at) => swatch(at, colour),
  }));
}

function listCases(page: Page, cases: readonly CaseResult[]): void {
  const columns = cases.length > MOST_CASES_IN_ONE_COLUMN ? 2 : 1;
  const columnWidth = (WIDTH - 2 * MARGIN) / columns;
  let y = 0;
  cases.forEach((result, index) => {
    if (index % columns === 0) y = page.nextRow();
    const x = MARGIN + (index % columns) * columnWidth;
    const text = `${result.call} → ${showResult(result)}${result.name === undefined ? '' : ` · ${result.name}`}`;
    page.parts.push(
      shapes.badge([x + 8, y], String(result.number), caseColour(index)),
      shapes.label([x + 30, y + 4], showName(text, Math.floor((columnWidth - 40) / LETTER))),
    );
  });
}

function drawScene(page: Page, name: string, scene: Scene, cases: readonly CaseResult[]): void {
  const drawn = cases.slice(0, MOST_CASES);
  const y = page.nextRow() + 6;
  page.parts.push(
    shapes.label([MARGIN, y], showName(name, 40), { 'font-size': 16, 'font-weight': 'bold' }),
    shapes.label([WIDTH - MARGIN, y], showScene(scene), { fill: shapes.FAINT_INK, 'text-anchor': 'end' }),
  );
  const map = new SceneMap(scene, drawn, WIDTH);
  page.parts.push(map.draw(page.y));
  page.y += map.height;
  page.key(materialKey(scene));
  page.y += 6;
  listCases(page, drawn);
  if (drawn.length < cases.length) page.note(`The first ${drawn.length} of ${cases.length} cases are drawn.`);
  page.y += 12;
  const rule: Segment = [
    [MARGIN, page.y],
    [WIDTH - MARGIN, page.y],
  ];
  page.parts.push(shapes.line(rule, { stroke: '#d8dde4' }));
  page.y += 12;
}

/** A picture of a scene file: the scenes one below another, each with its cases drawn on it and listed. */
export function formatRaySvg({ scenes, cases }: SceneFileResult): string {
  const page = new Page();
  const casesOf = byScene(cases);
  const isUnused = (name: string) => Number(!casesOf.has(name));
  const drawn = [...scenes].sort(([a], [b]) => isUnused(a) - isUnused(b)).slice(0, MOST_SCENES);
  for (const [name, scene] of drawn) drawScene(page, name, scene, casesOf.get(name) ?? []);
  if (drawn.length < scenes.size) page.note(`Only ${drawn.length} of ${scenes.size} scenes are drawn.`);
  page.key(MARK_KEY);

  const size = { width: WIDTH, height: page.y + 12 };
  const root = { xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox: `0 0 ${size.width} ${size.height}` };
  const font = { 'font-family': 'Segoe UI, Helvetica, Arial, sans-serif', 'font-size': 12, fill: shapes.INK };
  const paper = shapes.element('rect', { ...size, fill: shapes.PAPER });
  return `${shapes.group('svg', { ...root, ...font }, [paper, ...page.parts])}\n`;
}
