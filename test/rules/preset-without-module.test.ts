import { presetWithoutModule } from '../../rules/preset-without-module.js';
import { testRule } from '../support/rule-tester.js';

const index = (...names) =>
  `DataModule\n\tSupportedGameVersion = 6.2.2\n${names.map((name) => `\tAddEffect = MOPixel\n\t\tPresetName = ${name}\n`).join('')}`;
const files = { 'Index.ini': index('Ember', 'Spark Yellow 1') };
const update = (body) => `function Update(self) ${body} end`;
const EMBER = 'CreateMOPixel("Ember")';
const NAMED = 'CreateMOPixel("Ember", "Example.rte")';
const fixed = (write, more) => ({ code: write(EMBER), output: write(NAMED), ...more });

testRule(presetWithoutModule, {
  setup: { files },
  valid: [
    update(NAMED),
    update('CreateMOPixel("Example.rte/Ember")'),
    update('CreateMOPixel(self.name)'),
    update('CreateMOSParticle("Ember")'),
    update('CreateMOPixel("Of Another Mod")'),
    { name: "a name that one of the game's modules has first", code: update('CreateMOPixel("Spark Yellow 1")') },
    `function Create(self) ${EMBER} end`,
    update(`if self.t:IsPastSimMS(2000) then self.t:Reset() ${EMBER} end`),
    update(`if self.t:IsPastSimMS(100) then self.t:Reset() ${EMBER} end`),
    update(`if not self.ember then self.ember = ${EMBER} end`),
    update(`if self.debug then ${EMBER} end`),
    update(`if self.phase == 0 then
      local isStuck = false
      for i = 1, 9 do if self:IsStuckAt(i) then isStuck = true ${EMBER} break end end
      if isStuck == true then self.phase = 1 end
    end`),
    `local function CreateMOPixel() end ${update(EMBER)}`,
    `local function unused() ${EMBER} end ${update('')}`,
  ],
  invalid: [
    fixed(update, { findings: ['for "Ember", which takes about 2 µs a frame for each object'] }),
    fixed((call) => update(`if self:IsActivated() then ${call} end`)),
    fixed((call) => `function OnFire(self) for i = 1, 12 do ${call} end end`),
    fixed((call) => `function Create(self) for i = 1, 200 do ${call} end end`, { findings: ['0.4 ms each time'] }),
    { code: update('CreateMOPixel(("Ember"))'), output: update('CreateMOPixel(("Ember"), "Example.rte")') },
    { code: update("CreateMOPixel 'Ember'"), output: update("CreateMOPixel ('Ember', 'Example.rte')") },
    {
      name: 'a name that an earlier mod has too',
      code: update(EMBER),
      files: { ...files, '../Arsenal.rte/Index.ini': index('Ember') },
      findings: ["finds Arsenal.rte's"],
      unsafeOutput: update(NAMED),
    },
    fixed(update, {
      name: 'a name that a later mod has too',
      files: { ...files, '../Zoo.rte/Index.ini': index('Ember') },
    }),
  ],
});
