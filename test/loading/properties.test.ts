import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findings, fixed, ini, verdicts } from './support.js';

const RUNS = { seed: 1, numRuns: 150 };
const number = fc.integer({ min: 1, max: 999 });
const below = (lines: string[]) => lines.map((line) => `>${line}`);
const vector = (name: string) =>
  fc.tuple(number, number).map(([x, y]) => [`${name} = Vector`, `>X = ${x}`, `>Y = ${y}.5`]);
const scalar = (name: string) => number.map((value) => [`${name} = ${value}`]);
const some = (...parts: fc.Arbitrary<string[]>[]) =>
  fc.tuple(...parts).chain((all) => fc.shuffledSubarray(all).map((chosen) => chosen.flat()));
const object = (header: string[], body: fc.Arbitrary<string[]>) => body.map((lines) => [...header, ...below(lines)]);

const gib = object(
  ['AddGib = Gib', '>GibParticle = MOPixel', '>>CopyOf = Spark Yellow 1'],
  some(scalar('Count'), vector('Offset')),
);
const magazine = object(
  ['Magazine = Magazine', '>CopyOf = Magazine SMG'],
  some(scalar('RoundCount'), scalar('Mass'), gib),
);
const sound = fc.constant(['FireSound = SoundContainer', '>AddSound = ContentFile', '>>FilePath = M.rte/Bang.flac']);
const gun = some(scalar('Mass'), scalar('RateOfFire'), vector('MuzzleOffset'), magazine, gib, sound);
/** The lines of a file that loads. */
const guns = fc
  .array(gun, { minLength: 2, maxLength: 3 })
  .map((bodies) =>
    bodies.flatMap((body, index) => [
      'AddDevice = HDFirearm',
      ...below(['CopyOf = SMG', `PresetName = Gun ${index}`, ...body]),
    ]),
  );
const gunsAndLine = guns.chain((lines) => fc.tuple(fc.constant(lines), fc.nat(lines.length - 1)));

it('has nothing to say about a file that loads, however it is laid out', () => {
  const layout = fc.constantFrom<(line: string) => string>(
    (line) => line,
    (line) => `${line} // Mass = x /*`,
    (line) => `${line}\t/* a /* b */ */`,
    (line) => `  \n   // c\n${line}`,
    (line) => line.replace(' = ', '='),
    (line) => line.replace(' = ', '  = \t'),
    (line) => line.replace(/^(\t*)(.*) = /, '$1$2 =\n$1'),
  );
  const property = fc.property(
    guns,
    fc.infiniteStream(layout),
    fc.constantFrom('\n', '\r\n', '\r'),
    (lines, layouts, end) => {
      const text = lines.map((line) => layouts.next().value(ini(line).trimEnd())).join('\n');
      expect(verdicts(text.replaceAll('\n', end))).toEqual([]);
    },
  );
  fc.assert(property, RUNS);
});

it('reports a broken line, and where it has a safe fix, reports no more and gives the file back', () => {
  const breakage = fc.constantFrom<(line: string) => string>(
    (line) => line.replace(' = ', ' '),
    (line) => line.replace(' = ', '\t=' + ' '),
    (line) => line.replace(/^>*/, '$& '),
    (line) => line.replace(/^>*/, '$&>>>>>>'),
  );
  const property = fc.property(gunsAndLine, breakage, ([lines, at], breaks) => {
    // Line 1 of an included file may be indented in any way.
    fc.pre(at > 0);
    const broken = lines.with(at, breaks(lines[at]));
    const found = findings(broken);
    const finding = found.find(({ verdict }) => verdict.startsWith(`${at + 1} ini-syntax`));
    expect(finding).toBeDefined();
    if (finding.fix === 'safe') expect([found.length, fixed(broken)]).toEqual([1, ini(...lines)]);
  });
  fc.assert(property, { ...RUNS, numRuns: 400 });
});

it('never offers a safe fix that gives another file, for a tab too many or too few', () => {
  const property = fc.property(gunsAndLine, fc.boolean(), ([lines, at], isDeep) => {
    fc.pre(at > 0);
    const broken = lines.with(at, isDeep ? `>${lines[at]}` : lines[at].replace('>', ''));
    expect([undefined, ini(...lines)]).toContain(fixed(broken));
  });
  fc.assert(property, { ...RUNS, numRuns: 400 });
});

it('takes any text, and fixing it comes to an end', () => {
  const piece = fc.constantFrom(
    ...[
      '\n',
      '\n\t',
      '\n\t\t',
      '\r',
      '\t',
      ' ',
      '=',
      ' = ',
      '/',
      '//',
      '/*',
      '*/',
      '--',
      '--[[',
      '1',
      ',',
      'é',
      'None',
    ],
    ...['AddEffect = MOPixel', 'Mass', 'CopyOf', 'PresetName', 'Velocity = Vector', 'X', 'IncludeFile = M.rte/A.ini'],
    ...[
      'AddSound = ContentFile',
      'AddX = SoundContainer',
      'AddCustomValue = NumberValue',
      'Description = MultiLineText',
    ],
    ...['AddX = Loadout', 'AddCargoItem = AHuman', 'constructor', '__proto__'],
  );
  const property = fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (pieces) => {
    const text = pieces.join('');
    expect(fixed(fixed(text) ?? text)).toBeUndefined();
  });
  fc.assert(property, { ...RUNS, numRuns: 600 });
});

it('copes with very deep, very long and much repeated input', () => {
  const deep = Array.from({ length: 1500 }, (_, depth) => `${'>'.repeat(depth + 1)}AddAttachable = Attachable`);
  expect(verdicts(['AddDevice = HDFirearm', '>PresetName = A', ...deep])).toEqual([]);
  expect(verdicts(['AddEffect = MOPixel', '>PresetName = A', `>${'Mass = 1 '.repeat(50_000)}`])).toEqual([]);
  expect(verdicts('?\n'.repeat(30_000))).toHaveLength(10_000);
  const doubling = (at: number) => [`${at}.ini`, `IncludeFile = M.rte/${at + 1}.ini\n`.repeat(2)];
  const files = {
    ...Object.fromEntries(Array.from({ length: 40 }, (_, at) => doubling(at))),
    '40.ini': '//'.repeat(999),
  };
  expect(verdicts(['IncludeFile = M.rte/0.ini'], { files })).toEqual([]);
});
