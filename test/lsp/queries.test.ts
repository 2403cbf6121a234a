import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { repaired } from '../../src/lsp/lua/repair.js';
import { Query } from '../../src/lsp/queries.js';
import { Session } from '../../src/lsp/session.js';
import { fromNativePath } from '../../src/mod/paths.js';
import { tempFolder } from '../support/temp-folder.js';

const MOD = {
  'M.rte/Index.ini': `DataModule
\tSupportedGameVersion = 6.2.2
\tAddDevice = HDFirearm
\t\tPresetName = Big Gun
\t\tScriptPath = M.rte/A.lua
\t\tScriptPath = M.rte/Sight.lua
\tAddEffect = MOPixel
\t\tPresetName = Spark
\tAddActivity = GAScripted
\t\tPresetName = Siege
\t\tScriptPath = M.rte/Siege.lua
\t\tLuaClassName = Siege
`,
  'M.rte/A.lua': '',
  'M.rte/Siege.lua': '',
  'M.rte/Sight.lua': 'function Create(self)\n  self.zoom = 2\nend',
  'M.rte/Lib.lua': 'Lib = { range = 5 }\nfunction Lib.aim(gun, target) end',
  'M.rte/Gun000.png': '',
};

/** `|` in the text is the cursor. */
function ask(marked, name = 'A.lua') {
  const path = `${fromNativePath(tempFolder(MOD))}/M.rte/${name}`;
  const document = TextDocument.create('open:', 'lua', 0, marked.replace('|', ''));
  const session = new Session([]);
  session.setText(path, document.getText());
  const query = new Query(session, path, document, document.positionAt(marked.indexOf('|')));
  const textAt = ({ uri, range }) => {
    if (uri === document.uri) return `here:${range.start.line + 1} ${document.getText(range)}`;
    const other = TextDocument.create(uri, '', 0, readFileSync(fileURLToPath(uri), 'utf8'));
    return `${basename(uri)}:${range.start.line + 1} ${other.getText(range)}`.trim();
  };
  return {
    hover: () => query.hover()?.contents.value,
    labels: () => query.completion().map(({ label }) => label),
    accept: (label) =>
      TextDocument.applyEdits(document, [query.completion().find((item) => item.label === label).textEdit]),
    places: () => query.definition().map(textAt),
  };
}

const inUpdate = (line) => `function Update(self)\n  ${line}\nend\nfunction Create(self)\n  self.wait = Timer()\nend\n`;
const ini = (lines) => ask(`${MOD['M.rte/Index.ini']}${lines}`, 'Index.ini');

describe('completion in a script', () => {
  it.each([
    'self.wait:|',
    'self.wait:IsP|',
    'if self.wait:|',
    'if self.wait:| then end',
    'if self.wait:|\n print(1)\n end',
    'if x then\n elseif self.wait:|\n end',
    'while not (x and self.wait:|',
    'for i = 1, self.wait:|',
    'local t = { a = f(1, self.wait:|',
    'print(self.wait:|, 2)',
    'list[self.wait:|',
    'repeat until self.wait:|',
    'local copy = self.wait\r\n copy:|\r\n print("é")',
    'local broken = = \n self.wait = Timer()\n self.wait:|',
    'self.wait = Timer()\n if x then\n if y then\n self.wait:|',
  ])('knows the type in the half-typed %j', (line) => {
    expect(ask(inUpdate(line)).labels()).toEqual(expect.arrayContaining(['IsPastSimMS', 'Reset']));
  });

  it("gives the properties of the preset's class after a dot, with the fields of every script of the preset", () => {
    const labels = ask(inUpdate('self.|')).labels();
    expect(labels).toEqual(expect.arrayContaining(['RateOfFire', 'Pos', 'wait', 'zoom']));
    expect(labels.filter((label) => ['Reload', 'Health', '_'].includes(label))).toEqual([]);
  });

  it.each([
    ['SceneMan:|', 'CastMORay'],
    ['for actor in MovableMan.Actors do actor.|', 'Health'],
    ['x = ToAHuman(self:GetRootParent()).|', 'Head'],
    ['local function uncalled(self) self.|', 'RateOfFire'],
    ['x = Controller.|', 'WEAPON_FIRE'],
    ['x = math.|', 'floor'],
    ['x = rte.|', 'NoMOID'],
    ['dofile("M.rte/Lib.lua") Lib.|', 'aim'],
    ['dofile("M.rte/Lib.lua") Lib.|', 'range'],
    ['local speed = 1 x = sp|', 'speed'],
    ['Mov|', 'MovableMan'],
    ['CreateMOPixel("|', 'Spark'],
    ['CreateHDFirearm("|", "Base.rte")', 'Pistol'],
    ['CreateMOPixel("Spark", "|")', 'M.rte'],
    ['dofile("|")', 'M.rte/Lib.lua'],
  ])('offers, for %s, %s', (line, label) => {
    expect(ask(inUpdate(line)).labels()).toContain(label);
  });

  it('replaces all that is typed of a name with a space', () => {
    expect(ask('CreateHDFirearm("Big G|")').accept('Big Gun')).toBe('CreateHDFirearm("Big Gun")');
  });

  it("offers the callbacks of the script's class, with their parameters", () => {
    expect(ask('function On|').accept('OnReload')).toBe('function OnReload(self, hadMagazine)');
    expect(ask('function On|(self) end').accept('OnFire')).toBe('function OnFire(self) end');
    expect(ask('function |').labels()).not.toContain('UpdateAI');
    expect(ask('function Siege:|', 'Siege.lua').accept('UpdateActivity')).toBe('function Siege:UpdateActivity()');
  });

  it.each(['-- self.|', '--[[ self.|\n]]', 'print("self.|")', 'local |', 'x = 1.|', 'x = "a" ..|'])(
    'offers no member in %j',
    (line) => {
      expect(ask(inUpdate(line)).labels()).not.toContain('Pos');
    },
  );

  it('keeps the text before the cursor, wherever a script is cut off', () => {
    const text = inUpdate('for i = 1, 3 do\n if self.a[i] > f(i, "x") then self.b = { self.c } end\n end');
    for (const { index } of text.matchAll(/\./g)) {
      const head = text.slice(0, index + 1);
      expect(repaired(head, head.length)?.slice(0, head.length)).toBe(head);
    }
  });
});

describe('hover', () => {
  it.each([
    [
      'SceneMan:Cast|MORay()',
      /SceneMan:CastMORay\(Vector, Vector, .*\): number.*miss gives `255`.*Cost:\*\* about \d/s,
    ],
    ['local cast = SceneMan.CastObstacleRay ca|st()', /old value in argument 3/],
    ['x = self.Mag|azine', /HDFirearm.Magazine: Magazine\?.*May be `nil`/s],
    ['x = self.Muzzle|Pos', /Read-only.*A copy/s],
    ['x = unknown.Rate|OfFire', /HDFirearm.RateOfFire: number/],
    ['x = To|Actor(self)', /test `IsActor` first/],
    ['x = self.wa|it', /wait: Timer/],
    ['x = Vec|tor(1, 2)', /Vector\(number, number\)/],
    ['if self.wait:IsPast|SimMS(', /Stays true/],
    ['dofile("M.rte/Lib.lua") Lib.a|im()', /function aim\(gun, target\)/],
  ])('explains %s', (line, expected) => {
    expect(ask(inUpdate(line)).hover()).toMatch(expected);
  });

  it('explains a callback', () => {
    expect(ask('function Threaded|Update(self) end').hover()).toMatch(/every frame.*nothing but `self`/s);
  });

  it("does not take a table's field for the engine's", () => {
    expect(ask('local t = { RateOfFire = 1 } print(t.Rate|OfFire)').hover()).toBeUndefined();
  });
});

describe('go to definition', () => {
  it.each([
    ['CreateHDFirearm("Big| Gun", "M.rte")', 'Index.ini:4 Big Gun'],
    ['CreateMOPixel("M.rte/Sp|ark")', 'Index.ini:8 Spark'],
    ['dofile("M.rte/li|b.lua")', 'Lib.lua:1'],
    ['require("L|ib")', 'Lib.lua:1'],
    ['require("Lib") Lib.a|im()', 'Lib.lua:2 Lib.aim'],
    ['require("Lib") L|ib.aim()', 'Lib.lua:1 Lib'],
    ['print(self.zo|om)', 'Sight.lua:2 zoom'],
    ['local near = 1\n print(ne|ar)', 'here:2 near'],
  ])('leads from %s to %s', (line, place) => {
    expect(ask(inUpdate(line)).places()).toEqual([place]);
  });

  it('leads nowhere from a preset of another class', () => {
    expect(ask('CreateAHuman("Sp|ark", "M.rte")').places()).toEqual([]);
  });
});

describe('an INI file', () => {
  const GUN = '\tAddDevice = HDFirearm\n';

  it.each([
    [`${GUN}\t\tRate|`, 'RateOfFire'],
    [`${GUN}\t\tJointOffset = Vector\n\t\t\tX = 1\n\t\t|\n\t\tMass = 1`, 'Mass'],
    [`${GUN}\t\tJointOffset = Vector\r\n\t\t\t|\r\n`, 'Y'],
    [`${GUN}\t\tMagazine = |`, 'Magazine'],
    [`${GUN}\t\tCopyOf = |`, 'Big Gun'],
    [`${GUN}\t\tCopyOf = Pis|`, 'Pistol'],
    [`${GUN}\t\tSpriteFile = ContentFile\n\t\t\tFilePath = M.rte/|`, 'M.rte/Gun000.png'],
    ['\tAddDevice = |', 'HDFirearm'],
    ['\t|', 'IncludeFile'],
  ])('completes %j with %s', (lines, label) => {
    expect(ini(lines).labels()).toContain(label);
  });

  it('adds the equals sign where it is missing', () => {
    expect(ini(`${GUN}\t\tMa|`).accept('Mass')).toMatch(/\tMass = $/);
    expect(ini(`${GUN}\t\tMa| = 2`).accept('Mass')).toMatch(/\tMass = 2$/);
  });

  it.each([`${GUN}\t\t// |`, `${GUN}/*\n\t\t|\n*/`, `${GUN}\t\tMass = 1 // |`])(
    'completes nothing in the comment %j',
    (lines) => {
      expect(ini(lines).labels()).toEqual([]);
    },
  );

  it('explains a property, and leads to presets, files and first frames', () => {
    expect(ini(`${GUN}\t\tMa|ss = 1`).hover()).toContain('HDFirearm.Mass: number');
    expect(ini(`${GUN}\t\tCopyOf = Big G|un // first`).places()).toEqual(['here:4 Big Gun']);
    expect(ini(`${GUN}\t\tScriptPath = M.rte/L|ib.lua`).places()).toEqual(['Lib.lua:1']);
    expect(ini(`${GUN}\t\tSpriteFile = ContentFile\n\t\t\tFilePath = M.rte/G|un.png`).places()).toEqual([
      'Gun000.png:1',
    ]);
  });
});
