import type { ApiFunction, ApiMember, ApiType, Overload } from '../../game/api-model.js';
import { instanceOf } from '../../game/api.js';
import type { Callback } from '../../game/callbacks.js';

/** The engine's bindings have no names for parameters, so these are ours. */
const PARAMETER_NAMES: Readonly<Record<string, string>> = {
  OnCollideWithMO: 'mo, rootMO',
  OnCollideWithTerrain: 'materialID',
  WhilePieMenuOpen: 'menu',
  OnMessage: 'message, context',
  OnGlobalMessage: 'message, context',
  OnControllerInputModeChange: 'oldMode, oldPlayer',
  OnAttach: 'parent',
  OnDetach: 'parent',
  OnReload: 'hadMagazine',
  StartActivity: 'isNewGame',
  PauseActivity: 'paused',
  PauseScript: 'paused',
  CraftEnteredOrbit: 'craft',
  IsCompatibleScene: 'scene',
};

/** A line for each overload. */
export function signaturesOf(member: ApiMember): string[] {
  const owner = member.owner && (instanceOf(member.owner) ?? member.owner);
  if (member.kind === 'constant') return [`${owner}.${member.name}: number`];
  if (member.kind === 'property') return [`${owner}.${member.name}: ${typeText(member.type)}`];
  return callSignatures(owner ? `${owner}:${member.name}` : member.name, member.overloads);
}

export function callSignatures(name: string, overloads: ApiFunction['overloads']): string[] {
  const textOf = ({ parameters, result }: Overload) =>
    `${name}(${parameters.map(typeText).join(', ')})${result ? `: ${typeText(result)}` : ''}`;
  return [...new Set(overloads.map(textOf))];
}

/** What follows `function` or `function Name:`. */
export function callbackHeader({ name, className }: Callback): string {
  const parameters = [className && 'self', PARAMETER_NAMES[name]].filter(Boolean);
  return `${name}(${parameters.join(', ')})`;
}

function typeText({ name, nullable, iterator }: ApiType): string {
  if (iterator) return `iterator of ${name}`;
  return nullable ? `${name}?` : name;
}
