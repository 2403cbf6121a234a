/** The engine member that an access is sure to reach. */
import type { ApiMember, ApiProperty } from '../../game/api-model.js';
import { findMember } from '../../game/api.js';
import type { Access } from '../../lua/ast.js';
import { keyOf } from '../../lua/syntax.js';
import { ABSENT, isSurely, Kind, type Value } from './value.js';

/** The engine member that an access names on an owner of this value, when every class that it may have agrees. */
export function sureMember(owner: Value, access: Access): ApiMember | undefined {
  const name = keyOf(access);
  if (name === undefined || !isSurely(owner, Kind.Object | ABSENT)) return undefined;
  const members = owner.classes.map((className) => findMember(className, name));
  return members.every((member) => member?.kind === members[0]?.kind) ? members[0] : undefined;
}

export function sureProperty(owner: Value, access: Access): ApiProperty | undefined {
  const member = sureMember(owner, access);
  return member?.kind === 'property' ? member : undefined;
}

/** Whether a value can only be the `self` that the engine hands to a script. */
export function isSelf(value: Value): boolean {
  return value.kinds === (value.kinds & (Kind.Object | Kind.Subclass)) && value.origins.length > 0;
}
