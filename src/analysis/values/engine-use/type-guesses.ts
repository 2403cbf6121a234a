import type { ApiMember, ApiType } from '../../../game/api-model.js';
import { findGlobal, findMember, membersNamed } from '../../../game/api.js';
import { HOST_CLASSES, PIE_SLICE_PARAMETERS } from '../../../game/callbacks.js';
import { LIBRARIES, LIBRARY_FUNCTIONS, LIBRARY_VALUES } from '../../../game/lua-library.js';
import type { Access, BinaryExpression, Chunk, Expression, FunctionDeclaration, Identifier } from '../../../lua/ast.js';
import { callOn, passedArguments } from '../../../lua/functions.js';
import { isArithmetic } from '../../../lua/operators.js';
import { assignedValue, keyOf } from '../../../lua/syntax.js';
import { chunkOf, firstAtOrAfter } from '../../../lua/tree.js';
import { memoize } from '../../../util/collections.js';
import { Entries } from '../../scripts/entries.js';
import type { Program } from '../../scripts/program.js';
import { indexOf, returnsOf, writtenValue } from '../../scripts/script-index.js';

/** A Lua type's name, an engine class's name, or a function with what it returns. */
export type Guess = string | Callee | undefined;

interface Callee {
  result: Guess;
  /** A function of the script, whose result is looked for only when it is called. */
  node?: FunctionDeclaration;
  /** It is this class's constructor. */
  className?: string;
}

/** How many expressions one guess may look at. */
const STEPS = 24;

/**
 * A quick guess at an expression's type, from its own file and one write of each name. It may be wrong, and serves
 * only to pick the few places that are worth a question to `Types`.
 */
export class TypeGuesses {
  private steps = 0;

  constructor(private readonly program: Program) {}

  of(expression: Expression): Guess {
    this.steps = STEPS;
    return this.guess(expression);
  }

  /** With `function` for any function. */
  typeOf(expression: Expression): string | undefined {
    const guess = this.of(expression);
    return typeof guess === 'object' ? 'function' : guess;
  }

  /** The engine class that an object seems to be of, or that a name such as `Actor` stands for. */
  classOf(expression: Expression): string | undefined {
    const guess = this.of(expression);
    const name = typeof guess === 'object' ? guess.className : guess;
    return name !== undefined && isClassName(name) ? name : undefined;
  }

  private guess(expression: Expression | undefined): Guess {
    if (!expression || this.steps-- <= 0) return undefined;
    switch (expression.type) {
      case 'Identifier':
        return this.name(expression);
      case 'MemberExpression':
      case 'IndexExpression':
        return this.access(expression);
      case 'NumericLiteral':
        return 'number';
      case 'CallExpression':
        return this.resultOf(this.guess(expression.base));
      case 'BinaryExpression':
        return this.binary(expression);
      case 'StringLiteral':
        return 'string';
      case 'BooleanLiteral':
        return 'boolean';
      case 'NilLiteral':
        return 'nil';
      case 'TableConstructorExpression':
        return 'table';
      case 'FunctionDeclaration':
        return { result: undefined, node: expression };
      case 'LogicalExpression':
        return unlessNil(this.guess(expression.right)) ?? unlessNil(this.guess(expression.left));
      case 'UnaryExpression':
        return expression.operator === 'not' ? 'boolean' : 'number';
      default:
        return undefined;
    }
  }

  private binary({ operator, left, right }: BinaryExpression): Guess {
    if (!isArithmetic(operator)) return operator === '..' ? 'string' : 'boolean';
    return operator === '+' || operator === '-' ? (this.guess(right) ?? this.guess(left)) : this.guess(left);
  }

  private resultOf(callee: Guess): Guess {
    if (typeof callee !== 'object') return undefined;
    const { node, result } = callee;
    if (!node) return result;
    const [only, other] = returnsOf(node);
    return other ? undefined : this.guess(only?.arguments[0]);
  }

  private name(read: Identifier): Guess {
    if (!read.variable) return undefined;
    const { declaration, writes } = read.variable;
    if (writes.length === 0) return declaration ? this.written(declaration) : guessOfGlobal(read.name);
    let last = firstAtOrAfter(writes, read.start) - 1;
    // In `mo = ToActor(mo)`, the read comes first.
    if ((writes[last]?.parent.end ?? 0) > read.start) last--;
    const guessAt = (index: number) => {
      const write = writes[index] ?? declaration;
      return unlessNil(write && this.written(write));
    };
    return guessAt(last) ?? guessAt(last - 1) ?? guessAt(writes.length - 1);
  }

  private written(write: Identifier): Guess {
    const { parent } = write;
    if (parent.type === 'ForNumericStatement') return 'number';
    if (parent.type === 'ForGenericStatement') return this.resultOf(this.guess(parent.iterators[0]));
    if (parent.type !== 'FunctionDeclaration' || parent.identifier === write) return this.guess(assignedValue(write));
    if (write.name === 'self') return this.selfIn(chunkOf(parent));
    const position = parent.parameters.indexOf(write);
    const use = parent.identifier?.type === 'Identifier' ? parent.identifier.variable?.reads[0] : undefined;
    const call = use && callOn(use);
    if (call) return this.guess(passedArguments(call)[position]);
    const entry = parent.identifier?.type === 'Identifier' ? this.program.use(Entries).of(parent) : undefined;
    if (!entry?.callback) return entry && PIE_SLICE_PARAMETERS[position]?.name;
    return position === 0 ? this.selfIn(chunkOf(parent)) : entry.callback.parameters[position - 1]?.name;
  }

  private readonly selfIn = memoize((chunk: Chunk): Guess => {
    const script = this.program.scriptOf(chunk);
    const [className] = this.program.use(Entries).objectClassesOf(script);
    const hasMethods = indexOf(chunk).functions.some((fn) => fn.implicitSelf);
    return className ?? (hasMethods ? HOST_CLASSES.activity : HOST_CLASSES.object);
  });

  private access(access: Access): Guess {
    const name = keyOf(access);
    const { base } = access;
    if (name === undefined) return undefined;
    if (base.type === 'Identifier' && LIBRARIES.has(base.name)) return guessOfGlobal(`${base.name}.${name}`);
    const shared = guessOfName(name);
    if (shared !== undefined) return shared;
    const members = membersNamed(name);
    if (members.length > 0) {
      const owner = this.guess(base);
      return guessOfMember((typeof owner === 'string' && findMember(owner, name)) || members[0]);
    }
    const writes = indexOf(chunkOf(access)).fieldWrites.get(name) ?? [];
    const [first, second] = writes;
    const guess = unlessNil(first && this.guess(writtenValue(first)));
    return guess ?? unlessNil(second && this.guess(writtenValue(second)));
  }
}

/** Lua's own types are in lower case. */
export function isClassName(guess: string): boolean {
  return guess < 'a';
}

/** What is nil at first says nothing of what it will hold. */
function unlessNil(guess: Guess): Guess {
  return guess === 'nil' ? undefined : guess;
}

const returning = memoize((result: Guess): Guess => ({ result }));

function guessOfType(type: ApiType | undefined): Guess {
  if (!type) return 'nil';
  if (type.name === 'any') return undefined;
  return type.iterator ? returning(type.name) : type.name;
}

const guessOfMember = memoize((member: ApiMember | undefined): Guess => {
  if (member?.kind === 'function') return returning(guessOfType(member.overloads[0]?.result));
  return member?.kind === 'property' ? guessOfType(member.type) : 'number';
});

/** Most names belong to one class, or have one type in all, so their owner does not matter. */
const guessOfName = memoize((name: string): Guess => {
  const [first, ...others] = membersNamed(name).map(guessOfMember);
  return others.every((other) => other === first) ? first : undefined;
});

const guessOfGlobal = memoize((name: string): Guess => {
  const result = LIBRARY_FUNCTIONS.get(name)?.result;
  if (result) return { result: result === 'any' ? undefined : result };
  const global = findGlobal(name);
  if (global?.kind === 'function') return guessOfMember(global);
  if (global?.kind === 'class') return { result: name, className: name };
  return global ? global.className : LIBRARY_VALUES.get(name);
});
