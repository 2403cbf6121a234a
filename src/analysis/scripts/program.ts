import type { GameVersion } from '../../game/api-model.js';
import type { Chunk, Node } from '../../lua/ast.js';
import { chunkOf } from '../../lua/tree.js';
import type { Module, Script } from '../../mod/model.js';
import { indexOf } from './script-index.js';

export type Analysis<Instance> = new (program: Program) => Instance;

/** One module under one game version, and the analyses of it. Each analysis is made on first use, then shared. */
export class Program {
  private readonly analyses = new Map<Analysis<unknown>, unknown>();
  private readonly scripts = new Map<Chunk, Script>();

  constructor(
    readonly module: Module,
    readonly game: GameVersion,
  ) {}

  readonly use = <Instance>(analysis: Analysis<Instance>): Instance => {
    let instance = this.analyses.get(analysis) as Instance | undefined;
    if (!instance) {
      instance = new analysis(this);
      this.analyses.set(analysis, instance);
    }
    return instance;
  };

  /** A script's tree. Trees reach an analysis this way, so that `scriptOf` knows their nodes. */
  open(script: Script): Chunk | undefined {
    const { chunk } = script;
    if (chunk && !this.scripts.has(chunk)) {
      this.scripts.set(chunk, script);
      // A tree that has just been parsed is still in the processor's cache.
      indexOf(chunk);
    }
    return chunk;
  }

  scriptOf(node: Node): Script {
    const script = this.scripts.get(chunkOf(node));
    if (!script) throw new Error('a syntax tree was analysed without being opened');
    return script;
  }

  /** Orders nodes by their script's path, then by position. */
  compareNodes(a: Node, b: Node): number {
    const [first, second] = [this.scriptOf(a).path, this.scriptOf(b).path];
    if (first === second) return a.start - b.start;
    return first < second ? -1 : 1;
  }
}
