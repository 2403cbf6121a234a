import type { Access, Expression, Identifier } from '../lua/ast.js';
import { isAccess } from '../lua/syntax.js';
import { isGlobal } from '../lua/variables.js';
import type { Script } from '../mod/model.js';
import { lazy, memoize } from './collections.js';
import type { Program } from './program.js';
import { indexOf, type ElementWrite, type FieldWrite, type ScriptIndex } from './script-index.js';
import { mayAssign, spells } from './spelling.js';

interface Member {
  script: Script;
  /** Absent until the script is parsed. */
  index: ScriptIndex | undefined;
}

/** A set of scripts that can see each other's tables, searched by name. Only scripts that may hold a match are parsed. */
export class Neighbourhood {
  constructor(
    private readonly program: Program,
    readonly scripts: ReadonlySet<Script>,
  ) {}

  readonly fieldReads = this.search<Access>(spells, (index, name) => index.fieldReads.get(name));
  readonly fieldWrites = this.search<FieldWrite>(mayAssign, (index, name) => index.fieldWrites.get(name));
  readonly elementReads = this.search<Expression>(spells, (index, name) => index.elementReads.get(name));
  readonly elementWrites = this.search<ElementWrite>(spells, (index, name) => index.elementWrites.get(name));
  readonly globalReads = this.search<Identifier>(spells, (index, name) => index.chunk.globals.get(name)?.reads);
  readonly globalWrites = this.search<Identifier>(mayAssign, (index, name) => index.chunk.globals.get(name)?.writes);

  /** `_G.name = value`. */
  writesThroughG(name: string): Access[] {
    return this.fieldWrites(name).filter((write): write is Access => isAccess(write) && isGlobal(write.base, '_G'));
  }

  /** Whether a global may be read other than by its bare name: as `env.name`, or as `_G[key]`. */
  mayReadIndirectly(name: string): boolean {
    return this.fieldReads(name).length + this.elementReads('_G').length > 0;
  }

  /** The expressions that give an element of a table: `t[k]`, and each read of the `v` of a loop over `pairs(t)`. */
  elementValues(table: string): Expression[] {
    return this.elementReads(table).flatMap<Expression>((read) =>
      read.type === 'Identifier' ? (read.variable?.reads ?? []) : read,
    );
  }

  /** Whether a script that does not load seems to set the name. */
  readonly isInBrokenScript = memoize((name: string): boolean =>
    this.members().some(({ script, index }) => !index && mayAssign(script.source.text, name) && script.failure),
  );

  private readonly members = lazy(() => [...this.scripts].map((script): Member => ({ script, index: undefined })));

  private search<Found>(
    mayHold: typeof spells,
    find: (index: ScriptIndex, name: string) => readonly Found[] | undefined,
  ) {
    return memoize((name: string): readonly Found[] => {
      const all: Found[] = [];
      for (const member of this.members()) {
        const { script } = member;
        if (!member.index && (script.isParsed || mayHold(script.source.text, name))) {
          const chunk = this.program.open(script);
          member.index = chunk && indexOf(chunk);
        }
        const found = member.index && find(member.index, name);
        if (found) for (const item of found) all.push(item);
      }
      return all;
    });
  }
}
