import type { Analysis, Program } from '../analysis/scripts/program.js';
import type { GameVersion } from '../game/api-model.js';
import type { Chunk, Node, NodeOfType, Range, Span } from '../lua/ast.js';
import type { TextEdit } from '../lua/edits.js';
import type { SourceText } from '../lua/source-text.js';
import type { Module, Script, TextFile } from '../mod/model.js';

export type Severity = 'off' | 'warn' | 'error';

/** What a finding does to the player, worst first. With `game-stops` the game aborts, or refuses the mod. */
export const CATEGORIES = ['game-stops', 'script-error', 'lag', 'other'] as const;
export type Category = (typeof CATEGORIES)[number];

export interface Rule {
  meta: RuleMeta;
  /** Called once per script. The visitors get their nodes in source order. */
  create(context: RuleContext): Visitors;
  /** Called once per script, also for one with a syntax error or that nothing loads, which `create` does not get. */
  checkScript?(context: ScriptContext): void;
  /** Further findings under the rule's name that are a matter of taste: they count as a rule of the group `style`. */
  stylePart?: Rule['create'];
  /** Called once per module, for findings in its INI files. */
  checkModule?(context: ModuleContext): void;
  /** Called after the walk of a script that has suppression comments, when it is known what they hid. */
  checkSuppressions?(context: SuppressionContext): void;
}

export interface RuleMeta {
  id: string;
  severity: Severity;
  /** Without it, the rule's errors are `script-error` and its warnings `other`. */
  category?: Category;
  /** `--rule style=warn` sets every rule of the group. */
  group?: 'style';
  /** It goes by the names that 6.2 has, so in a script for a later game its findings are warnings. */
  knowsNames?: true;
  /** The safest kind of fix that the rule offers. */
  fix?: 'safe' | 'unsafe';
  /** One line, for `rtelint rules`. */
  summary: string;
  /** The manual page, in Markdown: what is reported, why, and when the rule stays quiet. */
  details: string;
  examples: readonly Example[];
}

/** Shown in the manual and run as a test. */
export interface Example {
  /** A script that the rule reports. */
  bad: string;
  /** The script put right; exactly what the fix makes of `bad`, where there is one. */
  good: string;
  /** Other files of the module `Example.rte`, by path within it. The script itself is `Script.lua`. */
  files?: Readonly<Record<string, string>>;
  game?: 'classic';
  /** `bad` and `good` are this INI file instead. */
  iniFile?: string;
}

export type Visitors = { [Type in Node['type']]?: (node: NodeOfType<Type>) => void };

export interface RuleContext {
  script: Script;
  chunk: Chunk;
  source: SourceText;
  program: Program;
  game: GameVersion;
  /** The names under `globals` in rtelint.json. */
  configuredGlobals: ReadonlySet<string>;
  use<Instance>(analysis: Analysis<Instance>): Instance;
  report(finding: Finding): void;
}

export type ScriptContext = Pick<RuleContext, 'script' | 'use' | 'report'>;

export interface ModuleContext {
  module: Module;
  game: GameVersion;
  /** The module declares 7.0 or later, so it may use names that 6.2 lacks. */
  isForLaterGame: boolean;
  report(file: TextFile, finding: Finding): void;
}

export interface SuppressionContext {
  directives: readonly Directive[];
  /** Of every rule there is, on or off. */
  ruleIds: readonly string[];
  /** Whether the comment does nothing for that rule or, without one, for any rule. */
  isUnused(directive: Directive, ruleId?: string): boolean;
  report(finding: Finding): void;
}

/** A comment that starts with `rtelint-`. */
export interface Directive {
  range: Range;
  /** As written, so it may be misspelt. */
  keyword: string;
  /** Empty when the comment is for all rules. */
  rules: readonly { id: string; range: Range }[];
}

export interface Finding {
  at: Span | { range: Range };
  message: string;
  /** The code may work all the same, so this is a warning even where the rule is set to `error`. */
  mayWork?: boolean;
  /** Where it is not the rule's. */
  category?: Category;
  /** For `lag`: the estimated microseconds that one object running the script wastes on each frame. */
  cost?: number;
  fix?: Fix | undefined;
}

export interface Fix {
  /** Applied together or not at all. */
  edits: readonly TextEdit[];
  /** The script provably does the same afterwards. Other fixes need `--unsafe-fixes`. */
  safe: boolean;
}
