/** What the engine does in one call that scripts also write out by hand. */
import type { GameVersion } from './api-model.js';

export const ALL_ACTORS = 'MovableMan.Actors';
export const TEAM = 'Team';
export const SCENE_WRAPS = 'SceneMan.SceneWrapsX';
export const SCENE_WIDTHS: readonly string[] = ['SceneMan.SceneWidth', 'SceneMan.Scene.Width', 'SceneMan.SceneDim.X'];

/** Past this radius `GetMOsInRadius` gives nearly every object of a fight, and is no faster than a loop over them. */
export const MAX_USEFUL_RADIUS = 1000;

export function radiusQueryIn(game: GameVersion): string | undefined {
  return game === '6.2' ? 'MovableMan:GetMOsInRadius(centre, radius)' : undefined;
}

/** Which actors a search for the nearest one considers. */
export type ActorFilter = 'all' | 'enemies' | 'team';

const CLOSEST: Record<ActorFilter, string> = {
  all: 'MovableMan:GetClosestActor(point, radius, Vector(), actorToSkip)',
  enemies: 'MovableMan:GetClosestEnemyActor(team, point, radius, Vector())',
  team: 'MovableMan:GetClosestTeamActor(team, Activity.PLAYER_NONE, point, radius, Vector(), actorToSkip)',
};

/** In the classic builds the other two want a reference to a number, which Lua cannot give. */
export function closestQueryIn(game: GameVersion, filter: ActorFilter): string | undefined {
  return game === '6.2' || filter === 'enemies' ? CLOSEST[filter] : undefined;
}
