import type { Program } from '../../src/analysis/scripts/program.js';
import { writtenTable, type FieldWrite } from '../../src/analysis/scripts/script-index.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { Owners } from '../../src/analysis/values/engine-use/owners.js';
import { Types } from '../../src/analysis/values/types.js';
import { Kind } from '../../src/analysis/values/value.js';
import { isProperty } from '../../src/game/properties.js';
import type { CallExpression, Expression, Identifier } from '../../src/lua/ast.js';
import { parametersOf, passedArguments } from '../../src/lua/functions.js';
import { insertedInto } from '../../src/lua/library-calls.js';
import { truthySidesOf } from '../../src/lua/operators.js';
import { spell } from '../../src/lua/quote.js';
import { assignedTarget, isAccess } from '../../src/lua/syntax.js';
import { isOwnLocal } from '../../src/lua/variables.js';
import { reachable } from '../../src/util/collections.js';

/** Where a value is put: a variable, a parameter, a field, an element, or a call of `table.insert`. */
export type Store = Identifier | FieldWrite | CallExpression;

const MAX_MENTIONS = 100;

/** The places that a Vector is seen to be put in. `Escapes` proves that there are no others, and else names none. */
export class Stores {
  private readonly calls: Calls;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
  }

  /** Nearest first. It is followed through locals, parameters and results, but not through mutators. */
  of(value: Expression): Store[] {
    const stores = new Set<Store>();
    const follow = (mention: Expression): readonly Expression[] => {
      const found = this.storesOf(mention);
      for (const store of found) stores.add(store);
      return found.length > 0 ? found.flatMap((store) => this.readsOfLocal(store)) : this.carriersOf(mention);
    };
    reachable([value], follow, MAX_MENTIONS);
    return [...stores];
  }

  private storesOf(value: Expression): Store[] {
    const { parent } = value;
    if (parent.type === 'TableKeyString') return [parent];
    if (parent.type === 'CallExpression') {
      if (insertedInto(parent)) return value === parent.arguments.at(-1) ? [parent] : [];
      const position = passedArguments(parent).indexOf(value);
      return this.calls.functionsRunBy(parent).flatMap((fn) => parametersOf(fn)[position] ?? []);
    }
    const target = assignedTarget(value);
    return target && !this.isEngineProperty(target) ? [target] : [];
  }

  /** The expressions that have the value as theirs, or as an element. */
  private carriersOf(value: Expression): readonly Expression[] {
    const { parent } = value;
    if (parent.type === 'LogicalExpression') return truthySidesOf(parent).includes(value) ? [parent] : [];
    if (parent.type === 'TableValue' || parent.type === 'TableKey') return [parent.parent as Expression];
    if (parent.type !== 'ReturnStatement' || parent.arguments[0] !== value || parent.owner.type === 'Chunk') return [];
    return this.calls.callersOf(parent.owner);
  }

  private readsOfLocal(store: Store): readonly Expression[] {
    if (store.type !== 'Identifier' || !isOwnLocal(store)) return [];
    const types = this.program.use(Types);
    return store.variable?.reads.filter((read) => types.writesReaching(read).includes(store)) ?? [];
  }

  /** The engine copies what is assigned to one. */
  private isEngineProperty(target: Expression): boolean {
    if (target.type !== 'MemberExpression' || !isProperty(target.identifier.name)) return false;
    const owners = this.program.use(Owners);
    const owner = owners.of(target.base);
    if (owner?.sure) return owners.members(owner, target.identifier.name).length > 0;
    const { kinds } = this.program.use(Types).of(target.base);
    return !(kinds & Kind.Table) || (kinds & Kind.Object) !== 0;
  }
}

/** For a message. */
export function nameOf(store: Store): string {
  if (store.type === 'TableKeyString') return `The field ${store.key.name}`;
  return store.type === 'Identifier' || isAccess(store) ? spell(store) : `An entry of ${spell(writtenTable(store))}`;
}
