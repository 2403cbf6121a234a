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
    'CreateAEmitter("Gone", "Elsewhere.rte"); CreateMOSParticle("Tiny Smoke Ball 1", "Base.rte")',
    'local kind = "None" if on then kind = "Rocket" end if kind ~= "None" then CreateAEmitter(kind, "Example.rte") end',
    'local row = { "Rocket", "Example.rte" } CreateAEmitter(row[1], row[2])',
    `for _, name in ipairs({ "Rocket", "Rocket Spark" }) do
      print(CreateAEmitter(name, "Example.rte") or CreateMOPixel(name, "Example.rte"))
    end`,
    'CreateMOSParticle("Tiny Smoke Ball 1", "Example.rte")',
    'CreateThing("Gone", "Example.rte"); RandomAHuman("Gone", "Example.rte")',
    'local function CreateAHuman() end; CreateAHuman("Gone", "Example.rte")',
    { code: 'CreateMOPixel("Drop", "Example.rte")', files: GAME },
    { name: 'a module with a missing include', code: BOSS, files: withIndex('>IncludeFile = Example.rte/Gone.ini') },
    { name: 'a module with no index', code: BOSS, files: {} },
    { name: 'a part that is switched off as a whole', code: BOSS, files: { ...withIndex(), ...UNREAD } },
  ],
  invalid: [
    { code: 'CreateAEmitter("Gone", "Base.rte")', findings: [{ severity: 'warn' }] },
    { code: 'CreateMOSRotating("Timed Grenade Payload")', findings: ['now has "Frag Grenade Payload"'] },
    { code: 'CreateMOSRotating("Rocket")', findings: [{ severity: 'warn', message: 'use CreateAEmitter' }] },
    ...[
      'local names = { "Rocket", "Gone" } CreateAEmitter(names[i], "Example.rte") CreateAEmitter(names[2], "Example.rte")',
      'local names = {} table.insert(names, "Gone") for _, name in pairs(names) do CreateAEmitter(name, "Example.rte") end',
      'local kinds = { { name = "Gone", note = "x" } } CreateAEmitter(kinds[i].name, "Example.rte")',
      'function Create(self) self.shot = "Gone" end function OnFire(self) CreateAEmitter(self.shot, "Example.rte") end',
      'local function make(name) return CreateAEmitter(name, "Example.rte") end make("Rocket") make("Gone")',
    ].map((code) => ({ code, findings: [{ text: '"Gone"' }] })),
    {
      code: BOSS,
      findings: [{ severity: 'error', text: '"Boss"', message: 'Example.rte has no AHuman named "Boss"' }],
    },
    { code: BOSS, game: 'classic', findings: [{ severity: 'warn' }] },
    { code: 'CreateMOPixel("Rocket spark", "Example.rte")', findings: ['Did you mean "Rocket Spark"?'] },
    { code: 'CreateMOSRotating("Rocket", "Example.rte")', findings: ['use CreateAEmitter'] },
    { code: 'CreateAEmitter("Rocket", "Base.rte")', files: GAME, findings: ['it is in Example.rte'] },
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
