import { findGlobal } from '../../../game/api.js';
import {
  ID_AT_PIXEL,
  ID_PROPERTIES,
  OBJECT_FROM_ID,
  OBJECT_FROM_UNIQUE_ID,
  ROOT_ID_FROM_ID,
} from '../../../game/object-ids.js';
import { isCast } from '../../../game/object-tests.js';
import { findsObjects, listsObjects, PARENT_GETTERS } from '../../../game/objects.js';
import type { CallExpression, Chunk, Expression } from '../../../lua/ast.js';
import { passedArguments } from '../../../lua/functions.js';
import { isAccess, keyOf, lastNameOf } from '../../../lua/syntax.js';
import { anyEngineMember } from '../builtin-values.js';
import { memoize, reachable } from '../../../util/collections.js';
import { guardsOf } from '../../flow/guards.js';
import type { Program } from '../../scripts/program.js';
import { Casts } from './ray-casts.js';
import { indexOf } from '../../scripts/script-index.js';
import { Helpers } from './helpers.js';
import { inSameSlot, slotOf, type Slot } from './slots.js';
import { Sources } from './sources.js';

/** How a script came by an object that may be anywhere in the scene. */
export type Discovery = 'scan' | 'query' | 'ray';

/** The whole objects that an expression may be, or be a part of. */
export interface Whole {
  /** Two expressions that share one of these may be parts of one object. */
  roots: Set<Slot | Expression>;
  found: Discovery | undefined;
}

const MAX_STEPS = 200;

/** Follows an object, or its ID, back through casts, parts and parents to where the script got it. */
export class Wholes {
  private readonly sources: Sources;
  private readonly helpers: Helpers;

  constructor(private readonly program: Program) {
    this.sources = program.use(Sources);
    this.helpers = program.use(Helpers);
  }

  readonly of = memoize((object: Expression): Whole => {
    const whole: Whole = { roots: new Set(), found: undefined };
    const steps = reachable([object], (next) => this.stepBack(next, whole), MAX_STEPS);
    return steps.size > MAX_STEPS ? { ...whole, found: undefined } : whole;
  });

  private stepBack(mention: Expression, whole: Whole): readonly Expression[] {
    const relative = relativeOf(mention);
    if (relative) {
      whole.roots.add(slotOf(mention) ?? mention);
      return [relative];
    }
    if (mention.type === 'CallExpression') return this.stepFromCall(mention, whole);
    if (isAccess(mention)) {
      const key = keyOf(mention) ?? '';
      if (listsObjects(key)) return discover(whole, 'scan', mention);
      if (anyEngineMember(key)) return [mention.base];
    }
    const slot = slotOf(mention);
    if (lastNameOf(mention) === 'self') {
      whole.roots.add('self');
      return [];
    }
    const { values, loops } = this.sources.of(mention);
    const counted = loops.find(({ parent }) => parent.type === 'ForNumericStatement');
    if (counted) return discover(whole, 'scan', counted);
    if (slot && values.length + loops.length === 0) whole.roots.add(slot);
    return [...values, ...loops];
  }

  private stepFromCall(call: CallExpression, whole: Whole): readonly Expression[] {
    if (this.helpers.runBy(call)) return this.sources.of(call).values;
    const name = this.sources.nameCalled(call);
    const passed = passedArguments(call);

    if (PARENT_GETTERS.has(name) || isCast(findGlobal(name))) return passed.slice(0, 1);
    if ([OBJECT_FROM_ID, OBJECT_FROM_UNIQUE_ID, ROOT_ID_FROM_ID].includes(name)) return passed.slice(1, 2);
    if (this.program.use(Casts).at(call)) return discover(whole, 'ray', call);
    if (name === ID_AT_PIXEL || findsObjects(name)) return discover(whole, 'query', call);
    whole.roots.add(call);
    return [];
  }
}

/** A quick look at the names in a script, which rules out most. */
export function mayFindObjects(chunk: Chunk): boolean {
  const names = [...indexOf(chunk).fieldReads.keys()];
  return names.some((name) => name === OBJECT_FROM_ID || listsObjects(name) || findsObjects(name));
}

function discover(whole: Whole, how: Discovery, site: Expression): [] {
  whole.found ??= how;
  whole.roots.add(site);
  return [];
}

/** `self` for `mo` under `if mo.RootID == self.RootID`: a scan that picks out a known object finds no stranger. */
function relativeOf(mention: Expression): Expression | undefined {
  if (slotOf(mention) === undefined || lastNameOf(mention) === 'self') return undefined;
  for (const { test, holds } of guardsOf(mention)) {
    if (test.type !== 'BinaryExpression' || test.operator !== (holds ? '==' : '~=')) continue;
    const [left, right] = [identified(test.left), identified(test.right)];
    if (left && inSameSlot(left, mention)) return test.right;
    if (right && inSameSlot(right, mention)) return test.left;
  }
  return undefined;
}

/** `mo` of `mo.ID` and of `mo:GetRootParent().ID`. */
function identified(id: Expression): Expression | undefined {
  if (!isAccess(id) || !ID_PROPERTIES.has(keyOf(id) ?? '')) return undefined;
  const { base } = id;
  const isParent = base.type === 'CallExpression' && PARENT_GETTERS.has(lastNameOf(base.base) ?? '');
  return isParent ? passedArguments(base)[0] : base;
}
