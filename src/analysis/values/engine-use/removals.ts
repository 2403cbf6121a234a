import { findMember, isSubclass, membersNamed } from '../../../game/api.js';
import { changesNamed, findMemberChange, findWriteChange, type ApiChange } from '../../../game/changes.js';
import { classicMember, classicMembersNamed } from '../../../game/classic.js';
import type { Access } from '../../../lua/ast.js';
import { callOn } from '../../../lua/functions.js';
import { isWritten } from '../../../lua/syntax.js';
import { memoize } from '../../../util/collections.js';
import type { Program } from '../../scripts/program.js';
import { Types } from '../types.js';
import { FALSY, isSurely, Kind } from '../value.js';
import { Visibility } from '../../scripts/visibility.js';
import { TypeGuesses } from './type-guesses.js';
import { Owners, type Owner } from './owners.js';

interface Removal {
  change: ApiChange;
  /** False when the name is the only evidence, or the script may mean a field of its own by it. */
  sure: boolean;
}

/** The uses of members that older versions of the game had and 6.2 has not. */
export class Removals {
  private readonly owners: Owners;

  constructor(private readonly program: Program) {
    this.owners = program.use(Owners);
  }

  of(access: Access, name: string): Removal | undefined {
    if (!this.looksOld(access, name)) return undefined;
    const owner = this.owners.of(access.base);
    if (!owner) return this.byNameAlone(access, name);
    const members = this.owners.members(owner, name);
    if (isWritten(access) && members.length > 0) {
      const isWritable = members.some((member) => member.kind !== 'property' || member.writable);
      const change = isWritable ? undefined : this.changeOn(owner, name, findWriteChange);
      return change && { change, sure: owner.sure };
    }
    const change = this.changeOf(owner, name);
    if (!change || !this.fitsUse(change, access)) return undefined;
    const writes = this.owners.writesHiding(access, name, owner);
    if (writes.length === 0) return { change, sure: owner.sure };
    if (!wasWritable(change)) return undefined;
    const isReadBack = this.program.use(Visibility).aroundNode(access).fieldReads(name).length > 0;
    return { change, sure: owner.sure && !(owner.mayBeSelf && isReadBack) };
  }

  /** Whether a change between versions accounts for a member that is missing or cannot be assigned. */
  explains(access: Access, owner: Owner, name: string): boolean {
    const change = this.changeOf(owner, name) ?? (isWritten(access) && this.changeOn(owner, name, findWriteChange));
    return !!change && this.fitsUse(change, access);
  }

  /** Spares most accesses the question of their owner's type. */
  private looksOld(access: Access, name: string): boolean {
    if (formerOwners(name).length === 0) return false;
    const className = this.program.use(TypeGuesses).classOf(access.base);
    if (className === undefined) return changesNamed(name).length > 0;
    const member = findMember(className, name);
    return !member || (member.kind === 'property' && !member.writable && isWritten(access));
  }

  private changeOf(owner: Owner, name: string): ApiChange | undefined {
    if (this.owners.members({ ...owner, mayBeSubclass: false }, name).length > 0) return undefined;
    const change = this.changeOn(owner, name, findMemberChange);
    const mayHaveIt = owner.mayBeSubclass && this.owners.membersBelow(owner, name).length > 0;
    return mayHaveIt ? undefined : change;
  }

  private changeOn(owner: Owner, name: string, find: typeof findMemberChange): ApiChange | undefined {
    const below = owner.mayBeSubclass
      ? formerOwners(name).filter((old) => owner.classes.some((each) => isSubclass(old, each)))
      : [];
    return [...owner.classes, ...below].map((className) => find(className, name)).find(Boolean);
  }

  /** A listed name that no script defines can hardly be anything else. */
  private byNameAlone(access: Access, name: string): Removal | undefined {
    const change = changesNamed(name).find(({ kind }) => kind === 'member');
    const value = this.program.use(Types).of(access.base);
    if (!change || !isSurely(value, Kind.Unknown | FALSY) || value.origins.length > 0) return undefined;
    if (!isCompound(name) || !this.fitsUse(change, access)) return undefined;
    if (this.owners.named(name).length > 0)
      return this.isUsedAsFormerOwner(access, change) ? { change, sure: false } : undefined;
    const writes = this.program.use(Visibility).everything().fieldWrites(name);
    return writes.every((write) => write === access) ? { change, sure: false } : undefined;
  }

  /** Other classes still have the name, but the variable's other uses suit only the class that lost it. */
  private isUsedAsFormerOwner({ base }: Access, { owner = '', name }: ApiChange): boolean {
    if (base.type !== 'Identifier' || base.variable?.writes.length !== 0) return false;
    const holders = this.owners.named(name).flatMap((member) => member.owner ?? []);
    return base.variable.reads.some(({ parent }) => {
      const used = parent.type === 'MemberExpression' ? parent.identifier.name : '';
      return findMember(owner, used) && !holders.some((holder) => findMember(holder, used));
    });
  }

  /** A former method that is not called, or a former property that is, is something else of that name. */
  private fitsUse(change: ApiChange, access: Access): boolean {
    const old = formerMember(change);
    if (isWritten(access)) return wasWritable(change);
    return old?.kind !== 'property' || !callOn(access);
  }
}

/** The classes that have lost a member of this name, or the right to assign it. */
const formerOwners = memoize((name: string): readonly string[] => {
  const listed = changesNamed(name).filter(({ kind }) => kind === 'member' || kind === 'write');
  const unlisted = classicMembersNamed(name).filter(
    ({ owner = '' }) => !findMember(owner, name) || findWriteChange(owner, name),
  );
  return [...listed, ...unlisted].flatMap(({ owner }) => owner ?? []);
});

/** `GetRadRotated`, but not `Attach`, which any table might have. */
export function isCompound(name: string): boolean {
  return /^[A-Z]\w*[a-z][A-Z]|^[A-Z]{2,}[a-z]/.test(name);
}

/** For a name that came and went after the classic builds, its successor shows what it was. */
function formerMember({ owner = '', name, newName = name }: ApiChange) {
  return classicMember(owner, name) ?? findMember(owner, newName) ?? membersNamed(name)[0];
}

function wasWritable(change: ApiChange): boolean {
  const old = formerMember(change);
  return old?.kind === 'property' && old.writable;
}
