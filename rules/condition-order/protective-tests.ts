import { IDENTIFYING_PROPERTIES, isGuardQuery } from '../../src/game/object-tests.js';
import type { CallExpression, Expression, FunctionDeclaration, Node, Target } from '../../src/lua/ast.js';
import { callOn, passedArguments } from '../../src/lua/functions.js';
import { isEquality, isNegation } from '../../src/lua/operators.js';
import { sameExpression } from '../../src/lua/same.js';
import { isAccess, isLiteral, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { nodesRunBy } from '../../src/lua/tree.js';
import { isMention } from '../../src/lua/variables.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { memoize, reachable } from '../../src/util/collections.js';
import { isSelf } from '../../src/analysis/values/members.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Types } from '../../src/analysis/values/types.js';

/** Whether one test looks as if it were there to protect another: it asks whether something exists, or what it is. */
export class ProtectiveTests {
  private readonly calls: Calls;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
  }

  seemsToGuard(guard: Expression, test: Expression): boolean {
    const used = nodesRunBy(test)
      .filter(isName)
      .filter((name) => !isSelf(this.program.use(Types).of(name)));
    const isUsed = (subject: Expression) => used.some((name) => sameExpression(name, subject));
    const nodes = nodesRunBy(guard);
    if (nodes.flatMap((node) => this.subjectsOf(node)).some(isUsed)) return true;
    return nodes.some((node) => node.type === 'CallExpression' && this.guardsInside(node, used, isUsed));
  }

  /** A helper knows things by other names, so any test of its own counts for all that it is given. */
  private guardsInside(
    call: CallExpression,
    used: readonly Expression[],
    isUsed: (subject: Expression) => boolean,
  ): boolean {
    const helpers = reachable(this.calls.calleesOf(call).functions, (fn) => this.bodyOf(fn).callees);
    const subjects = [...helpers].flatMap((fn) => this.bodyOf(fn).subjects);
    if (subjects.length > 0 && passedArguments(call).some(isUsed)) return true;
    return subjects.some((subject) => used.some((name) => lastNameOf(name) === lastNameOf(subject)));
  }

  private readonly bodyOf = memoize((fn: FunctionDeclaration) => {
    const nodes = nodesRunBy(fn);
    return {
      subjects: nodes.flatMap((node) => this.subjectsOf(node)),
      callees: nodes.flatMap((node) => (node.type === 'CallExpression' ? this.calls.calleesOf(node).functions : [])),
    };
  });

  /** What a node makes sure of. */
  private subjectsOf(node: Node): readonly Expression[] {
    if (isName(node)) {
      if (isAccess(node) && IDENTIFYING_PROPERTIES.has(keyOf(node) ?? '')) return [node.base];
      return isTested(node) ? [node] : [];
    }
    if (node.type !== 'CallExpression') return [];
    const engine = this.calls.engineCall(node);
    return (engine ? isGuardQuery(engine.fn) : this.calls.libraryName(node) === 'type') ? passedArguments(node) : [];
  }
}

function isName(node: Node): node is Target {
  return isMention(node) && !callOn(node);
}

/** For its truth, or against a constant. */
function isTested(name: Expression): boolean {
  const { parent } = name;
  if (parent.type === 'BinaryExpression')
    return isEquality(parent.operator) && (isLiteral(parent.left) || isLiteral(parent.right));
  return parent.type === 'LogicalExpression' || 'condition' in parent || isNegation(parent);
}
