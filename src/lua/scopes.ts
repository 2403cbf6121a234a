import type { Identifier, Variable } from './ast.js';
import { LoadError } from './failure.js';
import { LUAJIT_LIMITS } from './limits.js';
import { quoted } from './quote.js';

interface Frame {
  outer: Frame | undefined;
  /** How many of the live locals belong to the functions around this one. */
  base: number;
  upvalues: Set<Variable>;
}

interface Binding {
  variable: Variable;
  frame: Frame;
  shadowed: Binding | undefined;
}

/** The names in sight during one walk of a script, held to LuaJIT's limits on locals and upvalues. */
export class Scopes {
  private readonly visible = new Map<string, Binding | undefined>();
  /** An empty entry is one of the locals that a `for` loop keeps for itself. */
  private readonly live: (Binding | undefined)[] = [];
  private frame: Frame = { outer: undefined, base: 0, upvalues: new Set() };

  constructor(private readonly globals: Map<string, Variable>) {}

  /** How many locals the current function has alive. */
  get localCount(): number {
    return this.live.length - this.frame.base;
  }

  enterFunction(): void {
    this.frame = { outer: this.frame, base: this.live.length, upvalues: new Set() };
  }

  leaveFunction(): void {
    this.dropLocalsTo(0);
    this.frame = this.frame.outer ?? this.frame;
  }

  dropLocalsTo(count: number): void {
    while (this.localCount > count) {
      const binding = this.live.pop();
      if (binding) this.visible.set(binding.variable.name, binding.shadowed);
    }
  }

  reserveLoopState(): void {
    this.live.push(undefined, undefined, undefined);
  }

  declare(declaration: Identifier, kind: Variable['kind']): void {
    const { name } = declaration;
    if (this.localCount >= LUAJIT_LIMITS.locals) {
      const advice = "keep some in a table, or end their life early with 'do … end'";
      throw new LoadError(`over ${LUAJIT_LIMITS.locals} local variables at once: ${advice}`, declaration.start);
    }
    const variable = { name, kind, declaration, reads: [], writes: [] };
    const binding = { variable, frame: this.frame, shadowed: this.visible.get(name) };
    this.visible.set(name, binding);
    this.live.push(binding);
    declaration.variable = variable;
  }

  resolve(use: Identifier): Variable {
    const binding = this.visible.get(use.name);
    if (binding && binding.frame !== this.frame) this.capture(binding, use);
    return (use.variable = binding?.variable ?? this.global(use.name));
  }

  private global(name: string): Variable {
    let variable = this.globals.get(name);
    if (!variable) {
      variable = { name, kind: 'global', declaration: undefined, reads: [], writes: [] };
      this.globals.set(name, variable);
    }
    return variable;
  }

  private capture(binding: Binding, use: Identifier): void {
    for (let frame: Frame | undefined = this.frame; frame && frame !== binding.frame; frame = frame.outer) {
      if (frame.upvalues.add(binding.variable).size <= LUAJIT_LIMITS.upvalues) continue;
      const cause = `with ${quoted(use.name)}, a function uses over ${LUAJIT_LIMITS.upvalues} locals from outside itself`;
      throw new LoadError(`${cause} (upvalues): keep some in a table`, use.start);
    }
  }
}
