import type { Rule } from '../../src/linter/rule.js';

/** Small rules for testing the linter itself. */
export function sampleRule(id: string, create: Rule['create'], meta: Partial<Rule['meta']> = {}): Rule {
  return { meta: { id, severity: 'warn', summary: id, details: '', examples: [], ...meta }, create };
}

export function renaming(from: string, to: string, safe = true, meta: Partial<Rule['meta']> = {}): Rule {
  const create: Rule['create'] = ({ report }) => ({
    Identifier(node) {
      if (node.name !== from) return;
      report({
        at: node,
        message: `"${from}" is used`,
        fix: { safe, edits: [{ range: [node.start, node.end], text: to }] },
      });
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

/** Reports what the rule is told, at each use of the name `tell`. */
export const telling = sampleRule('telling', ({ report, game, configuredGlobals, script }) => ({
  Identifier(node) {
    if (node.name !== 'tell') return;
    const roles = script.module.rolesOf(script).length;
    const base = script.module.findModule('Base.rte') !== undefined;
    report({ at: node, message: `game=${game} globals=${[...configuredGlobals]} roles=${roles} base=${base}` });
  },
}));

export const badInIni: Rule = {
  ...sampleRule('bad-in-ini', () => ({})),
  checkModule({ module, report }) {
    for (const { file, range, gamePath } of module.fileReferences) {
      if (gamePath.includes('Bad')) report(file, { at: { range }, message: gamePath });
    }
  },
};

/** A script of a module, and texts for it that `noBad` does and does not report. */
export const GUN = 'A.rte/Gun.lua';
export const BAD = 'print(bad)\n';
export const GOOD = 'print(good)\n';
