import type { Access, Expression, Identifier, Variable } from '../../lua/ast.js';
import { isAccess, isWritten, keyOf } from '../../lua/syntax.js';
import { builtinGlobal } from './builtin-values.js';
import { memoize, remember } from '../../util/collections.js';
import type { Program } from '../scripts/program.js';
import { MAX_WRITES } from '../flow/reaching-definitions.js';
import { writtenTable, type ElementWrite, type FieldWrite } from '../scripts/script-index.js';
import { Visibility } from '../scripts/visibility.js';

/** Writes that go into mentions of one table, and so count all or none. As a question: what they store. */
export interface WriteGroup {
  type: 'writes';
  table: Expression;
  writes: (FieldWrite | ElementWrite)[];
}

/** A longer path is left as it is, so that a chain of accesses takes linear time. */
const MAX_STEPS = 4;

/** Value numbering: mentions that are sure to have one type share a stand-in, so that it is worked out once. */
export class ValueNumbers {
  /** By what is indexed, then by key. Computed keys count as one, as `Fields` does not tell them apart. */
  private readonly firstAskedOn = memoize<Variable | Access, Map<string | undefined, Access>>(() => new Map());
  private readonly selves = new Map<Variable, Variable>();
  private readonly indexedGlobals = new Map<string, Variable>();
  private readonly plainGlobals = new Map<string, Variable>();

  constructor(private readonly program: Program) {}

  /**
   * The same variable for the mentions of a shared global in all scripts, and for the `self` of all methods of a table.
   * Absent when the value depends on where the mention stands.
   */
  ofName(mention: Identifier): Variable | undefined {
    const { variable } = mention;
    if (!variable || !isSteady(mention, variable)) return undefined;
    return variable.kind === 'local' || variable.kind === 'loop' ? variable : this.numberOfVariable(variable);
  }

  /** The same node for each `a.b[i]` on one variable `a`. */
  of(access: Access, steps = MAX_STEPS): Access {
    const table = this.ofTable(access.base, steps - 1);
    if (!table) return access;
    return remember(this.firstAskedOn(table), keyOf(access), () => access);
  }

  group(writes: readonly (FieldWrite | ElementWrite)[]): WriteGroup[] {
    const groups = new Map<Variable | Expression, WriteGroup>();
    for (const write of writes) {
      const table = writtenTable(write);
      const number = this.ofTable(table) ?? table;
      remember(groups, number, (): WriteGroup => ({ type: 'writes', table, writes: [] })).writes.push(write);
    }
    return [...groups.values()];
  }

  /** Absent when the expression shares its value with no other. */
  private ofTable(table: Expression, steps = MAX_STEPS): Variable | Access | undefined {
    if (table.type === 'Identifier') return this.ofName(table);
    return steps > 0 && isAccess(table) ? this.of(table, steps) : undefined;
  }

  private readonly numberOfVariable = memoize((variable: Variable): Variable => {
    const { declaration, name, reads, writes } = variable;
    if (declaration) {
      const table = writes.length === 0 ? tableWithSelf(declaration) : undefined;
      const holder = table && this.ofName(table);
      return holder ? remember(this.selves, holder, () => variable) : variable;
    }
    const [read] = reads;
    const { program } = this;
    if (!read || builtinGlobal(name) || program.use(Visibility).isPrivate(program.scriptOf(read))) return variable;
    // This is all that `Bindings.global` asks of a script whose globals are shared.
    const isIndexed = reads.some(({ parent }) => isAccess(parent));
    return remember(isIndexed ? this.indexedGlobals : this.plainGlobals, name, () => variable);
  });
}

/** Whether a mention has the value that the variable has anywhere. */
function isSteady(mention: Identifier, { declaration, writes }: Variable): boolean {
  if (declaration && writes.length === 0) return true;
  return (!declaration || writes.length >= MAX_WRITES) && mention !== declaration && !isWritten(mention);
}

/** `Raid` for the `self` of `function Raid:Spawn()`. */
function tableWithSelf(declaration: Identifier): Identifier | undefined {
  const { parent } = declaration;
  const method =
    parent.type === 'FunctionDeclaration' && parent.implicitSelf === declaration ? parent.identifier : null;
  return method?.type === 'MemberExpression' && method.base.type === 'Identifier' ? method.base : undefined;
}
