import { unknownCallback } from '../../rules/unknown-callback.js';
import { testRule } from '../support/rule-tester.js';
import { activity, globalScript, indexWith, object, pieSlice, update } from '../support/scripts.js';

const named = (name) => `function ${name}(self) print(1) end`;
const index = (...presets) => ({ 'Index.ini': indexWith(...presets) });
const renamed = (name, meant, rest = {}) => ({
  code: named(name),
  findings: [{ severity: 'error', message: `Did you mean "${meant.replace(/.*:/, '')}"?` }],
  unsafeOutput: named(meant),
  ...rest,
});

testRule(unknownCallback, {
  valid: [
    ...['Create', 'OnFire', 'ThreadedUpdateAI', 'Explode', 'Update2', '_Update', 'UpdateOld', 'OnFireOld'].map(named),
    ...['OnPieMenu', 'OnScriptRemoveOrDisable', 'Outpost:IsCompatibleScene', 'Helper:update'].map(named),
    `${named('update')} ${update('update(self)')}`,
    `${named('update')} ${update('pcall(update, self)')}`,
    `${named('update')} ${update('getfenv()["update"](self)')}`,
    `local ${named('Update')} _G.Update = Update`,
    'function create(x, y) return { x, y } end',
    `${named('Outpost:Update')} function Outpost:UpdateActivity() self:Update() end`,
    `local function install() ${named('Update')} end install()`,
    { code: named('OnFire'), className: 'HDFirearm' },
    { code: named('OnFire'), className: 'HDFirearm', game: 'portable' },
    {
      name: 'a pie function',
      code: named('Reload'),
      files: index(object('HDFirearm', 'Script.lua'), pieSlice('Reload')),
    },
    {
      name: 'a callback for one of two presets',
      code: named('OnFire'),
      files: index(object('AHuman', 'Script.lua'), object('HDFirearm', 'Script.lua')),
    },
    {
      name: 'a function that its loader calls',
      code: named('update'),
      files: { 'Other.lua': `require("Script") ${update('update(self)')}` },
    },
    {
      name: 'a callback for an object that gets the script later',
      code: named('OnFire'),
      className: 'AHuman',
      files: { 'Other.lua': update('gun:AddScript("Example.rte/Script.lua")') },
    },
  ],
  invalid: [
    renamed('OnDestroy', 'Destroy'),
    renamed('update', 'Update'),
    renamed('Udpate', 'Update', { className: 'MOPixel' }),
    renamed('on_fire', 'OnFire'),
    renamed('OnColideWithMO', 'OnCollideWithMO'),
    renamed('Outpost:Update', 'Outpost:UpdateActivity', { files: index(activity('Outpost')) }),
    renamed('Weather:StartActivity', 'Weather:StartScript', { files: index(globalScript('Weather')) }),
    { code: named('Fire'), findings: [{ severity: 'warn' }], unsafeOutput: named('OnFire') },
    {
      code: 'function OnUpdate(self) end',
      findings: [{ severity: 'warn' }],
      unsafeOutput: 'function Update(self) end',
    },
    { code: `${named('Destroy')} ${named('OnDestroy')}`, findings: [{ severity: 'warn', fix: undefined }] },
    { code: named('OnCollision'), findings: ['"OnCollideWithTerrain"'] },
    { code: `local ${named('Update')}`, findings: ['as it is local'] },
    { code: `function Create(self) ${named('Update')} end`, findings: ['inside another function'] },
    { code: named('UpdateActivity'), files: index(activity('Outpost')), findings: ['function Outpost:UpdateActivity'] },
    { code: named('OnFire'), className: 'AHuman', findings: ['only on HDFirearm'] },
    { code: named('OnFire'), game: 'classic', findings: ['classic builds'] },
  ],
});
