import { constantOf, isEngineConstant } from '../../src/analysis/flow/constants.js';
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { TableConstructorExpression, TableField } from '../../src/lua/ast.js';
import { excerpt, spell } from '../../src/lua/quote.js';
import { sameExpression } from '../../src/lua/same.js';

/** The fields that give a key another value than an earlier one has. */
export function repeatedKeys({ fields }: TableConstructorExpression, { source }: RuleContext): Finding[] {
  if (fields.length < 2 || fields.every(({ type }) => type === 'TableValue')) return [];
  const findings: Finding[] = [];
  const earlier = new Map<string, TableField>();
  let position = 0;
  for (const field of fields) {
    const key = field.type === 'TableValue' ? `${++position}` : keyTextOf(field);
    const first = key === undefined ? undefined : earlier.get(key);
    if (key !== undefined) earlier.set(key, field);
    if (!first || sameExpression(first.value, field.value)) continue;
    const at = field.type === 'TableValue' ? field : field.key;
    const name = field.type === 'TableValue' ? key : excerpt(at, source);
    const { line } = source.positionAt(first.start);
    const message = `The key ${name} is also set in line ${line}, so one of the two values is lost: rename or remove one.`;
    findings.push({ at, message, mayWork: true });
  }
  return findings;
}

function keyTextOf(field: Exclude<TableField, { type: 'TableValue' }>): string | undefined {
  const constant = field.type === 'TableKeyString' ? field.key.name : constantOf(field.key);
  if (constant !== undefined) return JSON.stringify(constant);
  return isEngineConstant(field.key) ? spell(field.key) : undefined;
}
