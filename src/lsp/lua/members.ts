import type { Program } from '../../analysis/scripts/program.js';
import { Types } from '../../analysis/values/types.js';
import type { ApiMember } from '../../game/api-model.js';
import { HOST_CLASSES } from '../../game/callbacks.js';
import { API_OF } from '../../game/versions.js';
import type { Expression, Identifier, Node } from '../../lua/ast.js';
import { isWritten, lastNameOf } from '../../lua/syntax.js';
import { isSelfName } from '../../lua/variables.js';
import type { Script } from '../../mod/model.js';

/** The engine's members that an expression has, by its inferred type. A class has its constants, an object the rest. */
export function engineMembersOf(program: Program, owner: Expression): ApiMember[] {
  const api = API_OF[program.game];
  const membersOf = (className: string) =>
    api.memberNames(className).flatMap((name) => api.members(className, name)[0] ?? []);
  const { classes, origins } = program.use(Types).of(owner);
  const named = origins.flatMap((origin) => (origin.kind === 'class' ? origin.name : []));
  return [
    ...(classes.length + origins.length > 0 ? classes : likelyClasses(program, owner))
      .flatMap(membersOf)
      .filter(({ kind }) => kind !== 'constant'),
    ...named.flatMap(membersOf).filter(({ kind }) => kind === 'constant'),
  ];
}

/** A function that is not called yet gives its `self` no type. */
function likelyClasses(program: Program, owner: Expression): string[] {
  if (!isSelfName(owner)) return [];
  const script = program.scriptOf(owner);
  const classes = script.module.rolesOf(script).flatMap((role) => (role.kind === 'object' ? role.className : []));
  return classes.length > 0 ? classes : [HOST_CLASSES.object];
}

/** The keys under which scripts store something in a table or an object: in its constructor, or under its name. */
export function writtenKeysOf(program: Program, owner: Expression): Identifier[] {
  const { origins } = program.use(Types).of(owner);
  const listed = origins.flatMap((origin) => (origin.kind === 'table' ? origin.node.fields : []));
  const name = lastNameOf(owner);
  const keyWrittenBy = (node: Node) =>
    node.type === 'MemberExpression' && lastNameOf(node.base) === name && isWritten(node) && mayBeOwner(node.base)
      ? node.identifier
      : [];
  const mayBeOwner = (table: Expression) => {
    const other = program.use(Types).of(table).origins;
    return origins.length === 0 || other.length === 0 || other.some((origin) => origins.includes(origin));
  };
  const scripts = name === undefined ? [] : scriptsThatMayWrite(program, owner, name);
  return [
    ...listed.flatMap((field) => (field.type === 'TableKeyString' ? field.key : [])),
    ...scripts.flatMap((script) => program.open(script)?.nodes.flatMap(keyWrittenBy) ?? []),
  ];
}

/** The owner's own script comes first. */
function scriptsThatMayWrite(program: Program, owner: Expression, name: string): Script[] {
  const script = program.scriptOf(owner);
  const { origins } = program.use(Types).of(owner);
  const isLocal = owner.type === 'Identifier' && owner.variable?.kind !== 'global';
  const isSelfOfClass = origins.some((origin) => origin.kind === 'self' && origin.luaClassName !== undefined);
  const others =
    isLocal && !isSelfOfClass
      ? script.module.companionsOf(script).scripts.filter(() => name === 'self')
      : script.module.scripts.filter(
          ({ source }) => source.text.includes(`${name}.`) || source.text.includes(`${name}:`),
        );
  return [...new Set([script, ...others])];
}
