import { effectOf, updatesArgument, writesArgument } from '../../game/effects.js';
import type { CallExpression, Expression, Target } from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import { assignedTarget, isAccess, isWritten, keyOf } from '../../lua/syntax.js';
import { Calls } from '../values/calls.js';
import { memoize, reachable } from '../../util/collections.js';
import { isSelf, sureProperty } from '../values/members.js';
import type { Program } from '../scripts/program.js';
import { Types } from '../values/types.js';
import { Visibility } from '../scripts/visibility.js';
import { Outsiders } from './outsiders.js';

/** All that happens to the object that an expression gives. */
export interface Flow {
  /** Mentions that look at its contents. */
  reads: Expression[];
  /** Mentions through which it is changed in place. */
  changes: Expression[];
  /** The variables and fields of `self` that it is put in. */
  holders: Target[];
  /** It goes where the analysis does not follow: to a function of the mod, into a table, out as a result. */
  escapes: boolean;
}

/** An object with more mentions than this counts as escaped, which bounds the work for each. */
const MAX_MENTIONS = 300;

/** Follows an object, typically a Vector, forward from where it is made. */
export class Escapes {
  private readonly calls: Calls;
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.types = program.use(Types);
  }

  readonly of = memoize((start: Expression): Flow => {
    const flow: Flow = { reads: [], changes: [], holders: [], escapes: false };
    const step = (mention: Expression) => {
      const next = this.follow(mention, flow);
      if (!next) flow.escapes = true;
      return next ?? [];
    };
    if (reachable([start], step, MAX_MENTIONS).size > MAX_MENTIONS) flow.escapes = true;
    return flow;
  });

  /** Nothing ever changes the object, so other code may as well be given the same one. */
  isOnlyRead(value: Expression): boolean {
    const { changes, escapes } = this.of(value);
    return !escapes && changes.length === 0;
  }

  /** The mentions that carry the object on, or nothing if it escapes here. */
  private follow(mention: Expression, flow: Flow): readonly Expression[] | undefined {
    const { parent } = mention;
    if (parent.type === 'LogicalExpression')
      return parent.operator === 'and' && parent.left === mention ? [] : [parent];
    if (parent.type === 'CallStatement' || 'condition' in parent) return [];
    if (parent.type === 'CallExpression') return this.followInto(parent, mention, flow);
    if (isAccess(parent) && parent.base === mention) {
      const call = callOn(parent);
      if (call) return this.followInto(call, mention, flow);
      (isWritten(parent) ? flow.changes : flow.reads).push(mention);
      return [];
    }
    const target = assignedTarget(mention);
    const isCopied =
      target && isAccess(target) && sureProperty(this.types.of(target.base), target)?.type.name === 'Vector';
    if (isCopied || parent.type === 'BinaryExpression' || parent.type === 'UnaryExpression') {
      flow.reads.push(mention);
      return [];
    }
    if (target) flow.holders.push(target);
    return target && this.readsOf(target);
  }

  private followInto(call: CallExpression, mention: Expression, flow: Flow): readonly Expression[] | undefined {
    const engine = this.calls.engineCall(call);
    if (!engine) {
      flow.reads.push(mention);
      return this.calls.constructedClass(call) || /^(print|tostring|type)$/.test(this.calls.libraryName(call) ?? '')
        ? []
        : undefined;
    }
    const isChanged = engine.receiver === mention && effectOf(engine.fn) !== 'none';
    const isFilled = writesArgument(engine.fn, engine.args.indexOf(mention));
    if (isChanged || isFilled) flow.changes.push(mention);
    if (!isFilled || updatesArgument(engine.fn)) flow.reads.push(mention);
    const isVector = engine.fn.overloads.some(
      ({ parameters }) => parameters[engine.args.indexOf(mention)]?.name === 'Vector',
    );
    if (engine.receiver !== mention && !isVector) return undefined;
    return isChanged && effectOf(engine.fn) === 'receiver' ? [call] : [];
  }

  private readsOf(holder: Target): readonly Expression[] | undefined {
    const outsiders = this.program.use(Outsiders);
    if (holder.type === 'Identifier') {
      const { variable } = holder;
      if (variable?.declaration)
        return variable.reads.filter((read) => this.types.writesReaching(read).includes(holder));
      const sharing = outsiders.sharingGlobals(holder);
      return sharing.mayReadIndirectly(holder.name) ? undefined : sharing.globalReads(holder.name);
    }
    const scripts = this.program.use(Visibility).aroundNode(holder);
    const name = keyOf(holder);
    if (name === undefined || scripts.elementReads('self').length > 0) return undefined;
    const mentions = scripts.fieldReads(name);
    const isOwn = [holder, ...mentions].every(({ base }) => isSelf(this.types.of(base)));
    return isOwn && !outsiders.mayReadOwnField(holder, name) ? mentions : undefined;
  }
}
