import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rules as realRules } from '../../rules/index.js';
import { Configurator } from '../../src/linter/configurator.js';
import { diskForOneRun } from '../../src/disk/find-files.js';
import { lint } from '../../src/linter/lint.js';
import { Session } from '../../src/lsp/session.js';
import { memorySource } from '../../src/mod/memory-source.js';
import { fromNativePath } from '../../src/mod/paths.js';
import { noBad, telling } from '../support/sample-rules.js';
import { tempFolder } from '../support/temp-folder.js';
import { sharing } from './sharing-rule.js';

const rules = [...realRules, noBad, telling, sharing];

const SCRIPTS = [
  'shared = 1 function Helper() for actor in MovableMan.Actors do actor.Health = 1 end end',
  'dofile("M.rte/Lib/B.lua") function Update(self) Helper(shared, tell, bad, self.ammo) end',
  'require("C") function Create(self) self.ammo = CreateHDFirearm("Gun", "M.rte"), CreateHDFirearm("Gun", "N.rte") end',
  'package.path = package.path .. ";M.rte/Lib/?.lua" require("B") f(shared)',
  'if shared',
];
const GUN = 'AddDevice = HDFirearm\n\tPresetName = Gun\n\tScriptPath = M.rte/A.lua\n\tScriptPath = M.rte/Lib/B.lua\n';
const INDEXES = ['DataModule\n', 'DataModule\n\tSupportedGameVersion = 6.2\n\tIncludeFile = M.rte/Lib/Guns.ini\n'];
const CONTENTS = {
  'M.rte/A.lua': SCRIPTS,
  'M.rte/Lib/B.lua': SCRIPTS,
  'N.rte/C.lua': SCRIPTS,
  'M.rte/Index.ini': INDEXES,
  'N.rte/Index.ini': INDEXES,
  'M.rte/Lib/Guns.ini': [GUN, ''],
  'rtelint.json': ['{ "game": "classic" }', '{ "ignore": ["Lib"] }', '{ "gameDir": "." }'],
};

const step = fc.constantFrom(...Object.keys(CONTENTS)).chain((name) =>
  fc.record({
    name: fc.constant(name),
    text: fc.option(fc.constantFrom(...CONTENTS[name]), { nil: undefined }),
    inEditor: name.endsWith('.json') ? fc.constant(false) : fc.boolean(),
  }),
);

it('gives the findings of a fresh run after any series of edits, in the editor and on disk', () => {
  const rulesSeen = new Set();
  const property = fc.property(fc.array(step, { minLength: 25, maxLength: 30 }), (steps) => {
    const folder = fromNativePath(tempFolder({ 'Data/Base.rte/Index.ini': 'DataModule\n' }));
    const session = new Session(rules);
    const texts = {};
    for (const { name, text, inEditor } of steps) {
      const path = `${folder}/${name}`;
      if (inEditor) {
        if (text === undefined) delete texts[path];
        else texts[path] = text;
        session.setText(path, text);
      } else if (text === undefined) rmSync(path, { force: true });
      else {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, text);
      }
      session.catchUpWithDisk();
      for (const open of Object.keys(texts)) {
        const files = memorySource(texts, diskForOneRun());
        const [fresh] = lint(files, new Configurator(rules, files, {}).targetsOf([open], [open]));
        const kept = session.check(open)?.report;
        expect([kept?.problems, kept?.faults]).toEqual([fresh?.problems, fresh?.faults]);
        for (const { ruleId } of fresh?.problems ?? []) rulesSeen.add(ruleId);
        session.fixedText(open);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
  expect([...rulesSeen]).toEqual(expect.arrayContaining(['sharing', 'telling', 'no-bad', 'syntax-error']));
});

it("keeps a script's tree while another is edited", () => {
  const folder = fromNativePath(tempFolder({ 'M.rte/A.lua': '', 'M.rte/B.lua': 'shared = 1' }));
  const session = new Session(rules);
  const tree = session.check(`${folder}/M.rte/B.lua`).chunk;
  session.setText(`${folder}/M.rte/A.lua`, 'f(shared)');
  session.catchUpWithDisk();
  expect(session.check(`${folder}/M.rte/A.lua`).report.problems).toContainEqual(
    expect.objectContaining({ message: 'set by [B.lua]' }),
  );
  expect(session.check(`${folder}/M.rte/B.lua`).chunk).toBe(tree);
});

it('follows an edit to a function that is two calls away', () => {
  const scan = 'for actor in MovableMan.Actors do actor.Health = 1 end';
  const folder = fromNativePath(
    tempFolder({
      'M.rte/A.lua': `dofile("M.rte/B.lua") function Create(self) self.wait = Timer() end
        function Update(self) if self.wait:IsPastSimMS(500) then Outer(self) ${scan} end end`,
      'M.rte/B.lua': 'dofile("M.rte/C.lua") function Outer(self) Inner(self) end',
    }),
  );
  const session = new Session(realRules.filter(({ meta }) => meta.id === 'per-frame-scan'));
  const findingsWith = (body) => {
    session.setText(`${folder}/M.rte/C.lua`, `function Inner(self) ${body} end`);
    return session.check(`${folder}/M.rte/A.lua`).report.problems.length;
  };
  expect(['self.wait:Reset()', '', 'self.wait:Reset()', 'self.other:Reset()'].map(findingsWith)).toEqual([0, 1, 0, 1]);
});
