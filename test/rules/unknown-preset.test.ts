import { unknownPreset } from '../../rules/unknown-preset.js';
import { ini } from '../mod/support.js';
import { testRule } from '../support/rule-tester.js';

const INDEX = ini(
  'DataModule',
  '>AddEffect = AEmitter',
  '>>PresetName = Rocket',
  '>>AddEmission = Emission',
  '>>>EmittedParticle = MOPixel',
  '>>>>PresetName = Rocket Spark',
);
const withIndex = (...lines: string[]) => ({ 'Index.ini': INDEX + ini(...lines) });
const GAME = {
  ...withIndex(),
  '../Base.rte/Index.ini': ini('DataModule', '>AddEffect = MOPixel', '>>PresetName = Drop'),
};
const UNREAD = { 'Boss.ini': ini('AddActor = AHuman', '>PresetName = Boss') };
const BOSS = 'CreateAHuman("Boss", "Example.rte")';

testRule(unknownPreset, {
  setup: { files: withIndex() },
  valid: [
    'CreateAEmitter("Rocket", "Example.rte"); CreateMOPixel("Rocket Spark", "example")',
    'CreateAEmitter("Example.rte/Rocket")',
    'CreateAEmitter("Gone"); CreateAEmitter("Gone", "All"); CreateAEmitter("Gone", module)',
    'CreateAEmitter("Gone" .. size, "Example.rte")',
    'CreateAEmitter("Gone", "Elsewhere.rte"); CreateAEmitter("Gone", "Base.rte")',
    'CreateMOSParticle("Tiny Smoke Ball 1", "Example.rte")',
    'CreateThing("Gone", "Example.rte"); RandomAHuman("Gone", "Example.rte")',
    'local function CreateAHuman() end; CreateAHuman("Gone", "Example.rte")',
    { code: 'CreateMOPixel("Drop", "Example.rte")', files: GAME },
    { name: 'a module with a missing include', code: BOSS, files: withIndex('>IncludeFile = Example.rte/Gone.ini') },
    { name: 'a module with no index', code: BOSS, files: {} },
    { name: 'a part that is switched off as a whole', code: BOSS, files: { ...withIndex(), ...UNREAD } },
  ],
  invalid: [
    {
      code: BOSS,
      findings: [{ severity: 'error', text: '"Boss"', message: 'Example.rte has no AHuman named "Boss"' }],
    },
    { code: BOSS, game: 'classic', findings: [{ severity: 'warn' }] },
    { code: 'CreateMOPixel("Rocket spark", "Example.rte")', findings: ['Did you mean "Rocket Spark"?'] },
    { code: 'CreateMOSRotating("Rocket", "Example.rte")', findings: ['use CreateAEmitter'] },
    { code: 'CreateAEmitter("Rocket", "Base.rte")', files: GAME, findings: ['It is in Example.rte'] },
    { code: 'CreateMOSParticle("Tiny Smoke Ball 1", "Base.rte")', files: GAME },
    'CreateAEmitter("Example.rte/Gone")',
    'local create = CreateAHuman; create("Boss", "Example.rte")',
    {
      name: 'a script in use whose preset is never included',
      code: BOSS,
      files: {
        ...withIndex('>>ScriptPath = Example.rte/Main.lua'),
        ...UNREAD,
        'Main.lua': 'dofile("Example.rte/Script.lua")',
      },
      findings: ['Boss.ini, which is never included'],
    },
  ],
});
