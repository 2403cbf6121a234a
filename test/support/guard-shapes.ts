/** Every way to write a guard, for the rules that ask whether a use has one. */

/** A test, and the same test the other way round. */
type Tests = readonly [holds: string, fails: string];

const SHAPES: ((tests: Tests, use: string) => string)[] = [
  ([holds], use) => `if ${holds} then ${use} end`,
  ([holds], use) => `if ${holds} then if self.HFlipped then ${use} end end`,
  ([holds], use) => `if self.HFlipped and ${holds} then ${use} end`,
  ([, fails], use) => `if ${fails} then self.Frame = 0 else ${use} end`,
  ([, fails], use) => `if ${fails} then self.Frame = 0 elseif self.HFlipped then ${use} end`,
  ([, fails], use) => `if not (${fails}) then ${use} end`,
  ([, fails], use) => `if ${fails} then return end ${use}`,
  ([, fails], use) => `if self.HFlipped or ${fails} then return end ${use}`,
  ([holds], use) => `if ${holds} then self.Frame = 0 else return end ${use}`,
  ([, fails], use) => `for i = 1, 3 do if ${fails} then break end ${use} end`,
  ([, fails], use) => `repeat if ${fails} then break end ${use} until true`,
  ([, fails], use) => `if ${fails} then goto done end do ${use} end ::done::`,
  ([holds], use) => `if ${holds} then goto go end do return end ::go:: ${use}`,
  ([holds], use) => `while ${holds} do ${use} break end`,
  ([holds], use) => `assert(${holds}) ${use}`,
  ([holds], use) => `local ok = ${holds} if ok then ${use} end`,
  ([, fails], use) => `local bad = ${fails} if bad then return end ${use}`,
  ([holds], use) => `local ok = ${holds} local go = ok and self.HFlipped if go then ${use} end`,
  ([holds], use) => `local ok = false if ${holds} then ok = true end if ok then ${use} end`,
  ([, fails], use) => `local ok = true if ${fails} then ok = false end if ok then ${use} end`,
  ([holds], use) => `local state = 0 if ${holds} then state = 1 end if state == 1 then ${use} end`,
  ([holds], use) => `self.ok = ${holds} if self.ok then ${use} end`,
];

/** `other` tests something else in the same way. */
export function guardedUses(right: Tests, other: Tests, use: string): { right: string[]; wrong: string[] } {
  const written = (tests: Tests) => SHAPES.map((shape) => shape(tests, use));
  return { right: written(right), wrong: [...written([right[1], right[0]]), ...written(other)] };
}
