import { isSubclass } from '../../../game/api.js';
import { DELETABLE_CLASS, staysAlive } from '../../../game/objects.js';
import type { Expression, FunctionDeclaration, Identifier, Node } from '../../../lua/ast.js';
import { passedArguments, positionOf } from '../../../lua/functions.js';
import { assignedValue, isAccess } from '../../../lua/syntax.js';
import { endsBefore, statementOf } from '../../../lua/tree.js';
import { Calls } from '../../values/calls.js';
import { Aliases } from '../aliases.js';
import { Changes } from '../changes.js';
import { Entries } from '../../scripts/entries.js';
import { isSelf, sureProperty } from '../../values/members.js';
import type { Program } from '../../scripts/program.js';
import { Types } from '../../values/types.js';
import { Kind } from '../../values/value.js';

const MAX_DEPTH = 4;
const MAX_CALLERS = 8;

/** The engine deletes objects between frames, so what it has handed out on this frame is safe to touch. */
export class Lifetimes {
  private readonly calls: Calls;
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.types = program.use(Types);
  }

  /** Whether an expression cannot give a deleted object, or a live reference into one. It may give nil. */
  isAlive(expression: Expression, depth = 0): boolean {
    const value = this.types.of(expression);
    if (isSelf(value) || (!(value.kinds & Kind.Unknown) && value.classes.every(staysAlive))) return true;
    if (expression.type === 'CallExpression' && this.calls.engineCall(expression)?.sure) return true;
    if (isAccess(expression) && sureProperty(this.types.of(expression.base), expression)) return true;
    if (expression.type === 'Identifier' && depth < MAX_DEPTH && this.isFromThisFrame(expression, depth)) return true;
    const { unknown, live } = this.program.use(Aliases).identityOf(expression);
    return !unknown && live.length === 0 && !value.classes.some((name) => isSubclass(name, DELETABLE_CLASS));
  }

  private isFromThisFrame(name: Identifier, depth: number): boolean {
    const [write, other] = name.variable?.declaration ? this.types.writesReaching(name) : [];
    if (write?.type !== 'Identifier' || other || write.owner !== name.owner || !endsBefore(write, name)) return false;
    const { parent } = write;
    const isKeptSince = (start: Node) => !this.program.use(Changes).between(name, start, name);
    if (parent.type === 'FunctionDeclaration') return this.isPassedAlive(parent, write, depth) && isKeptSince(write);
    if (parent.type === 'ForGenericStatement') {
      const [iterator] = parent.iterators;
      const origins = iterator && iterator.type !== 'Identifier' ? this.types.of(iterator).origins : [];
      const isEngineList = origins.length > 0 && origins.every(({ kind }) => kind === 'iterator');
      return isEngineList && iterator !== undefined && isKeptSince(iterator);
    }
    const value = assignedValue(write);
    return value !== undefined && this.isAlive(value, depth + 1) && isKeptSince(statementOf(write));
  }

  private isPassedAlive(fn: FunctionDeclaration, parameter: Identifier, depth: number): boolean {
    const callers = this.calls.callersOf(fn);
    const isEntry = this.program.use(Entries).of(fn) !== undefined;
    if ((callers.length === 0 && !isEntry) || callers.length > MAX_CALLERS || this.calls.escapesOf(fn).length > 0)
      return false;
    const position = positionOf(parameter, fn);
    return callers.every((call) => {
      const argument = passedArguments(call)[position];
      return argument !== undefined && this.isAlive(argument, depth + 1);
    });
  }
}
