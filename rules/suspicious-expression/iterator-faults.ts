import type { ApiMember } from '../../src/game/api-model.js';
import { resultTypesOf } from '../../src/game/api.js';
import type { Expression, MemberExpression } from '../../src/lua/ast.js';
import { callOn } from '../../src/lua/functions.js';
import { isPairsCall } from '../../src/lua/library-calls.js';
import { memoize } from '../../src/util/collections.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Owners } from '../../src/analysis/values/engine-use/owners.js';

/** `called`: a loop is given the list's first item, as in `for actor in MovableMan.Actors() do`. */
type IteratorFault = 'called' | 'as-table';

/** The engine hands out its lists as iterator functions, which scripts mistake for tables or methods. */
export class IteratorFaults {
  private readonly owners: Owners;

  constructor(program: Program) {
    this.owners = program.use(Owners);
  }

  of(access: MemberExpression): IteratorFault | undefined {
    return this.mayIterate(access.identifier.name) ? this.judge(access) : undefined;
  }

  private readonly mayIterate = memoize((name: string) => this.owners.named(name).some(givesIterator));

  private judge(access: MemberExpression): IteratorFault | undefined {
    const { name } = access.identifier;
    const call = callOn(access);
    const isLooped = call?.parent.type === 'ForGenericStatement' && call.parent.iterators[0] === call;
    const fault = isLooped ? 'called' : isUsedAsTable(call ?? access) ? 'as-table' : undefined;
    const isAtFault = (member: ApiMember) =>
      givesIterator(member) && (member.kind === 'function' ? call !== undefined && !isLooped : isLooped || !call);
    if (!fault || !this.owners.named(name).some(isAtFault)) return undefined;
    const owner = this.owners.of(access.base);
    if (!owner?.sure || owner.isClass || !this.owners.surelyHas(owner, name)) return undefined;
    const isHidden = this.owners.writesHiding(access, name, owner).length > 0;
    return !isHidden && this.owners.members(owner, name).every(isAtFault) ? fault : undefined;
  }
}

function givesIterator(member: ApiMember): boolean {
  return resultTypesOf(member).every((type) => type?.iterator);
}

function isUsedAsTable(value: Expression): boolean {
  const { parent } = value;
  if (parent.type === 'UnaryExpression') return parent.operator === '#';
  if (parent.type === 'IndexExpression') return parent.base === value;
  return parent.type === 'CallExpression' && isPairsCall(parent);
}
