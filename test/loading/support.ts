import { rules } from '../../rules/index.js';
import { lint } from '../../src/linter/lint.js';
import { isLintable } from '../../src/linter/lintable.js';
import { resolveSeverities } from '../../src/linter/settings.js';
import { memorySource } from '../../src/mod/memory-source.js';
import { ini } from '../mod/support.js';

export { ini };

export const ROOT = '/Mods/M.rte';
export const HEADER = ['DataModule', '>ModuleName = M', '>SupportedGameVersion = 6.2.2'];
/** A preset that loads. Its three lines come first in most tests. */
export const PUFF = ['AddEffect = MOSParticle', '>CopyOf = Tiny Smoke Ball 1', '>PresetName = Puff'];

const INI_RULES = ['ini-syntax', 'ini-property', 'bad-module', 'missing-file', 'unknown-preset', 'removed-api'];
const ASSETS = ['One.png', 'Two000.png', 'Two001.png', 'Lone000.png', 'Bang.flac', 'Puff.lua'];

type Files = Record<string, string | Uint8Array | undefined>;

export interface Setup {
  /** By path within the module, or absolute. `undefined` takes a file away. */
  files?: Files;
  root?: string;
  game?: 'auto' | '6.2' | '6.2.2' | 'classic';
  only?: string[];
}

/** `text` is `A.ini`, which the index includes. Lines are written as for `ini`. */
function run(text: string | string[], { files, root = ROOT, game = 'auto', only = INI_RULES }: Setup, fix?) {
  const all: Files = {
    'Index.ini': ini(...HEADER, '>IncludeFile = M.rte/A.ini'),
    'A.ini': typeof text === 'string' ? text : ini(...text),
    ...Object.fromEntries(ASSETS.map((name) => [name, ''])),
    ...files,
  };
  const contents = Object.entries(all).flatMap(([path, content]) =>
    content === undefined ? [] : [[path.startsWith('/') ? path : `${root}/${path}`, content] as const],
  );
  const settings = { rules: resolveSeverities(rules, [], only), game, gameDir: undefined, globals: new Set<string>() };
  const targets = contents.flatMap(([path]) =>
    path.startsWith(root) && isLintable(path) ? { path, settings, includeUnloaded: true } : [],
  );
  const reports = [...lint(memorySource(Object.fromEntries(contents)), targets, { fix })];
  for (const { faults } of reports) for (const fault of faults) throw fault.cause ?? new Error(fault.message);
  return reports.map((report) => ({ ...report, name: report.path.slice(root.length + 1) }));
}

export function findings(text: string | string[], setup: Setup = {}) {
  return run(text, setup).flatMap(({ name, source, problems }) =>
    problems.map(({ ruleId, severity, category, range, message, fix }) => {
      const outcome = severity === 'warn' ? 'warns' : category === 'game-stops' ? 'stops' : 'loses';
      const place = `${name === 'A.ini' ? '' : `${name}:`}${source.positionAt(range[0]).line}`;
      return { verdict: `${place} ${ruleId} ${outcome}`, message, fix: fix && (fix.safe ? 'safe' : 'unsafe') };
    }),
  );
}

/** Each finding as `LINE RULE OUTCOME`, with the file's name before a line of another than `A.ini`. */
export function verdicts(text: string | string[], setup: Setup = {}): string[] {
  return findings(text, setup).map(({ verdict }) => verdict);
}

/** A file after fixing, with its byte-order mark if it has one. `undefined` when nothing in it was fixed. */
export function fixed(text: string | string[], level = 'safe', setup: Setup = {}, name = 'A.ini') {
  const after = run(text, setup, level).find((report) => report.name === name)?.revision?.after;
  return after && new TextDecoder('utf-8', { ignoreBOM: true }).decode(after);
}

/** For a module whose index has these lines below `DataModule`. */
export function indexed(...lines: string[]): Setup {
  return { files: { 'Index.ini': ini('DataModule', ...lines) } };
}
