import type { Access, Chunk, Expression, Identifier } from '../lua/ast.js';
import type { Script } from '../mod/model.js';
import { memoize } from './collections.js';
import type { Program } from './program.js';
import { indexOf, type ElementWrite, type FieldWrite } from './script-index.js';

/** A set of scripts that can see each other's tables, searched by name. Only scripts that spell the name are parsed. */
export class Neighbourhood {
  constructor(
    private readonly program: Program,
    readonly scripts: ReadonlySet<Script>,
  ) {}

  readonly fieldReads = this.search<Access>((chunk, name) => indexOf(chunk).fieldReads.get(name));
  readonly fieldWrites = this.search<FieldWrite>((chunk, name) => indexOf(chunk).fieldWrites.get(name));
  readonly elementReads = this.search<Expression>((chunk, name) => indexOf(chunk).elementReads.get(name));
  readonly elementWrites = this.search<ElementWrite>((chunk, name) => indexOf(chunk).elementWrites.get(name));
  readonly globalReads = this.search<Identifier>((chunk, name) => chunk.globals.get(name)?.reads);
  readonly globalWrites = this.search<Identifier>((chunk, name) => chunk.globals.get(name)?.writes);

  /** Whether a script that does not load spells the name, and so may be meant to set it. */
  readonly isInBrokenScript = memoize((name: string): boolean =>
    [...this.scripts].some((script) => (!script.isParsed || script.failure) && spells(script, name) && script.failure),
  );

  private search<Found>(find: (chunk: Chunk, name: string) => readonly Found[] | undefined) {
    return memoize((name: string): readonly Found[] => {
      const all: Found[] = [];
      for (const script of this.scripts) {
        const chunk = script.isParsed || spells(script, name) ? script.chunk : undefined;
        const found = chunk && find(chunk, name);
        if (!found?.length) continue;
        this.program.open(script);
        for (const item of found) all.push(item);
      }
      return all;
    });
  }
}

/** Whether a script's text has the name as a whole word. */
function spells({ source: { text } }: Script, name: string): boolean {
  if (name === '') return true;
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!/\w/.test(text.charAt(at - 1)) && !/\w/.test(text.charAt(at + name.length))) return true;
  }
  return false;
}
