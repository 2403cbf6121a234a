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
import { RayCasts } from './ray-casts.js';
import { indexOf } from '../../scripts/script-index.js';
import { inSamePlace, placeOf, type Place } from './places.js';
import { ScriptSources } from '../script-sources.js';

/** How a script came by an object that may be anywhere in the scene. */
export type Discovery = 'scan' | 'query' | 'ray';

/** The root objects that an expression may be, or be a part of. */
interface ObjectOrigin {
  /** Two expressions that share one of these may be parts of one object. */
  roots: Set<Place | Expression>;
  found: Discovery | undefined;
}

const MAX_STEPS = 200;

/** Follows an object, or its ID, back through casts, parts and parents to where the script got it. */
export class ObjectOrigins {
  private readonly sources: ScriptSources;

  constructor(private readonly program: Program) {
    this.sources = program.use(ScriptSources);
  }

  readonly of = memoize((object: Expression): ObjectOrigin => {
    const origin: ObjectOrigin = { roots: new Set(), found: undefined };
    const steps = reachable([object], (next) => this.stepBack(next, origin), MAX_STEPS);
    return steps.size > MAX_STEPS ? { ...origin, found: undefined } : origin;
  });

  private stepBack(mention: Expression, origin: ObjectOrigin): readonly Expression[] {
    const relative = relativeOf(mention);
    if (relative) {
      origin.roots.add(placeOf(mention) ?? mention);
      return [relative];
    }
    if (mention.type === 'CallExpression') return this.stepFromCall(mention, origin);
    if (isAccess(mention)) {
      const key = keyOf(mention) ?? '';
      if (listsObjects(key)) return discover(origin, 'scan', mention);
      if (anyEngineMember(key)) return [mention.base];
    }
    const place = placeOf(mention);
    if (lastNameOf(mention) === 'self') {
      origin.roots.add('self');
      return [];
    }
    const { values, loops } = this.sources.of(mention);
    const counted = loops.find(({ parent }) => parent.type === 'ForNumericStatement');
    if (counted) return discover(origin, 'scan', counted);
    if (place && values.length + loops.length === 0) origin.roots.add(place);
    return [...values, ...loops];
  }

  private stepFromCall(call: CallExpression, origin: ObjectOrigin): readonly Expression[] {
    if (this.sources.calleeOf(call)) return this.sources.of(call).values;
    const name = this.sources.nameCalled(call);
    const passed = passedArguments(call);

    if (PARENT_GETTERS.has(name) || isCast(findGlobal(name))) return passed.slice(0, 1);
    if ([OBJECT_FROM_ID, OBJECT_FROM_UNIQUE_ID, ROOT_ID_FROM_ID].includes(name)) return passed.slice(1, 2);
    if (this.program.use(RayCasts).at(call)) return discover(origin, 'ray', call);
    if (name === ID_AT_PIXEL || findsObjects(name)) return discover(origin, 'query', call);
    origin.roots.add(call);
    return [];
  }
}

/** A quick look at the names in a script, which rules out most. */
export function mayFindObjects(chunk: Chunk): boolean {
  const names = [...indexOf(chunk).fieldReads.keys()];
  return names.some((name) => name === OBJECT_FROM_ID || listsObjects(name) || findsObjects(name));
}

function discover(origin: ObjectOrigin, how: Discovery, site: Expression): [] {
  origin.found ??= how;
  origin.roots.add(site);
  return [];
}

/** `self` for `mo` under `if mo.RootID == self.RootID`: a scan that picks out a known object finds no stranger. */
function relativeOf(mention: Expression): Expression | undefined {
  if (placeOf(mention) === undefined || lastNameOf(mention) === 'self') return undefined;
  for (const { test, holds } of guardsOf(mention)) {
    if (test.type !== 'BinaryExpression' || test.operator !== (holds ? '==' : '~=')) continue;
    const [left, right] = [identified(test.left), identified(test.right)];
    if (left && inSamePlace(left, mention)) return test.right;
    if (right && inSamePlace(right, mention)) return test.left;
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
