import type { ApiType } from '../../../game/api-model.js';
import { resultTypesOf } from '../../../game/api.js';
import { isMutator } from '../../../game/vectors.js';
import type { CallExpression, Expression, MemberExpression } from '../../../lua/ast.js';
import { callOn, receiverOf } from '../../../lua/functions.js';
import { lastNameOf, withoutCall } from '../../../lua/syntax.js';
import { memoize } from '../../../util/collections.js';
import type { Program } from '../../scripts/program.js';
import { Calls } from '../calls.js';
import { Owners } from './owners.js';
import { ModuleSources } from '../module-sources.js';

/** `v:RadRotate(a)`. */
export type MutatorCall = CallExpression & { base: MemberExpression };

/**
 * How the engine hands out a Vector. A `copy` is the script's own. A `live` one, such as `Pos`, is a const reference
 * into its owner: it changes with the owner, and ends with it.
 */
type Sharing = 'copy' | 'live';

/** The Vectors that the engine's properties and methods give. */
export class EngineVectors {
  private readonly owners: Owners;

  constructor(private readonly program: Program) {
    this.owners = program.use(Owners);
  }

  /** Absent for anything else, and for a mutator's result. */
  sharingOf(expression: Expression): Sharing | undefined {
    const access = withoutCall(expression);
    if (access.type !== 'MemberExpression' || !this.mayGiveVector(access.identifier.name)) return undefined;
    const kind = access === expression ? 'property' : 'function';
    const members = this.owners.likelyMembers(access).filter((member) => member.kind === kind);
    const [first, ...others] = members.flatMap(resultTypesOf).map(sharingOf);
    return others.every((other) => other === first) ? first : undefined;
  }

  /** Whether a value is a live Vector, also through a local or a field of `self` that is given nothing else. */
  isConst(vector: Expression): boolean {
    if (vector.type === 'BinaryExpression') return false;
    const sources = this.program.use(ModuleSources).of(vector);
    const given = sources.filter(({ type }) => type !== 'NilLiteral');
    return given.length > 0 && given.every((source) => this.sharingOf(source) === 'live');
  }

  isMutatorCall(expression: Expression): expression is MutatorCall {
    if (expression.type !== 'CallExpression' || !receiverOf(expression)) return false;
    return isMutator(lastNameOf(expression.base) ?? '') && !!this.program.use(Calls).engineCall(expression);
  }

  /** The mutator that is called on a value. */
  mutatorOn({ parent }: Expression): MutatorCall | undefined {
    const call = parent.type === 'MemberExpression' ? callOn(parent) : undefined;
    return call && this.isMutatorCall(call) ? call : undefined;
  }

  /** The Vector that a row of mutators works on, or else the expression itself. */
  withoutMutators(expression: Expression): Expression {
    let vector = expression;
    while (this.isMutatorCall(vector)) vector = vector.base.base;
    return vector;
  }

  private readonly mayGiveVector = memoize((name: string) =>
    this.owners.named(name).flatMap(resultTypesOf).some(sharingOf),
  );
}

function sharingOf(type: ApiType | undefined): Sharing | undefined {
  if (type?.name !== 'Vector' || type.iterator) return undefined;
  return !type.reference ? 'copy' : type.constant ? 'live' : undefined;
}
