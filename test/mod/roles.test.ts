import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ini, workspaceOf } from './support.js';

const ROOT = '/game/Mods/A.rte';
const uses = (name: string) => `>ScriptPath = A.rte/${name}.lua`;

function moduleOf(presets: string, others: Record<string, string | Uint8Array> = {}) {
  const { workspace, reads } = workspaceOf({
    [`${ROOT}/Index.ini`]: ini('DataModule', '>IncludeFile = A.rte/Presets.ini'),
    [`${ROOT}/Presets.ini`]: presets,
    [`${ROOT}/One.lua`]: '',
    [`${ROOT}/Two.lua`]: '',
    ...others,
  });
  const module = workspace.moduleAt(ROOT);
  const scriptOf = (name: string) => workspace.scriptAt(name.startsWith('/') ? name : `${ROOT}/${name}.lua`);
  const companions = (name: string) => {
    const { scripts, complete } = module.companionsOf(scriptOf(name));
    return { paths: scripts.map(({ path }) => path), complete };
  };
  return { module, reads, companions, roles: (name: string) => module.rolesOf(scriptOf(name)) };
}

const BASE = {
  '/game/Data/Base.rte/Index.ini': ini(
    'DataModule',
    '>AddActor = AHuman',
    '>>PresetName = Clone',
    '>>SimUpdatesBetweenScriptedUpdates = 3',
    '>>ScriptPath = Base.rte/AI.lua',
  ),
  '/game/Data/Base.rte/AI.lua': '',
};

describe('rolesOf', () => {
  it.each([
    [['AddDevice = HDFirearm'], { kind: 'object', className: 'HDFirearm', ticksBetweenUpdates: 1 }],
    [['AddEffect = MOPixel', '>SimUpdatesBetweenScriptedUpdates = 5'], { ticksBetweenUpdates: 5 }],
    [['AddGlobalScript = GAScripted', '>LuaClassName = Siege'], { kind: 'activity', luaClassName: 'Siege' }],
    [['AddActivity = GlobalScript', '>LuaClassName = Rain'], { kind: 'global', luaClassName: 'Rain' }],
    [['AddPieSlice = PieSlice', '>FunctionName = Toggle'], { kind: 'pie', functionName: 'Toggle' }],
    [['AddPieSlice = Slice'], { kind: 'pie' }],
  ])('reads %j', (lines, role) => {
    const { roles } = moduleOf(ini(...lines, '>PresetName = Thing', uses('One')));
    expect(roles('One')).toMatchObject([{ ...role, presetName: 'Thing' }]);
    expect(roles('Two')).toEqual([]);
  });

  it("takes a ScriptPath at an included file's top level for the includer's", () => {
    const shared = { [`${ROOT}/Shared.ini`]: 'ScriptPath = A.rte/Two.lua' };
    const includer = (name: string) => ['AddActor = ACrab', `>PresetName = ${name}`, '>IncludeFile = A.rte/Shared.ini'];
    const { roles } = moduleOf(ini('ScriptPath = A.rte/One.lua', ...includer('Red'), ...includer('Blue')), shared);
    expect(roles('One')).toEqual([{ kind: 'module' }]);
    expect(roles('Two')).toMatchObject([{ presetName: 'Red' }, { presetName: 'Blue' }]);
  });

  it('takes ScriptFile, InstanceName, backslashes, a Mods prefix and any letter case', () => {
    const { roles } = moduleOf(
      ini('AddActivity = GAScripted', '>InstanceName = Old', '>ScriptFile = Mods\\a.rte\\one.LUA'),
    );
    expect(roles('One')).toMatchObject([{ kind: 'activity', presetName: 'Old' }]);
  });

  it('follows CopyOf within a class, nested presets too', () => {
    const { roles } = moduleOf(
      ini(
        ...['AddEffect = AEmitter', '>PresetName = Jet', '>SimUpdatesBetweenScriptedUpdates = 4', uses('One')],
        ...['AddActor = AHuman', '>CopyOf = Jet', '>PresetName = Other class'],
        ...['>Jetpack = AEmitter', '>>CopyOf = A.rte/Jet', '>>PresetName = Big Jet'],
        ...['AddEffect = AEmitter', '>CopyOf = Big Jet', '>SimUpdatesBetweenScriptedUpdates = 1'],
      ),
    );
    expect(roles('One')).toMatchObject([
      { presetName: 'Jet', ticksBetweenUpdates: 4 },
      { presetName: 'Big Jet', ticksBetweenUpdates: 4 },
      { presetName: 'Big Jet', ticksBetweenUpdates: 1 },
    ]);
  });

  it("lets an activity's copy replace the script", () => {
    const first = ['AddActivity = GAScripted', '>PresetName = First', '>LuaClassName = Siege', uses('One')];
    const { roles, companions } = moduleOf(
      ini(...first, 'AddActivity = GAScripted', '>CopyOf = First', '>PresetName = Second', uses('Two')),
    );
    expect(roles('One')).toMatchObject([{ presetName: 'First' }]);
    expect(roles('Two')).toMatchObject([{ presetName: 'Second', luaClassName: 'Siege' }]);
    expect(companions('Two')).toEqual({ paths: [], complete: true });
  });

  it.each(['Clone', 'Base.rte/Clone', 'Base/Clone', 'A.rte/Clone'])('follows CopyOf = %s into the game', (original) => {
    const presets = ini('AddActor = AHuman', `>CopyOf = ${original}`, '>PresetName = Clone', uses('One'));
    const { roles, companions } = moduleOf(presets, BASE);
    expect(roles('One')).toMatchObject([{ ticksBetweenUpdates: 3 }]);
    expect(roles('/game/Data/Base.rte/AI.lua')).toMatchObject([{ className: 'AHuman' }]);
    expect(companions('One')).toEqual({ paths: ['/game/Data/Base.rte/AI.lua'], complete: true });
  });

  it("reads another module only for a preset of the script's", () => {
    const presets = ini(
      'AddActor = AHuman',
      '>CopyOf = Clone',
      '>PresetName = Mine',
      'AddEffect = MOPixel',
      uses('One'),
    );
    const { roles, reads } = moduleOf(presets, BASE);
    expect(roles('One')).toHaveLength(1);
    expect(reads).toEqual([`${ROOT}/Index.ini`, `${ROOT}/Presets.ini`]);
  });
});

describe('companionsOf', () => {
  const original = ['AddDevice = HDFirearm', '>PresetName = Gun', uses('One')];

  it('joins the scripts of an original and its copy, both ways', () => {
    const { companions } = moduleOf(ini(...original, 'AddDevice = HDFirearm', '>CopyOf = Gun', uses('Two')));
    expect(companions('One')).toEqual({ paths: [`${ROOT}/Two.lua`], complete: true });
    expect(companions('Two')).toEqual({ paths: [`${ROOT}/One.lua`], complete: true });
  });

  it("keeps a part's scripts from its parent's", () => {
    const { companions } = moduleOf(ini(...original, '>Magazine = Magazine', `>${uses('Two')}`));
    expect(companions('One').paths).toEqual([]);
  });

  it.each(['>CopyOf = Elsewhere', '>CopyOf = B.rte/Gun', '>ScriptPath = Base.rte/AI.lua'])(
    'is incomplete with %j off the disk',
    (line) => expect(moduleOf(ini(...original, line)).companions('One')).toEqual({ paths: [], complete: false }),
  );
});

describe('the files that are read', () => {
  const user = ini('AddEffect = MOPixel', uses('One'));

  it('leaves out a file that nothing includes', () => {
    expect(moduleOf('', { [`${ROOT}/Old.ini`]: user }).roles('One')).toEqual([]);
  });

  it('prefers MergedIndex.ini', () => {
    const merged = { [`${ROOT}/MergedIndex.ini`]: ini('DataModule', '>AddEffect = MOPixel', `>${uses('Two')}`) };
    const { roles } = moduleOf(user, merged);
    expect([roles('One').length, roles('Two').length]).toEqual([0, 1]);
  });

  it('adds the top-level files with ScanFolderContents', () => {
    const { roles } = moduleOf(user, {
      [`${ROOT}/Index.ini`]: ini('DataModule', '>ScanFolderContents = 1'),
      [`${ROOT}/Below/More.ini`]: ini('AddEffect = MOPixel', uses('Two')),
    });
    expect([roles('One').length, roles('Two').length]).toEqual([1, 0]);
  });

  it('takes all of them where there is no index', () => {
    const { workspace } = workspaceOf({ [`${ROOT}/Guns/Gun.ini`]: user, [`${ROOT}/One.lua`]: '' });
    const script = workspace.scriptAt(`${ROOT}/One.lua`);
    expect(script.module.rolesOf(script)).toHaveLength(1);
    expect(script.module.presets.complete).toBe(false);
  });

  it.each([
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${user}\tPresetName = Café`)],
    ['Windows-1252', Buffer.from(`${user}\tPresetName = Café`, 'latin1')],
  ])('decodes %s', (_name, bytes) => {
    expect(moduleOf('', { [`${ROOT}/Presets.ini`]: bytes }).roles('One')).toMatchObject([{ presetName: 'Café' }]);
  });

  it.each(['Gone', 'Wide'])('reads on past %s.ini, which gives no text, and says so', (name) => {
    const wide = { [`${ROOT}/Wide.ini`]: Buffer.from(`\ufeff${user}`, 'utf16le') };
    const { roles, module } = moduleOf(`IncludeFile = A.rte/${name}.ini\n${user}`, wide);
    expect([roles('One').length, module.presets.complete]).toEqual([1, false]);
  });
});

describe('odd modules', () => {
  it('survives include cycles', () => {
    const { roles, module } = moduleOf(
      ini('IncludeFile = A.rte/Index.ini', 'AddEffect = MOPixel', '>IncludeFile = A.rte/Presets.ini', uses('One')),
    );
    expect(roles('One')).toHaveLength(1);
    expect(module.fileReferences).toHaveLength(4);
  });

  it('survives a CopyOf cycle through two modules', () => {
    const other = ini('DataModule', '>AddEffect = MOPixel', '>>CopyOf = A.rte/Mine', '>>PresetName = Theirs');
    const { roles, companions } = moduleOf(
      ini('AddEffect = MOPixel', '>CopyOf = B.rte/Theirs', '>PresetName = Mine', uses('One')),
      { '/game/Mods/B.rte/Index.ini': other },
    );
    expect(roles('One')).toMatchObject([{ presetName: 'Mine' }]);
    expect(companions('One').paths).toEqual([]);
  });

  it('follows a chain of 20,000 copies', () => {
    const link = (_: unknown, at: number) => ini('AddEffect = MOPixel', `>CopyOf = P${at}`, `>PresetName = P${at + 1}`);
    const chain = Array.from({ length: 20_000 }, link).join('');
    const { roles, companions } = moduleOf(
      ini('AddEffect = MOPixel', '>PresetName = P0', uses('One')) + chain + ini(uses('Two')),
    );
    expect(roles('One')).toHaveLength(20_001);
    expect(companions('Two').paths).toEqual([`${ROOT}/One.lua`]);
  });

  it('follows a chain of 5,000 includes', () => {
    const link = (_: unknown, at: number) => [`${ROOT}/${at}.ini`, `IncludeFile = A.rte/${at + 1}.ini`];
    const files = { ...Object.fromEntries(Array.from({ length: 5000 }, link)), [`${ROOT}/5000.ini`]: ini(uses('One')) };
    expect(moduleOf('IncludeFile = A.rte/0.ini', files).roles('One')).toEqual([{ kind: 'module' }]);
  });

  it('answers for any jumble of lines, and companions are mutual', () => {
    const line = fc.constantFrom(
      ...['AddEffect = MOPixel', 'AddActivity = GAScripted', 'DataModule', '/*', '*/', '=', 'CopyOf = B.rte/X'],
      ...['X', 'Y'].flatMap((name) => [`CopyOf = ${name}`, `CopyOf = A.rte/${name}`, `PresetName = ${name}`]),
      ...['One', 'Two'].map((name) => `ScriptPath = A.rte/${name}.lua`),
      ...['A.rte/Index', 'A.rte/Presets', 'A.rte/More'].map((name) => `IncludeFile = ${name}.ini`),
    );
    const indented = fc.tuple(fc.constantFrom('', '>', '>', '>>'), line).map((parts) => parts.join(''));
    const file = fc.array(indented, { maxLength: 30, size: 'max' }).map((lines) => ini(...lines));
    const holds = (presets: string, more: string) => {
      const other = ini('DataModule', '>AddEffect = MOPixel', '>>CopyOf = A.rte/Y', '>>PresetName = X');
      const { roles, companions } = moduleOf(presets, {
        [`${ROOT}/More.ini`]: more,
        '/game/Mods/B.rte/Index.ini': other,
      });
      const [one, two] = [companions('One').paths.length, companions('Two').paths.length];
      const isMutual = one === two || `${presets}${more}`.includes('B.rte');
      return isMutual && (one === 0 || roles('One').length > 0);
    };
    fc.assert(fc.property(file, file, holds), { seed: 1, numRuns: 500 });
  });
});
