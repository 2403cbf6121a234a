/** What the engine does in one call that scripts also write out by hand. */
import type { GameVersion } from './api-model.js';

export const ALL_ACTORS = 'MovableMan.Actors';
export const ALL_PARTICLES = 'MovableMan.Particles';
export const TEAM = 'Team';
export const SCENE_WRAPS = 'SceneMan.SceneWrapsX';
export const SCENE_WIDTHS: readonly string[] = ['SceneMan.SceneWidth', 'SceneMan.Scene.Width', 'SceneMan.SceneDim.X'];

/** Past this radius `GetMOsInRadius` gives nearly every object of a fight, and is no faster than a loop over them. */
export const MAX_USEFUL_RADIUS = 1000;

/** The query goes by where objects were drawn, and so misses fast particles. With this much more it missed none. */
export const RADIUS_PADDING = 100;

/** The `GetClosest…` queries square their radius as a 32-bit integer. */
export const MAX_CLOSEST_RADIUS = 46340;

/** The teams that those queries take: no team, and the four. */
export const TEAMS: readonly number[] = [-1, 0, 1, 2, 3];

export function hasRadiusQuery(game: GameVersion): boolean {
  return game === '6.2';
}

/** Which actors a search for the nearest one considers. */
export type ActorFilter = 'all' | 'enemies' | 'team';

const PLACEHOLDERS = { point: 'point', radius: 'radius', team: 'team', excluded: 'actorToSkip' };

/** The call as text. In the classic builds all but one want a reference to a number, which Lua cannot give. */
export function closestQueryIn(game: GameVersion, filter: ActorFilter, given = PLACEHOLDERS): string | undefined {
  const { point, radius, team, excluded } = given;
  if (filter === 'enemies') return `MovableMan:GetClosestEnemyActor(${team}, ${point}, ${radius}, Vector())`;
  if (game !== '6.2') return undefined;
  return filter === 'all'
    ? `MovableMan:GetClosestActor(${point}, ${radius}, Vector(), ${excluded})`
    : `MovableMan:GetClosestTeamActor(${team}, Activity.PLAYER_NONE, ${point}, ${radius}, Vector(), ${excluded})`;
}
