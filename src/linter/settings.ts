import type { GameVersion } from '../game/api-model.js';
import { isOfficialModule } from '../game/paths.js';
import { CURRENT_MAJOR, CURRENT_RELEASE, majorOf } from '../game/releases.js';
import type { Module } from '../mod/model.js';
import type { Rule, Severity } from './rule.js';

export const GAME_SETTINGS = ['auto', '6.2', 'classic'] as const;
export type GameSetting = (typeof GAME_SETTINGS)[number] | typeof CURRENT_RELEASE;

export const SEVERITIES: readonly Severity[] = ['off', 'warn', 'error'];

/** By rule or by group. */
export type Severities = Readonly<Record<string, Severity>>;

/** How one file is linted, once the defaults, rtelint.json and the options are merged. */
export interface Settings {
  /** Every rule there is, those that are off too. */
  rules: ReadonlyMap<Rule, Severity>;
  game: GameSetting | GameVersion;
  gameDir: string | undefined;
  globals: ReadonlySet<string>;
}

/** A later layer wins over an earlier one; within a layer, a rule's own entry wins over its group's. */
export function resolveSeverities(
  rules: readonly Rule[],
  layers: readonly Severities[],
  only?: readonly string[],
): Map<Rule, Severity> {
  const severityOf = ({ meta }: Rule): Severity => {
    const severity = layers.reduce(
      (earlier, layer) => layer[meta.id] ?? (meta.group && layer[meta.group]) ?? earlier,
      meta.severity,
    );
    if (!only) return severity;
    if (!only.some((name) => name === meta.id || name === meta.group)) return 'off';
    if (severity !== 'off') return severity;
    return meta.severity === 'off' ? 'warn' : meta.severity;
  };
  return new Map(rules.flatMap(withStylePart).map((rule) => [rule, severityOf(rule)]));
}

function withStylePart(rule: Rule): Rule[] {
  const { meta, stylePart } = rule;
  return stylePart ? [rule, { meta: { ...meta, severity: 'off', group: 'style' }, create: stylePart }] : [rule];
}

export function gameVersionOf(module: Module, setting: Settings['game']): GameVersion {
  if (setting !== 'auto') return setting === CURRENT_RELEASE ? '6.2' : setting;
  if (!module.hasIndex || (majorOf(module.declaredVersion?.text) ?? 0) >= CURRENT_MAJOR) return '6.2';
  // The game's own modules declare no version.
  return isOfficialModule(module.name) && module.installation.isInCurrentGame ? '6.2' : 'portable';
}

/** A module for the development branch is judged as one for 6.2, except that it may use names that 6.2 lacks. */
export function isForLaterGame(module: Module, setting: Settings['game']): boolean {
  return setting === 'auto' && (majorOf(module.declaredVersion?.text) ?? 0) > CURRENT_MAJOR;
}
