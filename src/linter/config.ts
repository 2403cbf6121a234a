import { CURRENT_RELEASE } from '../game/releases.js';
import { quoted } from '../lua/quote.js';
import { SYNTAX_ERROR } from './file-report.js';
import { isObject } from './json.js';
import { didYouMean } from './nearest-name.js';
import type { Rule, Severity } from './rule.js';
import { GAME_SETTINGS, SEVERITIES, type GameSetting, type Severities } from './settings.js';
import { UsageError } from './usage-error.js';

/** The contents of rtelint.json. */
export interface Config {
  rules?: Severities;
  ignore?: readonly string[];
  globals?: readonly string[];
  game?: GameSetting;
  gameDir?: string;
}

const KEYS = ['$schema', 'rules', 'ignore', 'globals', 'game', 'gameDir'] as const;
const LONGEST_PATTERN = 300;
const MOST_WILDCARDS = 6;

/** Throws a `UsageError` that names the first thing wrong with the value. */
export function checkConfig(value: unknown, rules: readonly Rule[]): Config {
  const config: Config = {};
  for (const [key, entry] of entriesOf(value, 'The configuration must be an object, such as { "game": "6.2" }.')) {
    if (entry === undefined) continue;
    switch (oneOf(key, KEYS, 'key')) {
      case 'rules':
        config.rules = checkSeverities(entry, rules);
        break;
      case 'ignore':
        config.ignore = checkTexts(entry, '"ignore" must be a list of patterns, such as ["Old/**"].');
        for (const pattern of config.ignore) checkPattern(pattern);
        break;
      case 'globals':
        config.globals = checkTexts(entry, '"globals" must be a list of names, such as ["MyLibrary"].');
        break;
      case 'game':
        config.game = checkGame(entry);
        break;
      case 'gameDir':
        config.gameDir = checkText(entry, '"gameDir" must be the path of a folder.');
        break;
      case '$schema':
        checkText(entry, '"$schema" must be a path or an address.');
    }
  }
  return config;
}

export function checkGame(value: unknown): GameSetting {
  return value === CURRENT_RELEASE ? value : oneOf(value, GAME_SETTINGS, 'game version');
}

/** The ids of rules and groups. */
export function ruleNames(rules: readonly Rule[]): string[] {
  return [...new Set([...rules.map(({ meta }) => meta.id), ...rules.flatMap(({ meta }) => meta.group ?? [])])];
}

export function checkRuleName(name: string, names: readonly string[]): void {
  if (names.includes(name)) return;
  throw new UsageError(`Unknown rule "${name}".${didYouMean(name, names) || ' "rtelint rules" lists them.'}`);
}

export function oneOf<Choice extends string>(value: unknown, choices: readonly Choice[], what: string): Choice {
  const choice = choices.find((each) => each === value);
  if (choice !== undefined) return choice;
  const shown = typeof value === 'object' && value ? 'given as a list or an object' : JSON.stringify(value);
  const hint = typeof value === 'string' ? didYouMean(value, choices) : '';
  const quotes = choices.some((each) => each === shown) ? ' It needs its quotes.' : '';
  throw new UsageError(`Unknown ${what} ${shown}.${quotes}${hint || ` Use one of "${choices.join('", "')}".`}`);
}

function checkSeverities(value: unknown, rules: readonly Rule[]): Severities {
  const severities: Record<string, Severity> = {};
  for (const [name, severity] of entriesOf(value, '"rules" must be an object, such as { "style": "warn" }.')) {
    if (name === SYNTAX_ERROR)
      throw new UsageError(`${name} is always an error. List the file under "ignore" instead.`);
    checkRuleName(name, ruleNames(rules));
    severities[name] = oneOf(severity, SEVERITIES, `${name} severity`);
  }
  return severities;
}

/** A pattern becomes a regular expression, whose time is exponential in its wildcards. */
function checkPattern(pattern: string): void {
  const wildcards = pattern.match(/\*+|\{/g)?.length ?? 0;
  if (pattern.length <= LONGEST_PATTERN && wildcards <= MOST_WILDCARDS) return;
  throw new UsageError(
    `The "ignore" pattern ${quoted(pattern)} has over ${LONGEST_PATTERN} characters or ${MOST_WILDCARDS} wildcards: split it.`,
  );
}

function entriesOf(value: unknown, complaint: string): [string, unknown][] {
  if (!isObject(value)) throw new UsageError(complaint);
  return Object.entries(value);
}

export function checkTexts(value: unknown, complaint: string): string[] {
  if (!Array.isArray(value)) throw new UsageError(complaint);
  return value.map((item) => checkText(item, complaint));
}

function checkText(value: unknown, complaint: string): string {
  if (typeof value !== 'string' || value === '') throw new UsageError(complaint);
  return value;
}
