import { describe, expect, it } from 'vitest';
import { Configurator } from '../../src/linter/configurator.js';
import { rankScripts } from '../../src/linter/rank-scripts.js';
import { memorySource } from '../../src/mod/memory-source.js';

const ROOT = '/Mods/A.rte';
const WORK = 'function Update(self) self.Frame = self.Health end';

/** An INI object, from its header and its lines. */
const ini = (header, ...lines) =>
  [header, ...lines.flatMap((line) => line.split('\n').map((each) => `\t${each}`))].join('\n');
const copy = (property, className, name) => ini(`${property} = ${className}`, `CopyOf = ${name}`);
const preset = (className, name, ...lines) => ini(`AddEffect = ${className}`, `PresetName = ${name}`, ...lines);
const SPARK = preset('MOPixel', 'Spark', 'LifeTime = 500', 'ScriptPath = A.rte/Spark.lua');
const gibs = (count, name = 'Spark', className = 'MOPixel') =>
  ini('AddGib = Gib', copy('GibParticle', className, name), `Count = ${count}`);

/** In use it fires five shots a second. */
function gun({ particle = copy('Particle', 'MOPixel', 'Spark'), count = 1, rounds = -1 } = {}, ...lines) {
  const round = ini('RegularRound = Round', `ParticleCount = ${count}`, particle);
  return preset(
    'HDFirearm',
    'Gun',
    'RateOfFire = 600',
    'FullAuto = 1',
    ini('Magazine = Magazine', `RoundCount = ${rounds}`, round),
    ...lines,
  );
}

function rank(presets, scripts = {}) {
  const texts = {
    'Index.ini': ini('DataModule', 'SupportedGameVersion = 6.2.2', ...presets),
    'Spark.lua': WORK,
    ...scripts,
  };
  const byPath = Object.fromEntries(Object.entries(texts).map(([name, text]) => [`${ROOT}/${name}`, text]));
  const files = memorySource(byPath);
  const ranking = rankScripts(files, new Configurator([], files, {}).targetsOf(Object.keys(byPath)));
  expect(ranking.skipped).toEqual([]);
  return { ...ranking, spark: ranking.scripts.find(({ filePath }) => filePath.endsWith('Spark.lua')) };
}

describe('how many objects run a script', () => {
  const shell = (...lines) => [
    preset('AEmitter', 'Shell', ...lines),
    gun({ particle: copy('Particle', 'AEmitter', 'Shell') }),
  ];
  const emission = (line) => ini('AddEmission = Emission', copy('EmittedParticle', 'MOPixel', 'Spark'), line);

  it.each([
    ['rate of fire and lifetime', [gun()], 2.5],
    ['particles a round', [gun({ count: 8 })], 20],
    ['reloading', [gun({ rounds: 10 }, 'ReloadTime = 1000')], 1.25],
    [
      'a copy that fires faster',
      [gun(), ini('AddDevice = HDFirearm', 'CopyOf = Gun', 'PresetName = Fast', 'RateOfFire = 1200')],
      5,
    ],
    ['gibs', shell(gibs(10), gibs(2)), 30],
    ['emissions', shell('LifeTime = 1000', 'EmissionEnabled = 1', emission('ParticlesPerMinute = 120')), 5],
    ['a burst', shell('BurstTriggered = 1', emission('BurstSize = 4')), 10],
    [
      "an actor's gun",
      [
        gun(),
        preset('ACrab', 'Crab', ini('Turret = Turret', ...Array(2).fill(copy('AddMountedDevice', 'HDFirearm', 'Gun')))),
      ],
      5,
    ],
    [
      'a ring of gibs',
      [
        preset('MOSRotating', 'Ring', gibs(1, 'Ring', 'MOSRotating'), gibs(1)),
        gun({ particle: copy('Particle', 'MOSRotating', 'Ring') }),
      ],
      2.5,
    ],
    ['no weapon or actor', [], 1],
  ])('follows %s', (_, presets, objects) => expect(rank([SPARK, ...presets]).spark.objects).toBeCloseTo(objects));

  it.each([
    ['function Update(self) CreateMOPixel("Spark") end', 30],
    ['function OnFire(self) for i = 1, 4 do CreateMOPixel("Spark", "A.rte") end end', 10],
    ['function Create(self) self.name = "Sp" .. "ark" for i = 1, 40 do CreateMOPixel(self.name) end end', 2],
  ])('follows %s', (code, objects) => {
    const presets = [SPARK, gun({ count: 0 }, 'ScriptPath = A.rte/Gun.lua')];
    expect(rank(presets, { 'Gun.lua': code }).spark.objects).toBeCloseTo(objects);
  });

  it('gives one frame to an object that its script ends at once', () => {
    const { spark } = rank([SPARK, gun({ count: 12 })], {
      'Spark.lua': 'function Update(self) self.ToDelete = true end',
    });
    expect(spark.objects).toBeCloseTo(1);
  });

  it('copes with presets that copy each other', () => {
    const ring = [
      ini('AddDevice = HDFirearm', 'CopyOf = B', 'PresetName = A'),
      ini('AddDevice = HDFirearm', 'CopyOf = A', 'PresetName = B'),
    ];
    expect(rank([SPARK, ...ring]).spark.objects).toBe(1);
  });
});

describe('the ranking', () => {
  it('puts a cheap script on many objects before a dear one on one, and keeps `cost` for one object', () => {
    const boss = 'function Update(self) for i = 1, 10 do self.Frame = self.Health end end';
    const { scripts } = rank([SPARK, gun({ count: 20 }), preset('AHuman', 'Boss', 'ScriptPath = A.rte/Boss.lua')], {
      'Boss.lua': boss,
    });
    expect(scripts).toMatchObject([
      { presets: ['Spark'], cost: 2, micros: 0.4, objects: 50, source: { kind: 'weapon', preset: 'Gun' } },
      { presets: ['Boss'], cost: 20, micros: 4, objects: 1, source: { kind: 'actor', preset: 'Boss' } },
    ]);
  });

  it('lists one-off work apart, over the objects that do it at the same time', () => {
    const bomb = preset('TDExplosive', 'Bomb', gibs(100));
    const create = 'function Create(self)\nfor i = 1, 50 do self.Frame = self.Health end\nend';
    expect(rank([SPARK, bomb], { 'Spark.lua': create }).spikes).toMatchObject([
      { objects: 100, onceMicros: 20, totalMicros: 3160, onceLines: [{ line: 2, times: 50, callPath: ['Create'] }] },
    ]);
    expect(rank([SPARK], { 'Spark.lua': create })).toMatchObject({ scripts: [], spikes: [] });
  });
});
