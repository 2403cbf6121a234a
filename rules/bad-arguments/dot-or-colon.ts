/** Calls with "." where ":" is meant, or the other way round. */
import { libraryValue } from '../../src/analysis/values/builtin-values.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { selfOf } from '../../src/analysis/values/names/self-fields.js';
import type { Finding, Fix, RuleContext } from '../../src/linter/rule.js';
import type { CallExpression, FunctionDeclaration, MemberExpression } from '../../src/lua/ast.js';
import { lastCodeBefore } from '../../src/lua/brackets.js';
import { isAccess, isLiteral } from '../../src/lua/syntax.js';
import { isGlobalName } from '../../src/lua/variables.js';

/** `math:floor(x)` hands the table `math` to `floor`. */
export function colonOnLibrary(call: CallExpression, context: RuleContext): Finding | undefined {
  const { base } = call;
  if (base.type !== 'MemberExpression' || base.indexer !== ':' || base.base.type !== 'Identifier') return undefined;
  if (!isGlobalName(base.base)) return undefined;
  const name = `${base.base.name}.${base.identifier.name}`;
  if (!libraryValue(name) || context.use(Calls).libraryName(call) !== name) return undefined;
  const message = `":" passes the table ${base.base.name} as the first argument: write ${name}.`;
  return { at: base.identifier, message, fix: withIndexer('.', base, context) };
}

/** `self.Spawn(3)` for `function Raid:Spawn(count)` hands 3 to the method as its `self`. */
export function dotOnOwnMethod(call: CallExpression, context: RuleContext): Finding | undefined {
  const { base, arguments: args } = call;
  if (base.type !== 'MemberExpression' || base.indexer !== '.' || !selfOf(base)) return undefined;
  const [first] = args;
  if (first && !isLiteral(first)) return undefined;
  const { functions, complete } = context.use(Calls).calleesOf(call);
  const needsSelf = ({ implicitSelf }: FunctionDeclaration) =>
    implicitSelf?.variable?.reads.some(({ parent }) => isAccess(parent));
  if (!complete || functions.length === 0 || !functions.every(needsSelf)) return undefined;
  return { at: base.identifier, message: needsColon(base.identifier.name), fix: withIndexer(':', base, context) };
}

export function needsColon(method: string): string {
  return `${method} is a method, so it needs its object: call it with ":" instead of ".".`;
}

export function withIndexer(text: '.' | ':', { identifier }: MemberExpression, { chunk }: RuleContext): Fix {
  const offset = lastCodeBefore(chunk.code, identifier.start);
  return { edits: [{ range: [offset, offset + 1], text }], safe: false };
}
