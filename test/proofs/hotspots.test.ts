import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../scripts/bundle.js';
import { TYPICAL } from '../../src/game/costs.js';
import { Configurator } from '../../src/linter/configurator.js';
import { diskForOneRun, findFiles } from '../../src/disk/find-files.js';
import { rankScripts } from '../../src/linter/rank-scripts.js';
import { runScript } from '../harness/index.js';

const MOD = join(ROOT, 'fixtures', 'Hotspots.rte');
const FRAMES = 64;

const disk = diskForOneRun();
const { scripts } = rankScripts(disk, new Configurator([], disk, {}).targetsOf(await findFiles(disk, [MOD], ROOT)));

const read = (path) => readFileSync(join(MOD, path), 'utf8');

/** By name, in an average frame of a scene with as many actors as the estimate assumes. */
function callsPerFrame(name) {
  // The swarm does the same in each frame, and is slow to run.
  const frames = name === 'Swarm.lua' ? 2 : FRAMES;
  const { calls, error } = runScript(read(name), {
    frames,
    self: { ClassName: 'MOSRotating' },
    objects: Array.from({ length: TYPICAL.actors }, (_, index) => ({ Pos: [10 * index, 50] })),
    files: { 'Lib/Sight.lua': read('Lib/Sight.lua') },
  });
  expect(error).toBeUndefined();
  return Object.fromEntries(Object.entries(calls).map(([call, count]) => [call, count / frames]));
}

describe('hotspots, by running', { timeout: 120_000 }, () => {
  it('ranks the sample mod as its engine calls do', () => {
    const names = scripts.map(({ filePath }) => basename(filePath));
    expect(names).toHaveLength(7);
    const counts = names.map((name) => Object.values(callsPerFrame(name)).reduce((sum, count) => sum + count, 0));
    for (let rank = 1; rank < names.length; rank++) {
      expect(counts[rank], `${names[rank]} against ${names[rank - 1]}`).toBeLessThan(counts[rank - 1]);
    }
  });

  it.each([
    ['Swarm.lua', 'ShortestDistance'],
    ['Sentry.lua', 'CastStrengthRay'],
    ['Laser.lua', 'CastMaterialRay'],
    ['Radar.lua', 'ShortestDistance'],
  ])('says how often %s calls %s, to a tenth', (name, call) => {
    const { lines } = scripts.find(({ filePath }) => basename(filePath) === name);
    const { times, intervalMs } = lines.find(({ code }) => code.includes(call));
    const ratio = (times * (1000 / 60)) / intervalMs / callsPerFrame(name)[`SceneMan:${call}`];
    expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
  });
});
