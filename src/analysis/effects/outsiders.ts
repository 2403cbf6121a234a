import type { Access, Expression, Node } from '../../lua/ast.js';
import { isAccess } from '../../lua/syntax.js';
import type { Script } from '../../mod/model.js';
import { memoize } from '../../util/collections.js';
import { Loads } from '../scripts/loads.js';
import { isSelf } from '../values/members.js';
import type { ScriptSet } from '../scripts/script-set.js';
import type { Program } from '../scripts/program.js';
import { indexOf, writtenValue, type FieldWrite } from '../scripts/script-index.js';
import { Types } from '../values/types.js';
import { isSurely, Kind, mayBe } from '../values/value.js';
import { Visibility } from '../scripts/visibility.js';

/** The ways to a field or a global that a search for its name around the script misses. A proof must rule them out. */
export class Outsiders {
  private readonly types: Types;
  private readonly visibility: Visibility;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
    this.visibility = program.use(Visibility);
  }

  /** Before version 6, the globals of all scripts are one. */
  sharingGlobals(node: Node): ScriptSet {
    return this.program.game === '6.2' ? this.visibility.aroundNode(node) : this.visibility.everything();
  }

  mayReadOwnField(field: Access, name: string): boolean {
    const reads = this.visibility.everything().fieldReads(name);
    return this.hasUnseenCompanion(field, name) || reads.some((read) => this.reachesFromAfar(read, field));
  }

  /** With a value of another kind than the scripts around give it. */
  mayWriteOwnField(field: Access, name: string): boolean {
    const kinds = this.types.of(field).kinds & ~Kind.Unset;
    const spoils = (write: FieldWrite) => {
      if (!isAccess(write) || !this.reachesFromAfar(write, field)) return false;
      const value = writtenValue(write);
      return !value || !isSurely(this.types.of(value), kinds);
    };
    return this.hasUnseenCompanion(field, name) || this.visibility.everything().fieldWrites(name).some(spoils);
  }

  /** `t[key] = value` under any name for the table, in the scripts of some nodes or in what runs with them. */
  mayWriteByKey(table: Expression, users: readonly Node[]): boolean {
    const { origins } = this.types.of(table);
    const own = [...new Set(users.map((user) => this.program.scriptOf(user)))];
    const companions = own.flatMap((script) => script.module.companionsOf(script).scripts);
    const isInto = ({ base }: Access) => {
      const written = this.types.of(base);
      return isSelf(written)
        ? origins.some(({ kind }) => kind === 'self')
        : written.origins.some((origin) => origins.includes(origin));
    };
    return [...this.program.use(Loads).closureOf([...own, ...companions])].some((script) =>
      this.writesByKey(script).some(isInto),
    );
  }

  private readonly writesByKey = memoize((script: Script): Access[] => {
    const chunk = this.program.open(script);
    return chunk ? indexOf(chunk).computedWrites.filter(({ index }) => mayBe(this.types.of(index), Kind.String)) : [];
  });

  private hasUnseenCompanion(field: Access, name: string): boolean {
    const script = this.program.scriptOf(field);
    return !script.module.companionsOf(script).complete || this.visibility.around(script).isInBrokenScript(name);
  }

  /** A script gets hold of another's `self` through `AddScript`, or from a table that it was put in. */
  private reachesFromAfar(mention: Access, field: Access): boolean {
    const [script, other] = [this.program.scriptOf(field), this.program.scriptOf(mention)];
    if (this.visibility.around(script).scripts.has(other)) return false;
    const owner = this.types.of(mention.base);
    if (!isSelf(owner)) return (owner.kinds & Kind.Unknown) !== 0;
    return [script, other].some((each) => this.program.use(Loads).isAddedAtRunTime(each));
  }
}
