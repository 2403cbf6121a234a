import type { Rule } from '../../src/linter/rule.js';

/** Small rules for testing the linter itself. */
export function sampleRule(id: string, create: Rule['create'], meta: Partial<Rule['meta']> = {}): Rule {
  return { meta: { id, severity: 'warn', summary: id, details: '', examples: [], ...meta }, create };
}

export function renaming(from: string, to: string, safe = true, meta: Partial<Rule['meta']> = {}): Rule {
  const create: Rule['create'] = ({ report }) => ({
    Identifier(node) {
      if (node.name !== from) return;
      report({ at: node, message: `"${from}" is used`, fix: { safe, edits: [{ range: node.range, text: to }] } });
    },
  });
  return sampleRule(`no-${from}`, create, meta);
}

export const noBad = renaming('bad', 'good');
export const noWorse = renaming('worse', 'better', false, { severity: 'error' });
export const noUgly = renaming('ugly', 'fair', true, { severity: 'off', group: 'style' });

export const throwing = sampleRule('throwing', () => ({
  Identifier({ name }) {
    if (name === 'boom') throw new Error('went off');
  },
}));
