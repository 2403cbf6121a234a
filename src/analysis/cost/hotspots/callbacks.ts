/** Which functions the engine calls for a script, and how often. */
import { isCalledOn, type Callback } from '../../../game/callbacks.js';
import { isShot } from '../../../game/costs.js';
import { REQUESTED_UPDATE } from '../../../game/frames.js';
import type { FunctionDeclaration } from '../../../lua/ast.js';
import { assignedTarget, isAccess, lastNameOf } from '../../../lua/syntax.js';
import type { Script } from '../../../mod/model.js';
import { append } from '../../../util/collections.js';
import { Entries } from '../../scripts/entries.js';
import { Frequency } from '../frequency.js';
import { DeadCode } from '../../scripts/dead-code.js';
import { Loads } from '../../scripts/loads.js';
import type { Program } from '../../scripts/program.js';
import { indexOf } from '../../scripts/script-index.js';
import type { Rate } from '../rates.js';

export interface Definition {
  fn: FunctionDeclaration;
  callback: Callback;
  rate: Rate;
}

/** For each callback, the definitions that may be in force: an activity may swap its own by loading another file. */
export function callbacksOf(script: Script, program: Program): Definition[][] {
  const loads = program.use(Loads);
  const roles = script.module.rolesOf(script);
  if (roles.length === 0 && loads.into(script).length > 0) return [];
  const byName = new Map<string, Definition[]>();
  for (const file of loads.closureOf([script])) {
    for (const [name, definition] of definitionsIn(file, script, program)) {
      const isHidden = definition.callback.className !== undefined && byName.has(name);
      if (!isHidden) append(byName, name, definition);
    }
  }
  return [...byName.values()];
}

/** Of two definitions in one file, the later one stands. */
function definitionsIn(file: Script, user: Script, program: Program): Map<string, Definition> {
  const chunk = program.open(file);
  const definitions = new Map<string, Definition>();
  for (const fn of chunk ? indexOf(chunk).functions : []) {
    const callback = program.use(Entries).callbackOf(fn);
    if (!callback || !isCalledFor(user, fn, callback, program) || program.use(DeadCode).neverRuns(fn)) continue;
    const intervalMs = program.use(Frequency).ofRoot(fn)?.intervalMs ?? Infinity;
    const rate = { times: callback.occasional ? 0.5 : 1, intervalMs, isShot: isShot(callback.name) };
    if (callback.name !== REQUESTED_UPDATE.callback) definitions.set(callback.name, { fn, callback, rate });
  }
  return definitions;
}

function isCalledFor(user: Script, fn: FunctionDeclaration, callback: Callback, { game }: Program): boolean {
  if (game === 'classic' && !callback.versions.includes(game)) return false;
  const target = assignedTarget(fn);
  const table = target && isAccess(target) ? lastNameOf(target.base) : undefined;
  const roles = user.module.rolesOf(user);
  return (
    roles.length === 0 ||
    roles.some((role) =>
      role.kind === 'object'
        ? isCalledOn(callback, role.className)
        : 'luaClassName' in role && table !== undefined && table === (role.luaClassName ?? table),
    )
  );
}
