/** Pieces of Lua that the tests of the ray rules share. */

export const obstacle = (hit = 'hit', free = 'Vector()', path = 'trace') =>
  `SceneMan:CastObstacleRay(self.Pos, ${path}, ${hit}, ${free}, self.RootID, self.Team, 0, 0)`;
export const OBSTACLE = obstacle();
export const OBJECT = 'SceneMan:CastMORay(self.Pos, trace, self.RootID, self.Team, 0, false, 0)';
export const MATERIAL = 'SceneMan:CastMaterialRay(self.Pos, trace, 12, hit, 0, true)';
export const MATERIAL_LENGTH = 'SceneMan:CastMaterialRay(self.Pos, trace, 12, 0)';
export const STRENGTH = 'SceneMan:CastStrengthRay(self.Pos, trace, 5, hit, 0, 0, true)';
export const LAST_HIT = 'SceneMan:GetLastRayHitPos()';

/** An `Update` whose second line makes a ray of 100 pixels to the right, and a blank vector for its hit. */
export const update = (body: string) =>
  `function Update(self)\n  local trace, hit = Vector(100, 0), Vector()\n  ${body}\nend\n`;
