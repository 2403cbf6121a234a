import type { GameVersion } from '../game/api-model.js';
import type { Module } from '../mod/model.js';
import type { Rule, Severity } from './rule.js';

export const GAME_SETTINGS = ['auto', '6.2', 'classic'] as const;
export type GameSetting = (typeof GAME_SETTINGS)[number];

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
  return new Map(rules.map((rule) => [rule, severityOf(rule)]));
}

export function gameVersionOf(module: Module, setting: Settings['game']): GameVersion {
  if (setting !== 'auto') return setting;
  return !module.hasIndex || /^6(\.|$)/.test(module.supportedGameVersion ?? '') ? '6.2' : 'portable';
}
