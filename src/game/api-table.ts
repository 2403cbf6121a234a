import type { ApiClass, ApiGlobal, ApiMember } from './api-model.js';
import { MemberIndex } from './member-index.js';
import { memberNamesIn, mergeMembers, parentsIn } from './signatures.js';

const CONSTRUCTOR = 'new';

/** The API of one game version. Each answer is worked out when it is first asked for. */
export class ApiTable {
  private readonly classes = new Map<string, ApiClass>();
  private readonly lineages = new Map<string, readonly string[]>();
  private readonly namesByClass = new Map<string, readonly string[]>();
  /** `null` for a name that the class lacks. */
  private readonly membersByClass = new Map<string, Map<string, ApiMember | null>>();
  private readonly globalsByName = new Map<string, ApiGlobal | null>();
  private memberIndex: MemberIndex | undefined;
  private globalIndex: MemberIndex | undefined;

  /** Takes text in the notation of `signatures.ts`. */
  constructor(
    private readonly classTexts: Readonly<Record<string, string>>,
    private readonly globalsText: string,
  ) {}

  classNames(): string[] {
    return Object.keys(this.classTexts);
  }

  findClass(name: string): ApiClass | undefined {
    let found = this.classes.get(name);
    if (!found && Object.hasOwn(this.classTexts, name)) {
      const made = this.members.named(CONSTRUCTOR).find(({ owner }) => owner === name);
      const constructors = made?.kind === 'function' ? made.overloads : [];
      found = { name, parents: parentsIn(this.textOf(name)), constructors };
      this.classes.set(name, found);
    }
    return found;
  }

  /** The class itself, then its ancestors. */
  lineage(name: string): readonly string[] {
    let lineage = this.lineages.get(name);
    if (!lineage) {
      lineage = [name, ...parentsIn(this.textOf(name)).flatMap((parent) => this.lineage(parent))];
      this.lineages.set(name, lineage);
    }
    return lineage;
  }

  /** Looks through the parents too. */
  findMember(className: string, name: string): ApiMember | undefined {
    let members = this.membersByClass.get(className);
    if (!members) this.membersByClass.set(className, (members = new Map<string, ApiMember | null>()));
    let member = members.get(name);
    if (member === undefined) members.set(name, (member = this.inherit(className, name) ?? null));
    return member ?? undefined;
  }

  /** With the inherited ones. */
  memberNames(className: string): readonly string[] {
    let names = this.namesByClass.get(className);
    if (!names) {
      const all = new Set(this.lineage(className).flatMap((owner) => memberNamesIn(this.textOf(owner))));
      names = [...all].filter((name) => name !== CONSTRUCTOR && name !== 'extends');
      this.namesByClass.set(className, names);
    }
    return names;
  }

  /** One for each class that declares the name. */
  membersNamed(name: string): readonly ApiMember[] {
    return name === CONSTRUCTOR ? [] : this.members.named(name);
  }

  findGlobal(name: string): ApiGlobal | undefined {
    let global = this.globalsByName.get(name);
    if (global === undefined) this.globalsByName.set(name, (global = this.readGlobal(name) ?? null));
    return global ?? undefined;
  }

  globalNames(): string[] {
    return [...new Set([...this.classNames(), ...this.globals.names()])];
  }

  private get members(): MemberIndex {
    return (this.memberIndex ??= new MemberIndex(this.classTexts));
  }

  private get globals(): MemberIndex {
    return (this.globalIndex ??= new MemberIndex({ '': this.globalsText }));
  }

  private inherit(className: string, name: string): ApiMember | undefined {
    const declared = this.membersNamed(name);
    if (declared.length === 0) return undefined;
    let member = declared.find(({ owner }) => owner === className);
    for (const parent of this.findClass(className)?.parents ?? []) {
      const inherited = this.findMember(parent, name);
      if (inherited) member = member ? mergeMembers(inherited, member) : inherited;
    }
    return member;
  }

  private readGlobal(name: string): ApiGlobal | undefined {
    const [member] = this.globals.named(name);
    if (member?.kind === 'function') return { ...member, owner: undefined };
    if (member?.kind === 'property') return { kind: 'instance', name, className: member.type.name };
    return Object.hasOwn(this.classTexts, name) ? { kind: 'class', name } : undefined;
  }

  private textOf(className: string): string {
    return (Object.hasOwn(this.classTexts, className) && this.classTexts[className]) || '';
  }
}
