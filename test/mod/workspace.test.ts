import { describe, expect, it } from 'vitest';
import { memorySource } from '../../src/mod/memory-source.js';
import { Workspace } from '../../src/mod/workspace.js';
import { ini, workspaceOf } from './support.js';

const INDEX = ini('DataModule', '>SupportedGameVersion = 6.2.2');
const pathsOf = (scripts) => scripts.map(({ path }) => path);

describe("a script's module", () => {
  it.each([
    ['/m/[WIP] Guns & Co (2).rte', {}],
    ['/m/GUNS.RTE', {}],
    ['C:/Mods/Guns.rte', {}],
    ['//server/share/Guns.rte', {}],
    ['/m/checkout', { '/m/checkout/index.ini': INDEX }],
    ['/m/A.rte', { '/m/A.rte/Index.ini': INDEX, '/m/A.rte/a/Index.ini': INDEX }],
    ['/m/checkout', { '/m/checkout/Index.ini': INDEX, '/m/checkout/a/Index.ini': 'IncludeFile = A.rte/B.ini' }],
    ['/m/A.rte/B.rte', { '/m/A.rte/Index.ini': INDEX, '/m/A.rte/B.rte/Index.ini': INDEX }],
  ])('is %s among %j', (root, others) => {
    const path = `${root}/a/b/Gun.LUA`;
    const { workspace } = workspaceOf({ [path]: '', ...others });
    const { module } = workspace.scriptAt(path);
    expect(module.root).toBe(root);
    expect(pathsOf(module.scripts)).toEqual([path]);
    for (const each of [path, root, `${root}/a`]) expect(workspace.moduleAt(each)).toBe(module);
  });

  it('takes in a nested .rte folder with no index, and leaves out one with its own', () => {
    const { workspace } = workspaceOf({
      '/A.rte/Index.ini': INDEX,
      '/A.rte/Patch/A.rte/One.lua': '',
      '/A.rte/B.rte/Index.ini': INDEX,
      '/A.rte/B.rte/Two.lua': '',
    });
    expect(pathsOf(workspace.moduleAt('/A.rte').scripts)).toEqual(['/A.rte/Patch/A.rte/One.lua']);
  });

  it('is otherwise its own folder, without what lies below', () => {
    const { workspace } = workspaceOf({ '/home/b.lua': '', '/home/a.lua': '', '/home/deep/c.lua': '' });
    const { module } = workspace.scriptAt('/home/b.lua');
    expect(module).toMatchObject({ root: '/home', hasIndex: false, declaredVersion: undefined });
    expect(pathsOf(module.scripts)).toEqual(['/home/a.lua', '/home/b.lua']);
  });

  it.each(['Guns-main', 'Guns (2).rte', 'Guns.RTE'])('in the folder %s is named as its paths name it', (folder) => {
    const { workspace } = workspaceOf({
      [`/m/${folder}/Index.ini`]: INDEX + ini('>IncludeFile = Base.rte/Guns.ini', '>IncludeFile = Guns.rte/Guns.ini'),
      [`/m/${folder}/Guns.ini`]: '',
      [`/m/${folder}/Gun.lua`]: '',
    });
    const module = workspace.moduleAt(`/m/${folder}`);
    expect(module).toMatchObject({ name: 'Guns.rte', hasIndex: true, declaredVersion: { text: '6.2.2' } });
    expect(module.findScript('Guns.rte/Gun.lua')).toBe(module.scripts[0]);
  });

  it('is the same for a path typed in another letter case on Windows', () => {
    const index = INDEX + ini('>ScriptPath = Guns.rte/Gun.lua');
    const source = memorySource({ 'C:/Guns.rte/Index.ini': index, 'C:/Guns.rte/Gun.lua': '' });
    const onDisk = (path: string) => path.replace('guns', 'Guns').replace('gun.', 'Gun.');
    const windows = { read: (path) => source.read(onDisk(path)), list: (path) => source.list(onDisk(path)) };
    const script = new Workspace(windows).scriptAt('C:/guns.rte/gun.lua');
    expect([script.module.name, script.module.rolesOf(script)]).toEqual(['Guns.rte', [{ kind: 'module' }]]);
  });
});

describe('other modules', () => {
  it.each([
    ['/m/A.rte', '/m/Base.rte', undefined],
    ['/game/Mods/A.rte', '/game/Data/Base.rte', undefined],
    ['/m/A.rte', '/game/Data/Base.rte', '/game'],
    ['/m/A.rte', '/game/Data/Base.rte', '/game/Data'],
    ['/m/A.rte', '/game/Base.rte', '/game'],
  ])('from %s include %s, with the game at %s', (root, other, gameDir) => {
    const { workspace } = workspaceOf({ [`${root}/A.lua`]: '', [`${other}/AI/Pid.lua`]: '' }, gameDir);
    const module = workspace.moduleAt(root);
    expect([module.findModule('base.RTE')?.root, module.findModule('Base')?.root]).toEqual([other, other]);
    expect(module.findScript('Base.rte/AI/Pid.lua')?.module.root).toBe(other);
    expect(module.findRequired('AI.Pid')?.path).toBe(`${other}/AI/Pid.lua`);
    expect(module.findModule('B.rte')).toBeUndefined();
  });

  it("give require the game's file before the mod's", () => {
    const { workspace } = workspaceOf({ '/m/A.rte/Constants.lua': '', '/m/Base.rte/Constants.lua': '' });
    expect(workspace.moduleAt('/m/A.rte').findRequired('Constants')?.path).toBe('/m/Base.rte/Constants.lua');
  });

  it.each(['package.path = package.path .. ";Mods/A.rte/Fx/?.lua"', 'package.path = folder .. "?.lua"'])(
    'let require into a subfolder after %s',
    (edit) => {
      const { workspace } = workspaceOf({ '/m/A.rte/Main.lua': edit, '/m/A.rte/Fx/Smoke.lua': '' });
      expect(workspace.moduleAt('/m/A.rte').findRequired('Smoke')?.path).toBe('/m/A.rte/Fx/Smoke.lua');
    },
  );
});

describe('a script', () => {
  it('is read and parsed on first use', () => {
    const { workspace, reads } = workspaceOf({ '/A.rte/One.lua': 'x = 1' });
    const [script] = workspace.moduleAt('/A.rte').scripts;
    expect(reads).toEqual([]);
    expect([script.source.text, script.isParsed]).toEqual(['x = 1', false]);
    expect([script.chunk?.body.length, script.failure, script.isParsed]).toEqual([1, undefined, true]);
    expect(reads).toHaveLength(1);
  });

  it('has a failure when it does not load or cannot be read', () => {
    const { workspace } = workspaceOf({ '/A.rte/One.lua': 'x = = 1' });
    expect(workspace.scriptAt('/A.rte/One.lua').failure).toMatchObject({ kind: 'syntax', offset: 4 });
    expect(workspace.scriptAt('/A.rte/Gone.lua').failure?.kind).toBe('unreadable');
  });
});

describe('invalidate', () => {
  const setUp = () => {
    const files = {
      '/A.rte/Index.ini': INDEX + ini('>IncludeFile = A.rte/Guns.ini'),
      '/A.rte/Guns.ini': ini('AddEffect = MOPixel', '>ScriptPath = A.rte/One.lua', '>ScriptPath = A.rte/New/Three.lua'),
      '/A.rte/One.lua': 'x = 1',
      '/A.rte/Two.lua': 'y = 1',
    };
    const { workspace, reads } = workspaceOf(files);
    const module = workspace.moduleAt('/A.rte');
    const look = () => module.scripts.map((script) => [script.source.text, module.rolesOf(script).length]);
    look();
    reads.length = 0;
    const change = (path: string, text?: string) => {
      if (text === undefined) delete files[path];
      else files[path] = text;
      workspace.invalidate(path);
      return Object.fromEntries(look());
    };
    return { change, reads };
  };

  it('reads only the script that changed', () => {
    const { change, reads } = setUp();
    expect(change('/A.rte/One.lua', 'x = 2')).toEqual({ 'x = 2': 1, 'y = 1': 0 });
    expect(reads).toEqual(['/A.rte/One.lua']);
  });

  it('reads only the INI file that changed', () => {
    const { change, reads } = setUp();
    expect(change('/A.rte/Guns.ini', 'ScriptPath = A.rte/Two.lua')).toEqual({ 'x = 1': 0, 'y = 1': 1 });
    expect(reads).toEqual(['/A.rte/Guns.ini']);
  });

  it('sees a script appear in a new folder, and one go', () => {
    const { change } = setUp();
    expect(change('/A.rte/New/Three.lua', 'z = 1')).toEqual({ 'x = 1': 1, 'y = 1': 0, 'z = 1': 1 });
    expect(change('/A.rte/One.lua')).toEqual({ 'y = 1': 0, 'z = 1': 1 });
  });

  it('moves a script to the module whose index appeared', () => {
    const files = { '/work/guns/a/One.lua': '' };
    const { workspace } = workspaceOf(files);
    const script = workspace.scriptAt('/work/guns/a/One.lua');
    expect(script.module.root).toBe('/work/guns/a');
    files['/work/guns/Index.ini'] = INDEX;
    workspace.invalidate('/work/guns/Index.ini');
    expect(script.module.root).toBe('/work/guns');
  });
});

describe('release', () => {
  it("drops a module's trees, and keeps those read again only while a neighbour may need them", () => {
    const paths = ['/one/Base.rte/Lib.lua', '/one/A.rte/A.lua', '/two/B.rte/B.lua'];
    const { workspace } = workspaceOf(Object.fromEntries(paths.map((path) => [path, 'x = 1'])));
    const [library, near, far] = paths.map((path) => workspace.scriptAt(path));
    expect([library.chunk, near.chunk]).not.toContain(undefined);
    workspace.release(library.module);
    expect([library.isParsed, near.isParsed]).toEqual([false, true]);

    expect(library.chunk).toBeDefined();
    workspace.release(near.module);
    expect([library.isParsed, near.isParsed]).toEqual([true, false]);
    workspace.release(far.module);
    expect(library.isParsed).toBe(false);
  });

  it("keeps a module's presets only while a neighbour may need them", () => {
    const index = INDEX + ini('>AddEffect = MOPixel', '>>PresetName = Spark');
    const { workspace, reads } = workspaceOf({
      '/one/A.rte/Index.ini': index,
      '/one/B.rte/B.lua': '',
      '/two/C.rte/C.lua': '',
    });
    const [own, near, far] = ['/one/A.rte', '/one/B.rte', '/two/C.rte'].map((path) => workspace.moduleAt(path));
    const readsAfterRelease = (module) => {
      workspace.release(module);
      reads.length = 0;
      expect(own.presets.byClass.get('MOPixel')?.has('Spark')).toBe(true);
      return [...reads];
    };
    expect(own.presets.complete).toBe(true);
    expect([own, near, far].map(readsAfterRelease)).toEqual([[], [], ['/one/A.rte/Index.ini']]);
  });
});
