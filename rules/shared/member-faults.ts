import type { ApiMember } from '../../src/game/api-model.js';
import { findClass, findMember } from '../../src/game/api.js';
import { crashesGame } from '../../src/game/changes.js';
import { SCENE_LISTS } from '../../src/game/frames.js';
import { IDENTIFYING_PROPERTIES } from '../../src/game/object-tests.js';
import { hasStrictWrappers } from '../../src/game/versions.js';
import type { Access, Node } from '../../src/lua/ast.js';
import { callOn } from '../../src/lua/functions.js';
import { sameExpression } from '../../src/lua/same.js';
import { isAccess, isWritten, keyOf, lastNameOf } from '../../src/lua/syntax.js';
import { chunkOf, contains, nodesIn } from '../../src/lua/tree.js';
import { isGlobal } from '../../src/lua/variables.js';
import { libraryValue } from '../../src/analysis/values/builtin-values.js';
import { memoize } from '../../src/util/collections.js';
import { capitalised } from '../../src/util/wording.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { Loads } from '../../src/analysis/scripts/loads.js';
import { buildsOnItself } from '../../src/analysis/values/names/nil-reads.js';
import { selfOf } from '../../src/analysis/values/names/self-fields.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { indexOf, type FieldWrite } from '../../src/analysis/scripts/script-index.js';
import { Types } from '../../src/analysis/values/types.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { TypeGuesses } from '../../src/analysis/values/engine-use/type-guesses.js';
import { Owners, type Owner } from '../../src/analysis/values/engine-use/owners.js';
import { failsIfNil, isNilTest, isBehindNilTest } from '../../src/analysis/values/engine-use/nil-tests.js';
import { Removals } from '../../src/analysis/values/engine-use/removals.js';

export type MemberFault =
  /** The owner has no such member. If it `needsNearName`, it is a fault only as a misspelling of one. */
  | { kind: 'missing'; owner: Owner; needsNearName: boolean }
  | { kind: 'crashes'; owner: Owner }
  /** `member` is that of a subclass, or is used in a way that its kind does not allow. */
  | {
      kind: 'uncast' | 'called' | 'read-only' | 'constant-on-object' | 'property-on-class';
      owner: Owner;
      member: ApiMember;
    };

/** Accesses to members that an engine object or class does not have. Names that it once had are left to `Removals`. */
export class MemberFaults {
  private readonly owners: Owners;
  private readonly guesses: TypeGuesses;

  constructor(private readonly program: Program) {
    this.owners = program.use(Owners);
    this.guesses = program.use(TypeGuesses);
  }

  of(access: Access): MemberFault | undefined {
    const name = keyOf(access) ?? '';
    const owner = this.looksWrong(access, name) ? this.owners.of(access.base) : undefined;
    if (!owner) return undefined;
    const members = this.owners.members(owner, name);
    if (members.some(crashesGame) && owner.sure && this.program.game === '6.2' && callOn(access))
      return { kind: 'crashes', owner };
    const fault = members.length > 0 ? this.misuse(access, owner, members) : this.absence(access, owner, name);
    const isOld = fault && this.program.game !== 'classic' && this.program.use(Removals).explains(access, owner, name);
    return isOld ? undefined : fault;
  }

  /** Spares most accesses the question of their owner's type. */
  private looksWrong(access: Access, name: string): boolean {
    if (this.owners.named(name).length === 0) return this.looksMisspelt(access, name);
    const className = this.guesses.classOf(access.base);
    if (className === undefined) return false;
    const member = this.program.game === 'classic' ? undefined : findMember(className, name);
    return !member || crashesGame(member) || misuseOf(member, access, isGlobal(access.base, className)) !== undefined;
  }

  private looksMisspelt(access: Access, name: string): boolean {
    const { fieldReads, fieldWrites } = indexOf(chunkOf(access));
    if (isWritten(access)) {
      if (fieldReads.has(name)) return false;
      // Scripts name their own fields in lower case, and may well leave a `self.team` unused.
      const isLikeEngine = isEngineStyle(name) || (!selfOf(access) && this.owners.named(capitalised(name)).length > 0);
      return isLikeEngine && this.guesses.classOf(access.base) !== undefined;
    }
    if (this.firstValues(fieldWrites.get(name)).some((write) => mayPrecede(write, access))) return false;
    if (lastNameOf(access.base) === 'self' && !callOn(access)) return false;
    if (this.guesses.classOf(access.base) !== undefined) return true;
    if (access.type !== 'MemberExpression' || access.indexer === '.' || libraryValue(`string.${name}`)) return false;
    return this.program.use(Visibility).aroundNode(access).fieldWrites(name).length === 0;
  }

  private misuse(access: Access, owner: Owner, members: readonly ApiMember[]): MemberFault | undefined {
    const [member] = members;
    const kind = member && misuseOf(member, access, owner.isClass);
    if (!member || !kind || !owner.sure || members.some((other) => !misuseOf(other, access, owner.isClass)))
      return undefined;
    if (kind === 'constant-on-object' && !hasStrictWrappers(this.program.game)) return undefined;
    // A field of the object's own hides a member that cannot be assigned.
    if (kind === 'constant-on-object' && this.owners.writesToObjects(access, member.name).length > 0) return undefined;
    const mayLackIt = !this.owners.surelyHas(owner, member.name);
    if (mayLackIt && (isWritten(access) || this.owners.writesToObjects(access, member.name).length > 0))
      return undefined;
    return { kind, owner, member };
  }

  private absence(access: Access, owner: Owner, name: string): MemberFault | undefined {
    const [member] = this.owners.membersBelow(owner, name).toSorted(byGenerality);
    if (isWritten(access)) return this.lostWrite(access, owner, member);
    // The other reads of `self` may be of its fields.
    if (owner.mayBeSelf && !callOn(access)) return undefined;
    if (owner.mayBeSelf && this.owners.named(name).length > 0 && isClassTested(access)) return undefined;
    // Another class's member may be read on a hunch, and a subclass's wherever nil does no harm.
    const isRelied = owner.isClass || (member ? failsIfNil(access) : !isNilTest(access));
    if (this.owners.named(name).length > 0 && !(owner.sure && isRelied)) return undefined;
    if (isBehindNilTest(access) || this.mayBeOwnField(access, owner, name)) return undefined;
    if (member && !owner.isClass && !owner.mayBeSelf) return { kind: 'uncast', owner, member };
    const isTentative = isNilTest(access) || (owner.mayBeSelf && this.mayGetUnseenFields(access));
    return { kind: 'missing', owner, needsNearName: !owner.sure || isTentative };
  }

  /** Such a write only leaves a field on the wrapper, which is a fault when nothing reads it there. */
  private lostWrite(access: Access, owner: Owner, member: ApiMember | undefined): MemberFault | undefined {
    const reads = this.program
      .use(Visibility)
      .aroundNode(access)
      .fieldReads(keyOf(access) ?? '');
    if (access.parent.type === 'FunctionDeclaration') return undefined;
    if (!member) return reads.length === 0 ? { kind: 'missing', owner, needsNearName: true } : undefined;
    if (!owner.sure || owner.mayBeSelf || member.kind !== 'property' || !member.writable) return undefined;
    return reads.some((read) => sameExpression(read, access)) ? undefined : { kind: 'uncast', owner, member };
  }

  private mayBeOwnField(access: Access, owner: Owner, name: string): boolean {
    if (owner.mayBeSelf || this.owners.named(name).length === 0) {
      return this.firstValues(this.owners.writesToObjects(access, name)).some((write) => mayPrecede(write, access));
    }
    // The other writes of an engine name are to the property itself, on objects that have it.
    const writes = this.firstValues(indexOf(chunkOf(access)).fieldWrites.get(name));
    return writes.some((write) => isAccess(write) && sameExpression(write, access) && mayPrecede(write, access));
  }

  private readonly firstValues = memoize((writes: readonly FieldWrite[] = []) =>
    writes.filter((write) => !isAccess(write) || !buildsOnItself(write)),
  );

  /** From a script that is not on disk, or under a computed key. */
  private mayGetUnseenFields(at: Node): boolean {
    const script = this.program.scriptOf(at);
    const near = this.program.use(Visibility).aroundNode(at);
    const loads = this.program.use(Loads);
    return (
      !script.module.companionsOf(script).complete ||
      this.program.use(Types).fields.writesSelfByKey(near) ||
      [...near.scripts].some((each) => loads.of(each).some(({ targets }) => targets.length === 0))
    );
  }
}

function misuseOf(member: ApiMember, access: Access, onClass: boolean) {
  if (member.kind === 'function') return undefined;
  if (member.kind === 'constant') return onClass || isWritten(access) ? undefined : 'constant-on-object';
  if (onClass) return isWritten(access) ? undefined : 'property-on-class';
  if (isWritten(access)) return member.writable ? undefined : 'read-only';
  return callOn(access) && !member.type.iterator ? 'called' : undefined;
}

/** In `x.n = x.n + 1`, the read fails before there is anything to write. */
function mayPrecede(write: FieldWrite, read: Access): boolean {
  return write.owner !== read.owner || !isAccess(write) || !contains(write.parent, read) || !failsIfNil(read);
}

function isEngineStyle(name: string): boolean {
  return /^[A-Z]/.test(name);
}

/** A script that serves several classes may ask which one it has got. */
export function isClassTested(access: Node): boolean {
  const namesClass = (node: Node) => {
    const name = (node.type === 'Identifier' || isAccess(node) ? lastNameOf(node) : undefined) ?? '';
    // `MovableMan:IsActor(x)` asks whether it is still there.
    const access = node.parent?.type === 'MemberExpression' && node.parent.identifier === node ? node.parent : node;
    if (isAccess(access) && isGlobal(access.base, SCENE_LISTS.owner)) return false;
    return IDENTIFYING_PROPERTIES.has(name) || (/^is/i.test(name) && findClass(name.slice('Is'.length)) !== undefined);
  };
  return guardsOf(access).some(({ test }) => nodesIn(test).some(namesClass));
}

/** The class with the fewest ancestors is the cast that succeeds most often. */
export function byGenerality(a: ApiMember, b: ApiMember): number {
  return depthOf(a.owner) - depthOf(b.owner);
}

function depthOf(className = ''): number {
  const parent = findClass(className)?.parents[0];
  return parent === undefined ? 0 : 1 + depthOf(parent);
}
