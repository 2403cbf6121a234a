import { isCastName } from '../../../game/object-tests.js';
import { givesSceneObject, PARENT_GETTERS } from '../../../game/objects.js';
import { isProperty } from '../../../game/properties.js';
import type { Expression, Target } from '../../../lua/ast.js';
import { passedArguments, positionOf, receiverOf } from '../../../lua/functions.js';
import { truthySidesOf } from '../../../lua/operators.js';
import { assignedValue, isAccess, keyOf, lastNameOf } from '../../../lua/syntax.js';
import { isSelfName } from '../../../lua/variables.js';
import { reachable } from '../../../util/collections.js';
import type { Program } from '../../scripts/program.js';
import { writtenValue } from '../../scripts/script-index.js';
import { Visibility } from '../../scripts/visibility.js';
import { Calls } from '../calls.js';
import { Types } from '../types.js';

const MAX_SOURCES = 30;

/** The objects that a script comes across in the scene, as opposed to its own, its holder and those that it makes. */
export class SceneObjects {
  constructor(private readonly program: Program) {}

  /** Whether a value may be one that a list, a search or an ID has given, or a part of one. */
  isOther(object: Expression): boolean {
    const sourcesOf = (value: Expression) => (isLookUp(value) ? [] : this.sourcesOf(value));
    return [...reachable([object], sourcesOf, MAX_SOURCES)].some(isLookUp);
  }

  private sourcesOf(value: Expression): readonly Expression[] {
    if (value.type === 'LogicalExpression') return truthySidesOf(value);
    if (value.type === 'Identifier') {
      const writes = isSelfName(value) ? [] : this.program.use(Types).writesReaching(value);
      return writes.flatMap((write) => this.givenTo(write));
    }
    if (value.type === 'CallExpression') {
      const name = lastNameOf(value.base) ?? '';
      const source = isCastName(name) ? value.arguments[0] : PARENT_GETTERS.has(name) ? receiverOf(value) : undefined;
      return source ? [source] : [];
    }
    const name = isAccess(value) ? keyOf(value) : undefined;
    if (name === undefined || !isAccess(value)) return [];
    if (isProperty(name)) return [value.base];
    const writes = this.program.use(Visibility).aroundNode(value).fieldWrites(name);
    return writes.flatMap((write) => writtenValue(write) ?? []);
  }

  /** For a loop's variable, the list. */
  private givenTo(write: Target): readonly Expression[] {
    const { parent } = write;
    if (parent.type === 'ForGenericStatement') return parent.iterators.slice(0, 1);
    const value = assignedValue(write);
    if (value || parent.type !== 'FunctionDeclaration') return value ? [value] : [];
    const calls = this.program.use(Calls).callersOf(parent);
    return calls.flatMap((call) => passedArguments(call)[positionOf(write, parent)] ?? []);
  }
}

function isLookUp(value: Expression): boolean {
  const [member, id] = value.type === 'CallExpression' ? [value.base, value.arguments[0]] : [value];
  if (!isAccess(member) || !givesSceneObject(keyOf(member) ?? '') || keyOf(member)?.startsWith('Added')) return false;
  // An ID that the engine keeps on `self` is its own or its holder's, unless it tells what was hit.
  const name = id && isAccess(id) && isSelfName(id.base) ? (keyOf(id) ?? '') : '';
  return !isProperty(name) || name.startsWith('Hit');
}
