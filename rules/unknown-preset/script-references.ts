/** The presets that scripts create by name. */
import { Loads } from '../../src/analysis/scripts/loads.js';
import { indexOf } from '../../src/analysis/scripts/script-index.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { ModuleSources } from '../../src/analysis/values/module-sources.js';
import { presetInPlaceOf } from '../../src/game/ini-changes.js';
import {
  classCreatedBy,
  isOfficialPreset,
  officialClassesOf,
  officialPresetNames,
} from '../../src/game/ini-presets.js';
import { isModuleName, isOfficialModule, OFFICIAL_MODULES, splitPresetName } from '../../src/game/paths.js';
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { CallExpression, Expression, Node, StringLiteral } from '../../src/lua/ast.js';
import { isComparison } from '../../src/lua/operators.js';
import { sameExpression } from '../../src/lua/same.js';
import { lastNameOf } from '../../src/lua/syntax.js';
import { chunkOf } from '../../src/lua/tree.js';
import { unaliased } from '../../src/lua/variables.js';
import type { Module } from '../../src/mod/model.js';
import { mayBeMisread } from '../../src/mod/names.js';
import { nameOf } from '../../src/mod/path-parts.js';
import { nearestName, plainTypoOf, suggestion } from '../../src/util/nearest-name.js';
import { withArticle } from '../../src/util/wording.js';

interface PresetRequest {
  call: CallExpression;
  argument: Expression;
  /** Where the name is written out. */
  name: StringLiteral;
  className: string;
  presetName: string;
  /** Absent when the call names none. */
  moduleName: string | undefined;
}

export function presetsRequestedBy(call: CallExpression, { use }: RuleContext): PresetRequest[] {
  const [argument, given] = call.arguments;
  const className = classCreatedBy(lastNameOf(unaliased(call.base)) ?? '');
  if (!argument || className === undefined || !use(Calls).engineCall(call)) return [];
  const [module, other] = given ? use(ModuleSources).of(given) : [];
  if (other || (module && module.type !== 'StringLiteral')) return [];
  const names = use(ModuleSources)
    .of(argument)
    .filter((name) => name.type === 'StringLiteral');
  const isHere = (name: StringLiteral) => chunkOf(name) === chunkOf(call);
  return names
    .filter((name) => isHere(name) || !names.some((other) => isHere(other) && other.value === name.value))
    .map((name) => {
      const { presetName, moduleName = module?.value } = splitPresetName(name.value);
      return { call, argument, name, className, presetName, moduleName };
    });
}

export function missingPreset(request: PresetRequest, context: RuleContext): Finding | undefined {
  const { script, game, chunk } = context;
  const { name, argument, className, presetName, moduleName } = request;
  const own = script.module;
  const module = moduleName === undefined ? own : own.findModule(moduleName);
  if (!module && !(game === '6.2' && isOfGame(moduleName))) return undefined;
  if (moduleName === undefined && isOfficialPreset(game, className, presetName)) return undefined;
  if (mayExist(request, module ? [module] : [], context)) return undefined;
  if (name !== argument && mayBeSetAside(request, context)) return undefined;
  const unread = module?.findUnreadDefinition(className, presetName) ?? own.findUnreadDefinition(className, presetName);
  // A part of a mod that is switched off as a whole is not at fault.
  if (unread !== undefined && !isInUse(context)) return undefined;
  const advice =
    unread === undefined
      ? adviceFor(request, module, context)
      : `: it is in ${nameOf(unread)}, which is never included.`;
  if (moduleName === undefined && (advice === '' || mayExist(request, own.neighbours, context))) return undefined;
  const lack =
    moduleName === undefined
      ? `Neither the game nor this mod has ${withArticle(className)}`
      : `${module?.name ?? moduleName} has no ${className}`;
  return {
    at: chunkOf(name) === chunk ? name : argument,
    message: `${lack} named "${presetName}", so Create${className} gives nil${advice || '.'}`,
    // The game's presets differ from one build to the next.
    mayWork:
      moduleName === undefined || name !== argument || (!own.seesGame && (game !== '6.2' || !module) && advice === ''),
  };
}

function isOfGame(moduleName = ''): boolean {
  return isOfficialModule(isModuleName(moduleName) ? moduleName : `${moduleName}.rte`);
}

function mayExist(
  { className, presetName }: PresetRequest,
  modules: readonly Module[],
  { script, game }: RuleContext,
): boolean {
  const mayDefine = ({ presets }: Module) => !presets.complete || presets.byClass.get(className)?.has(presetName);
  return (
    mayBeMisread(presetName) ||
    modules.some(mayDefine) ||
    OFFICIAL_MODULES.flatMap((name) => script.module.findModule(name) ?? []).some(mayDefine) ||
    (!script.module.seesGame && isOfficialPreset(game, className, presetName))
  );
}

/** A table may hold a name such as "None" that a test leaves out, or presets of several classes for several calls. */
function mayBeSetAside({ argument, className, presetName }: PresetRequest, { chunk }: RuleContext): boolean {
  const isTested = (node: Node) =>
    node.type === 'StringLiteral' && node.value === presetName && isComparison(node.parent);
  const makesOther = ({ base, arguments: [name] }: CallExpression) =>
    (classCreatedBy(lastNameOf(base) ?? '') ?? className) !== className && !!name && sameExpression(name, argument);
  return presetName === '' || chunk.nodes.some(isTested) || indexOf(chunk).calls.some(makesOther);
}

function classesOf(presetName: string, { presets: { byClass } }: Module): string[] {
  return [
    ...[...byClass.keys()].filter((each) => byClass.get(each)?.has(presetName)),
    ...officialClassesOf(presetName),
  ];
}

/** Whether a preset runs the script, or runs one that loads it. */
function isInUse({ script, use }: RuleContext): boolean {
  return use(Loads)
    .withLoaders(script)
    .some((each) => each.module.rolesOf(each).length > 0);
}

/** The end of the message, or nothing. */
function adviceFor(request: PresetRequest, module: Module | undefined, { script, game }: RuleContext): string {
  const { className, presetName, moduleName } = request;
  const own = script.module;
  if (own.presets.byClass.get(className)?.has(presetName)) return `: it is in ${own.name}.`;
  const other = classesOf(presetName, module ?? own).find(
    (each) => each !== className && classCreatedBy(`Create${each}`),
  );
  if (other !== undefined) return `: its class is ${other}, so use Create${other}.`;
  const successor = game === '6.2' ? presetInPlaceOf(presetName) : undefined;
  if (successor !== undefined) {
    const classes = officialClassesOf(successor);
    return `: the base game now has "${successor}"${classes.includes(className) ? '' : `, for Create${classes[0]}`}.`;
  }
  if (game === '6.2' && isOfficialPreset('classic', className, presetName))
    return ': only the classic builds had it, so pick another.';
  const names = module
    ? [...(module.presets.byClass.get(className)?.keys() ?? [])]
    : officialPresetNames(game, className);
  const meant = moduleName === undefined ? plainTypoOf(presetName, names) : nearestName(presetName, names);
  return meant === undefined ? '' : `.${suggestion(meant)}`;
}
