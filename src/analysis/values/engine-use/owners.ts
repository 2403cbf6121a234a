import type { ApiMember } from '../../../game/api-model.js';
import { isSubclass } from '../../../game/api.js';
import { API_OF, hasStrictWrappers, type VersionApi } from '../../../game/versions.js';
import type { Access, Expression, MemberExpression } from '../../../lua/ast.js';
import { sameExpression } from '../../../lua/same.js';
import { isAccess } from '../../../lua/syntax.js';
import { memoize } from '../../../util/collections.js';
import type { ScriptSet } from '../../scripts/script-set.js';
import type { Program } from '../../scripts/program.js';
import { writtenTable } from '../../scripts/script-index.js';
import { Types } from '../types.js';
import { FALSY, isSurely, Kind, mayBe } from '../value.js';
import { Visibility } from '../../scripts/visibility.js';

/** The engine object or class whose member an access names. */
export interface Owner {
  /** Sorted. */
  classes: readonly [string, ...string[]];
  /** The class itself, as in `Actor.DYING`. */
  isClass: boolean;
  /** It may be a script's `self`, with the fields that scripts give it. */
  mayBeSelf: boolean;
  /** It may have the members of any subclass. */
  mayBeSubclass: boolean;
  /** False when it may also be something that the analysis knows nothing of. */
  sure: boolean;
}

/** What the owner of a member is, and which members it has in the game version that is judged. */
export class Owners {
  private readonly types: Types;
  private readonly api: VersionApi;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
    this.api = API_OF[program.game];
  }

  /** Absent when it may be one of the mod's tables, or nothing is known of it. */
  of(expression: Expression): Owner | undefined {
    const value = this.types.of(expression);
    const [origin, other] = value.origins;
    if (origin?.kind === 'class' && !other && isSurely(value, Kind.Table | FALSY)) {
      return { classes: [origin.name], isClass: true, mayBeSelf: false, mayBeSubclass: false, sure: true };
    }
    const [first, ...rest] = value.classes.toSorted();
    if (first === undefined || value.kinds & (Kind.Table | Kind.String)) return undefined;
    const sure = !(value.kinds & Kind.Unknown);
    const isCastByEngine = !hasStrictWrappers(this.program.game) && (value.kinds & Kind.Fresh) !== 0;
    return {
      classes: [first, ...rest],
      isClass: false,
      mayBeSelf: value.origins.some(({ kind }) => kind === 'self'),
      mayBeSubclass: !sure || isCastByEngine || (value.kinds & Kind.Subclass) !== 0,
      sure,
    };
  }

  /** All that the name may mean on this owner. */
  members(owner: Owner, name: string): ApiMember[] {
    const own = owner.classes.flatMap((className) => this.api.members(className, name));
    return owner.mayBeSubclass ? [...own, ...this.membersBelow(owner, name)] : own;
  }

  /** What an access names. Where its owner is not known, the engine's name counts unless the mod's tables use it too. */
  likelyMembers(access: MemberExpression): readonly ApiMember[] {
    const { name } = access.identifier;
    if (this.named(name).length === 0) return [];
    const owner = this.of(access.base);
    if (owner) return owner.isClass ? [] : this.members(owner, name);
    const { kinds, origins } = this.types.of(access.base);
    if (kinds & (Kind.Table | Kind.String) || origins.length > 0) return [];
    return this.isInTables(this.program.use(Visibility).aroundNode(access))(name) ? [] : this.named(name);
  }

  private readonly isInTables = memoize((scripts: ScriptSet) =>
    memoize((name: string) =>
      scripts.fieldWrites(name).some((write) => this.types.of(writtenTable(write)).kinds & Kind.Table),
    ),
  );

  /** Whether an object of each of its classes has the member, whatever subclass it is. */
  surelyHas({ classes }: Owner, name: string): boolean {
    return classes.every((className) => this.api.surelyHas(className, name));
  }

  membersBelow({ classes }: Owner, name: string): ApiMember[] {
    const isBelow = ({ owner = '' }: ApiMember) => classes.some((each) => each !== owner && isSubclass(owner, each));
    return this.named(name).filter(isBelow);
  }

  /** Over all classes. */
  readonly named = memoize((name: string) => this.api.membersNamed(name));

  /** The places that may give an engine object a field of this name. */
  writesToObjects(at: Access, name: string): readonly Access[] {
    const visibility = this.program.use(Visibility);
    // Every script may add to an activity or a manager. An engine name is written far too often to look that far.
    return this.writesIn(this.named(name).length > 0 ? visibility.aroundNode(at) : visibility.everything())(name);
  }

  private readonly writesIn = memoize((scripts: ScriptSet) =>
    memoize((name: string) =>
      scripts
        .fieldWrites(name)
        .filter((write): write is Access => isAccess(write) && mayBe(this.types.of(writtenTable(write)), Kind.Object)),
    ),
  );

  /** Of those, the ones that may hide an engine member here: what a script puts on its `self` hides nothing elsewhere. */
  writesHiding(access: Access, name: string, owner: Owner | undefined): readonly Access[] {
    const writes = this.writesToObjects(access, name);
    return !owner?.sure || owner.mayBeSelf ? writes : writes.filter((write) => sameExpression(write, access));
  }
}
