import type { ApiClass, ApiGlobal, ApiMember } from './api-model.js';
import { mergeMembers, parseClass } from './signatures.js';

/** The API of one game version. A class is parsed when it is first asked about. */
export class ApiTable {
  private readonly classes = new Map<string, ApiClass>();
  private readonly inheritedMembers = new Map<string, ReadonlyMap<string, ApiMember>>();
  private readonly lineages = new Map<string, readonly string[]>();
  private readonly membersByName = new Map<string, readonly ApiMember[]>();
  private ownersByName: Map<string, string[]> | undefined;
  private globalsByName: Map<string, ApiGlobal> | undefined;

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
      found = parseClass(name, this.textOf(name));
      this.classes.set(name, found);
    }
    return found;
  }

  /** The class itself, then its ancestors. Reads only the `extends` lines. */
  lineage(name: string): readonly string[] {
    let lineage = this.lineages.get(name);
    if (!lineage) {
      const parents = this.textOf(name).match(/(?<=extends )\w+/g) ?? [];
      lineage = [name, ...parents.flatMap((parent) => this.lineage(parent))];
      this.lineages.set(name, lineage);
    }
    return lineage;
  }

  /** With the inherited ones. */
  members(className: string): ReadonlyMap<string, ApiMember> {
    const known = this.inheritedMembers.get(className);
    if (known) return known;
    const apiClass = this.findClass(className);
    const members = new Map(apiClass?.members);
    for (const parent of apiClass?.parents ?? []) {
      for (const [name, inherited] of this.members(parent)) {
        const own = members.get(name);
        members.set(name, own ? mergeMembers(inherited, own) : inherited);
      }
    }
    this.inheritedMembers.set(className, members);
    return members;
  }

  /** One for each class that declares the name. */
  membersNamed(name: string): readonly ApiMember[] {
    let members = this.membersByName.get(name);
    if (!members) {
      const owners = (this.ownersByName ??= this.indexOwners()).get(name) ?? [];
      members = owners.flatMap((owner) => this.findClass(owner)?.members.get(name) ?? []);
      this.membersByName.set(name, members);
    }
    return members;
  }

  globals(): ReadonlyMap<string, ApiGlobal> {
    if (this.globalsByName) return this.globalsByName;
    const globals = new Map<string, ApiGlobal>(this.classNames().map((name) => [name, { kind: 'class', name }]));
    for (const [name, member] of parseClass('', this.globalsText).members) {
      if (member.kind === 'function') globals.set(name, { ...member, owner: undefined });
      if (member.kind === 'property') globals.set(name, { kind: 'instance', name, className: member.type.name });
    }
    return (this.globalsByName = globals);
  }

  /** Reads only each line's first word, so that asking about a name parses no class that lacks it. */
  private indexOwners(): Map<string, string[]> {
    const index = new Map<string, string[]>();
    for (const className of this.classNames()) {
      for (const lineStart of this.textOf(className).match(/\n +\w+/g) ?? []) {
        const name = lineStart.trimStart();
        const owners = index.get(name);
        if (!owners) index.set(name, [className]);
        else if (owners.at(-1) !== className) owners.push(className);
      }
    }
    return index;
  }

  private textOf(className: string): string {
    return (Object.hasOwn(this.classTexts, className) && this.classTexts[className]) || '';
  }
}
