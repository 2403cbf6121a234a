import type { ApiMember } from './api-model.js';
import { linesOf, memberNamesIn, mergeMembers, parseMember } from './signatures.js';

interface Entry {
  lines: { owner: string; text: string }[];
  members: ApiMember[] | undefined;
}

const NONE: readonly ApiMember[] = [];

/** The lines of some API tables by the name that they declare. A run parses only those that it asks for. */
export class MemberIndex {
  private readonly entries = new Map<string, Entry>();

  constructor(textsByOwner: Readonly<Record<string, string>>) {
    for (const [owner, text] of Object.entries(textsByOwner)) {
      const lines = linesOf(text);
      memberNamesIn(text).forEach((name, index) => {
        const line = { owner, text: lines[index] ?? '' };
        const entry = this.entries.get(name);
        if (entry) entry.lines.push(line);
        else this.entries.set(name, { lines: [line], members: undefined });
      });
    }
    this.entries.delete('extends');
  }

  names(): string[] {
    return [...this.entries.keys()];
  }

  /** One for each owner that declares the name. */
  named(name: string): readonly ApiMember[] {
    const entry = this.entries.get(name);
    return entry ? (entry.members ??= parsed(entry.lines)) : NONE;
  }
}

function parsed(lines: Entry['lines']): ApiMember[] {
  const members: ApiMember[] = [];
  for (const { owner, text } of lines) {
    const member = parseMember(owner, text);
    const earlier = members.at(-1)?.owner === owner ? members.pop() : undefined;
    members.push(earlier ? mergeMembers(earlier, member) : member);
  }
  return members;
}
