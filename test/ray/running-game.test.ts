import { describe, expect, it } from 'vitest';
import { runScript } from '../harness/index.js';

/** The shape of the scene that the game ran: ground from y = 788 on, and a body just past the seam. */
const scene = {
  width: 3600,
  height: 1200,
  wrapX: true,
  materials: { 12: { strength: 100 } },
  terrain: [{ material: 12, rect: [0, 788, 3600, 412] as const }],
  objects: [{ id: 15, rect: [15, 90, 10, 20] as const }],
};

const NAMES = `local S, V = SceneMan, Vector
  local sky, right, down, zero, a, b = V(1500, 40), V(100, 0), V(0, 1000), V(), V(-7, -7), V(-7, -7)
  local over, atBody, inSky = V(150, 0), V(3550, 100), V(3550, 20)`;

describe('the ray engine gives what the running game gave', () => {
  it.each([
    ['S:CastObstacleRay(sky, right, a, b, 255, -1, 0, 0), a, b', '-1 {-7, -7} {1600, 40}'],
    ['S:CastObstacleRay(sky, zero, a, b, 255, -1, 0, 0), a, b', '-1 {-7, -7} {-7, -7}'],
    ['S:CastObstacleRay(sky, down, a, b, 255, -1, 0, 0), a, b', '748 {1500, 788} {1500, 787}'],
    ['S:CastObstacleRay(V(1500, 808), down, a, b, 255, -1, 0, 0), a, b', '0 {1500, 809} {-7, -7}'],
    ['S:CastObstacleRay(atBody, over, a, b, 255, -1, 0, 0), a, b', '65 {15, 100} {14, 100}'],
    ['S:CastObstacleRay(inSky, over, a, b, 255, -1, 0, 0), a, b', '-1 {-7, -7} {100, 20}'],
    ['S:CastMORay(sky, zero, 255, -1, 0, false, 0), S:CastMORay(sky, down, 255, -1, 0, false, 0)', '255 255'],
    ['S:CastMORay(atBody, over, 255, -1, 0, false, 0)', '15'],
    ['S:CastFindMORay(sky, right, 15, a, 0, false, 0), a', 'false {-7, -7}'],
    ['S:CastFindMORay(sky, zero, 15, a, 0, false, 0), a', 'true {-7, -7}'],
    ['S:CastMaterialRay(sky, right, 2, a, 0, true), a, S:CastMaterialRay(sky, right, 2, 0)', 'false {-7, -7} -1'],
    ['S:CastNotMaterialRay(sky, right, 0, a, 0, false), a', 'false {-7, -7}'],
    ['S:CastNotMaterialRay(atBody, over, 0, 0, true), S:CastMaterialRay(V(3599, 20), over, 0, 0)', '3535 3599'],
    ['S:CastStrengthRay(sky, right, 5, a, 0, 0, true), a', 'false {1600, 40}'],
    ['S:CastStrengthRay(sky, zero, 5, a, 0, 0, true), a', 'false {-7, -7}'],
    ['S:CastWeaknessRay(sky, right, -5, a, 0, true), a', 'false {1600, 40}'],
    ['S:CastStrengthSumRay(sky, sky + right, 0, 0), S:CastMaxStrengthRay(sky, sky + right, 0)', '0 0'],
    ['S:FindAltitude(sky, 50, 0), S:FindAltitude(sky, 0, 0), S:GetLastRayHitPos()', '50 748 {1500, 788}'],
    ['S:MovePointToGround(sky, 10, 0), sky', '{1500, 778} {1500, 40}'],
    ['S:GetTerrMatter(5100, 818), S:GetTerrMatter(1500, -50), S:GetTerrMatter(1500, 99999)', '12 0 0'],
    ['S:GetMOIDPixel(3620, 100), S:GetMOIDPixel(1500, 40)', '15 255'],
    ['S:ShortestDistance(V(3590, 0), V(10, 0), false)', '{20, 0}'],
    ['S:WrapPosition(a:SetXY(3605, 5)), a', 'true {5, 5}'],
  ])('%s', (expressions, expected) => {
    const source = `${NAMES} for _, value in ipairs({ ${expressions} }) do record(tostring(value)) end`;
    expect(runScript(source, { scene }).records.join(' ')).toBe(expected);
  });
});
