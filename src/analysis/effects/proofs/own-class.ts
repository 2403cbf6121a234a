import type { ApiMember } from '../../../game/api-model.js';
import { findClass, isSubclass, membersNamed } from '../../../game/api.js';
import { IDENTIFYING_PROPERTIES } from '../../../game/object-tests.js';
import type { Access, Chunk } from '../../../lua/ast.js';
import { passedArguments } from '../../../lua/functions.js';
import { keyOf, lastNameOf } from '../../../lua/syntax.js';
import { chunkOf } from '../../../lua/tree.js';
import { memoize } from '../../../util/collections.js';
import { Loads } from '../../scripts/loads.js';
import { isSelf } from '../../values/members.js';
import type { Program } from '../../scripts/program.js';
import { indexOf } from '../../scripts/script-index.js';
import { Types } from '../../values/types.js';
import { isSurely, Kind, ofApiType, type Value } from '../../values/value.js';
import { isTested } from './protection.js';

/**
 * With no INI to name the class of `self`, the script is the only witness. One that uses `self.Health` and never asks
 * what it runs on is written for an actor: on anything else, that line could only fail.
 */
export class OwnClass {
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
  }

  memberTakenForGranted(owner: Value, access: Access): ApiMember | undefined {
    const name = keyOf(access);
    if (name === undefined || !isSelf(owner) || !(owner.kinds & Kind.Subclass)) return undefined;
    const chunk = chunkOf(access);
    const [member, ...others] = membersNamed(name).filter((candidate) =>
      owner.classes.every((className) => isSubclass(candidate.owner ?? '', className)),
    );
    if (!member || others.some(({ kind }) => kind !== member.kind) || !this.isForOneClass(chunk)) return undefined;
    const reads = indexOf(chunk).fieldReads.get(name) ?? [];
    if (reads.some((read) => isSelf(this.types.of(read.base)) && isTested(read))) return undefined;
    // The script may use the name for a field of its own.
    const kinds = member.kind === 'property' ? ofApiType(member.type).kinds : Kind.Function;
    return isSurely(this.types.of(access), kinds | Kind.Unset) ? member : undefined;
  }

  private readonly isForOneClass = memoize((chunk: Chunk): boolean => {
    const script = this.program.scriptOf(chunk);
    if (script.module.hasIndex || this.program.use(Loads).isAddedAtRunTime(script)) return false;
    const { calls, fieldReads } = indexOf(chunk);
    const classTests = calls.filter(({ base }) => findClass(lastNameOf(base)?.replace(/^Is/, '') ?? ''));
    const asked = [
      ...classTests.flatMap(passedArguments),
      ...[...IDENTIFYING_PROPERTIES].flatMap((name) => fieldReads.get(name) ?? []).map(({ base }) => base),
    ];
    return !asked.some((subject) => isSelf(this.types.of(subject)));
  });
}
