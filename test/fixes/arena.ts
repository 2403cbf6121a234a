import type { RunOptions } from '../harness/index.js';

/**
 * Where generated scripts run. `self` flies towards a wall, over a crab that is deleted after the third frame, so
 * that rays, distances and guards each come out both ways within a run.
 */
export const ARENA: RunOptions = {
  frames: 6,
  scene: {
    width: 400,
    height: 200,
    wrapX: true,
    wrapY: false,
    materials: { 0: { strength: 0 }, 10: { strength: 40 }, 12: { strength: 100 } },
    terrain: [
      { material: 10, rect: [0, 150, 400, 50] },
      { material: 12, rect: [185, 20, 5, 130] },
    ],
    objects: [{ id: 2, rootId: 2, team: 1, ignoresTeamHits: false, rect: [115, 120, 20, 12] }],
  },
  self: { ClassName: 'MOSRotating', ID: 1, Team: 0, Pos: [100, 100], Vel: [30, 0] },
  objects: [
    { ClassName: 'ACrab', ID: 2, Team: 1, Pos: [125, 126], deleteAt: 3 },
    { ClassName: 'AHuman', ID: 3, Team: 1, Pos: [210, 110], Vel: [-15, 0], Health: 40 },
    { ClassName: 'AHuman', ID: 4, Team: 0, Pos: [380, 100], Vel: [24, 0] },
    { ClassName: 'HDFirearm', ID: 5, Pos: [150, 140] },
    { ClassName: 'MOPixel', ID: 6, Pos: [70, 50], Vel: [-9, 6] },
  ],
};
