import { expect, it } from 'vitest';
import { findMember, globalNames, memberNames } from '../../src/game/api.js';
import { enumOfValue, enumsOfParameters } from '../../src/game/enums.js';
import { classicKeyName } from '../../src/game/keys.js';

it("gives each enum an example that is one of its constants in the game's tables", () => {
  const members = [...new Set(globalNames().flatMap(memberNames))];
  const enums = members.flatMap((name) => [enumOfValue(name), ...enumsOfParameters(name)]).filter((each) => !!each);
  expect(enums.length).toBeGreaterThan(20);
  for (const { owners, names, example } of enums) {
    const [owner, name] = example.split('.');
    expect([findMember(owner, name)?.kind, owners.test(owner), names.test(name)]).toEqual(['constant', true, true]);
  }
});

it('names each classic key by a constant that 6.2 has', () => {
  for (let code = 1; code <= 85; code++) expect(findMember('Key', classicKeyName(code) ?? '')?.kind).toBe('constant');
  expect([1, 27, 47, 59, 67, 75, 85].map(classicKeyName).join(' ')).toBe('A K_0 F1 ESCAPE RETURN SPACE DOWN');
});
