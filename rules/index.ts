import type { Rule } from '../src/linter/rule.js';
import { badArguments } from './bad-arguments.js';
import { badModule } from './bad-module.js';
import { borrowedVector } from './borrowed-vector.js';
import { brokenTernary } from './broken-ternary.js';
import { collapsibleIf } from './collapsible-if.js';
import { conditionOrder } from './condition-order.js';
import { constantCondition } from './constant-condition.js';
import { coroutineMisuse } from './coroutine-misuse.js';
import { iniProperty } from './ini-property.js';
import { iniSyntax } from './ini-syntax.js';
import { leakedGlobal } from './leaked-global.js';
import { loopInvariantCall } from './loop-invariant-call.js';
import { lostWrite } from './lost-write.js';
import { missingFile } from './missing-file.js';
import { perFrameScan } from './per-frame-scan.js';
import { perFrameWork } from './per-frame-work.js';
import { positionSeam } from './position-seam.js';
import { possiblyNil } from './possibly-nil.js';
import { preferLookupTable } from './prefer-lookup-table.js';
import { preferNative } from './prefer-native.js';
import { preferTernary } from './prefer-ternary.js';
import { presetWithoutModule } from './preset-without-module.js';
import { rayMiss } from './ray-miss.js';
import { raySeam } from './ray-seam.js';
import { redundantNilCheck } from './redundant-nil-check.js';
import { removedApi } from './removed-api.js';
import { shadowedVariable } from './shadowed-variable.js';
import { staleObject } from './stale-object.js';
import { suspiciousExpression } from './suspicious-expression.js';
import { threadMisuse } from './thread-misuse.js';
import { timerMisuse } from './timer-misuse.js';
import { uncachedDistance } from './uncached-distance.js';
import { undefinedGlobal } from './undefined-global.js';
import { unknownCallback } from './unknown-callback.js';
import { unknownMember } from './unknown-member.js';
import { unknownPreset } from './unknown-preset.js';
import { unreachableCode } from './unreachable-code.js';
import { unsetField } from './unset-field.js';
import { unusedFunction } from './unused-function.js';
import { unusedResult } from './unused-result.js';
import { unusedScript } from './unused-script.js';
import { unusedSuppression } from './unused-suppression.js';
import { unusedVariable } from './unused-variable.js';

export const rules: readonly Rule[] = [
  badArguments,
  badModule,
  borrowedVector,
  brokenTernary,
  collapsibleIf,
  conditionOrder,
  constantCondition,
  coroutineMisuse,
  iniProperty,
  iniSyntax,
  leakedGlobal,
  loopInvariantCall,
  lostWrite,
  missingFile,
  perFrameScan,
  perFrameWork,
  positionSeam,
  possiblyNil,
  preferLookupTable,
  preferNative,
  preferTernary,
  presetWithoutModule,
  rayMiss,
  raySeam,
  redundantNilCheck,
  removedApi,
  shadowedVariable,
  staleObject,
  suspiciousExpression,
  threadMisuse,
  timerMisuse,
  uncachedDistance,
  undefinedGlobal,
  unknownCallback,
  unknownMember,
  unknownPreset,
  unreachableCode,
  unsetField,
  unusedFunction,
  unusedResult,
  unusedScript,
  unusedSuppression,
  unusedVariable,
];
