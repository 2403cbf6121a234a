import { findCallback } from '../../game/callbacks.js';
import { effectOf, sharesSelf, updatesArgument, writesArgument } from '../../game/effects.js';
import type {
  Access,
  CallExpression,
  Expression,
  FunctionDeclaration,
  Identifier,
  Node,
  Target,
} from '../../lua/ast.js';
import { callOn, parametersOf, passedArguments } from '../../lua/functions.js';
import { insertedInto, isPairsCall, iteratedTable, removedFrom } from '../../lua/library-calls.js';
import { assignedTarget, assignedValue, isAccess, isComputedAccess, isWritten, keyOf } from '../../lua/syntax.js';
import { isOwnLocal } from '../../lua/variables.js';
import type { Script } from '../../mod/model.js';
import { allOf, memoize, reachable } from '../../util/collections.js';
import { Fixpoint } from '../../util/fixpoint.js';
import { Entries } from '../scripts/entries.js';
import { Loads } from '../scripts/loads.js';
import type { Program } from '../scripts/program.js';
import { Visibility } from '../scripts/visibility.js';
import { Calls } from '../values/calls.js';
import { sureProperty } from '../values/members.js';
import { Types } from '../values/types.js';
import { Kind, mayBe, type Origin } from '../values/value.js';
import { mayRunMetamethod } from './metamethods.js';
import { UnseenCode } from './unseen-code.js';

/** All that happens to the object that an expression gives. */
interface Flow {
  /** Mentions that look at its contents. */
  reads: Expression[];
  /** Mentions through which it is changed in place. */
  changes: Expression[];
  /** The variables, parameters and fields that it is put in. */
  holders: Target[];
  /** It goes where the analysis does not follow, so that anything may happen to it. The lists are then empty. */
  escapes: boolean;
}

/** The first mentions of an object. */
type Start = Expression | { mentions: readonly Expression[] | undefined };

const UNUSED: Flow = { reads: [], changes: [], holders: [], escapes: false };
const ESCAPED: Flow = { ...UNUSED, escapes: true };
/** A Vector or a table with more mentions than this counts as escaped, which bounds the work for each. */
const MAX_MENTIONS = 300;

/** Follows an object forward from where it is made: through variables, parameters, and fields of tables that do not escape. */
export class Escapes {
  private readonly flows = new Fixpoint<Start, Flow>(UNUSED, larger, (start) => this.trace(start));
  private readonly calls: Calls;
  private readonly types: Types;
  private readonly unseen: UnseenCode;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.types = program.use(Types);
    this.unseen = program.use(UnseenCode);
  }

  of(start: Expression): Flow {
    return this.flows.get(start);
  }

  /** Nothing ever changes the object, so other code may as well be given the same one. */
  isOnlyRead(value: Expression): boolean {
    const { changes, escapes } = this.of(value);
    return !escapes && changes.length === 0;
  }

  /** The accesses that may read or write a named field of the same table or `self`. Absent when that escapes. */
  accessesTo(field: Access, mentions: 'reads' | 'changes'): Access[] | undefined {
    const name = keyOf(field);
    const uses = name === undefined ? undefined : this.usesOfTable(field.base, mentions);
    if (name === undefined || uses?.some((use) => use.type === 'CallExpression' && isPairsCall(use))) return undefined;
    return uses?.filter(isAccess).filter((access) => this.mayHaveKey(access, name));
  }

  /** The accesses and calls that read or change a table or `self`, under any name. Absent when it escapes. */
  usesOfTable(table: Expression, mentions: 'reads' | 'changes'): Node[] | undefined {
    const { kinds, origins } = this.types.of(table);
    if (kinds & (Kind.Unknown | Kind.Fresh) || origins.length === 0) return undefined;
    return allOf(origins, (origin) => {
      const flow = this.flowOfTable(origin, table);
      return flow.escapes ? undefined : flow[mentions].map(({ parent }) => parent);
    });
  }

  private mayHaveKey(access: Access, name: string): boolean {
    return isComputedAccess(access) ? mayBe(this.types.of(access.index), Kind.String) : keyOf(access) === name;
  }

  private flowOfTable(origin: Origin, table: Expression): Flow {
    if (origin.kind === 'table') return this.of(origin.node);
    if (origin.kind !== 'self') return ESCAPED;
    const { luaClassName } = origin;
    return this.flows.get(luaClassName ? this.classSelf(luaClassName) : this.objectSelf(this.program.scriptOf(table)));
  }

  private readonly classSelf = memoize((name: string): Start => {
    const [mention] = this.program.use(Visibility).everything().globalReads(name);
    return { mentions: mention && this.readsOf(mention) };
  });

  /** The engine hands one `self` to the callbacks of all the scripts of an object. */
  private readonly objectSelf = memoize((script: Script): Start => {
    const [loads, visibility] = [this.program.use(Loads), this.program.use(Visibility)];
    if (!script.module.companionsOf(script).complete) return { mentions: undefined };
    const { scripts } = loads.isAddedAtRunTime(script) ? visibility.everything() : visibility.around(script);
    const added = script.module.scripts.filter((other) => loads.isAddedAtRunTime(other));
    const callbacks = [...new Set([...scripts, ...added])].flatMap((each) => {
      const globals = this.program.open(each)?.globals.values();
      if (!globals) return undefined;
      return [...globals].flatMap(({ name, writes }) =>
        findCallback('object', name) ? writes.map(assignedValue) : [],
      );
    });
    return {
      mentions: allOf(callbacks, (fn) => (fn?.type === 'FunctionDeclaration' ? readsInside(fn, 0) : undefined)),
    };
  });

  private trace(start: Start): Flow {
    const flow: Flow = { reads: [], changes: [], holders: [], escapes: false };
    const [mentions, limit] = 'mentions' in start ? [start.mentions, Infinity] : [[start], MAX_MENTIONS];
    const step = (mention: Expression) => {
      const next = flow.escapes ? undefined : this.follow(mention, flow);
      flow.escapes = !next;
      return next ?? [];
    };
    return !mentions || reachable(mentions, step, limit).size > limit || flow.escapes ? ESCAPED : flow;
  }

  /** The mentions that carry the object on, or nothing if it escapes here. */
  private follow(mention: Expression, flow: Flow): readonly Expression[] | undefined {
    const { parent } = mention;
    if (isAccess(parent) && parent.base === mention) return this.followAccess(parent, flow);
    if (parent.type === 'LogicalExpression')
      return parent.operator === 'and' && parent.left === mention ? [] : [parent];
    if (parent.type === 'CallStatement' || 'condition' in parent) return [];
    if (parent.type === 'CallExpression') return this.followInto(parent, mention, flow);
    if (parent.type === 'ReturnStatement' && parent.owner.type === 'Chunk')
      return this.program
        .use(Loads)
        .into(this.program.scriptOf(parent))
        .map(({ call }) => call);
    const target = assignedTarget(mention);
    const isCopied = target && isAccess(target) && sureProperty(this.types.of(target.base), target);
    if (isCopied || parent.type === 'BinaryExpression' || parent.type === 'UnaryExpression') {
      flow.reads.push(mention);
      return parent.type === 'BinaryExpression' && mayRunMetamethod(parent, this.program) ? undefined : [];
    }
    if (!target) return undefined;
    flow.holders.push(target);
    return isAccess(target) ? this.accessesTo(target, 'reads') : this.readsOf(target);
  }

  private followAccess(access: Access, flow: Flow): readonly Expression[] | undefined {
    const call = access.type === 'MemberExpression' && access.indexer === ':' ? callOn(access) : undefined;
    if (call && this.calls.engineCall(call)) return this.followInto(call, access.base, flow);
    (isWritten(access) ? flow.changes : flow.reads).push(access.base);
    if (call) return this.followInto(call, access.base, flow);
    const fn = assignedValue(access);
    return fn?.type === 'FunctionDeclaration' && this.program.use(Entries).of(fn) ? readsInside(fn, 0) : [];
  }

  private followInto(call: CallExpression, mention: Expression, flow: Flow): readonly Expression[] | undefined {
    if (mention === call.base || this.unseen.mayRun(call)) return undefined;
    const engine = this.calls.engineCall(call);
    if (engine) {
      const effect = effectOf(engine.fn);
      const isReceiver = engine.receiver === mention;
      if (isReceiver ? sharesSelf(engine.fn) : effect === 'scripts') return undefined;
      const isFilled = writesArgument(engine.fn, engine.args.indexOf(mention));
      if (isFilled || (isReceiver && effect !== 'none')) flow.changes.push(mention);
      if (!isFilled || updatesArgument(engine.fn)) flow.reads.push(mention);
      return isReceiver && effect === 'receiver' ? [call] : [];
    }
    const isIterated = iteratedTable(call) === mention && call.parent.type === 'ForGenericStatement';
    if (isIterated || (insertedInto(call) ?? removedFrom(call)) === mention) {
      flow[isIterated ? 'reads' : 'changes'].push(mention);
      return [];
    }
    const { functions, library, engine: others } = this.calls.calleesOf(call);
    if (others.length > 0 || !library.every(({ name }) => /^(print|tostring|type)$/.test(name))) return undefined;
    const position = passedArguments(call).indexOf(mention);
    if (functions.length === 0) flow.reads.push(mention);
    flow.holders.push(...functions.flatMap((fn) => parametersOf(fn)[position] ?? []));
    return allOf(functions, (fn) => readsInside(fn, position));
  }

  private readsOf(name: Identifier): readonly Expression[] | undefined {
    const { variable } = name;
    if (!variable?.declaration) return this.unseen.scriptsNaming(name)?.globalReads(name.name);
    return variable.reads.filter((read) => !isOwnLocal(read) || this.types.writesReaching(read).includes(name));
  }
}

/** The reads of what a function is given at a position. Absent when `...` takes it. */
function readsInside(fn: FunctionDeclaration, position: number): readonly Expression[] | undefined {
  const parameter = parametersOf(fn)[position];
  return parameter?.variable?.reads ?? (fn.parameters.at(-1)?.type === 'VarargLiteral' ? undefined : []);
}

function larger(known: Flow, more: Flow): Flow {
  const sizeOf = ({ reads, changes, holders, escapes }: Flow) =>
    escapes ? Infinity : reads.length + changes.length + holders.length;
  return sizeOf(more) > sizeOf(known) ? more : known;
}
