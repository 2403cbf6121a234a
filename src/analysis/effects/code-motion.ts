import type { Expression, Statement } from '../../lua/ast.js';
import { sameExpression } from '../../lua/same.js';
import { blockOf, contains } from '../../lua/tree.js';
import { dominates } from '../flow/dominators.js';
import { firstStepOf } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { Types } from '../values/types.js';
import { Kind, mayBe } from '../values/value.js';
import { Changes } from './changes.js';
import { Effects } from './effects.js';
import { Escapes } from './escapes.js';
import { Throwing } from './throwing.js';

/** What a fix may do with an expression without changing what the script does. Each answer is a proof. */
export class CodeMotion {
  constructor(private readonly program: Program) {}

  /** Whether `repeat` gives the value that `first` has given on the way to it, and does nothing else. */
  canReuse(first: Expression, repeat: Expression): boolean {
    const { use } = this.program;
    if (!sameExpression(first, repeat) || !dominates(first, repeat)) return false;
    return use(Effects).isPure(repeat) && !use(Changes).between(first, first, repeat);
  }

  /** Whether an expression may be evaluated once before a statement, rather than where it stands. */
  canHoist(expression: Expression, statement: Statement): boolean {
    const { use } = this.program;
    const at = firstStepOf(statement);
    return (
      contains(blockOf(statement), expression) &&
      use(Effects).isPure(expression) &&
      !use(Changes).between(expression, statement, expression) &&
      use(Throwing).cannotThrow(expression, { at })
    );
  }

  /** Whether the place that uses a result may as well be given one that other places have too. */
  canShare(expression: Expression): boolean {
    const { use } = this.program;
    const value = use(Types).of(expression);
    return !(value.kinds & Kind.Function) && (!mayBe(value, Kind.Object) || use(Escapes).isOnlyRead(expression));
  }

  /** Whether an expression whose value is not needed may be left out. */
  canSkip(expression: Expression): boolean {
    return this.program.use(Effects).isPure(expression);
  }
}
