import { LuaType, type LuaEngine } from 'wasmoon';
import { CALL_NAMES, callByName, Vector, type SceneMan, type Value } from '../../src/ray/index.js';

/** A Vector's cell, the Lua table `{x, y}`, and what it held before the call. */
interface Cell {
  index: number;
  vector: Vector;
  x: number;
  y: number;
}

/**
 * Gives Lua `RAY_CALLS` and `callRayEngine(number of the call, last hit, arguments...)`. That returns false and a
 * message, or true, the result and each cell that the call wrote to.
 */
export function bindRayEngine({ global }: LuaEngine, currentSceneMan: () => SceneMan): void {
  // Lua's C API, bare: wasmoon's conversions would take longer than the rays.
  const { module } = global.lua;
  const c = module as unknown as Record<string, (...args: (number | bigint)[]) => number>;

  function readCell(state: number, index: number, vector: Vector): Cell {
    c._lua_rawgeti(state, index, 1n);
    c._lua_rawgeti(state, index, 2n);
    vector.SetXY(c._lua_tonumberx(state, -2, 0), c._lua_tonumberx(state, -1, 0));
    c._lua_settop(state, -3);
    return { index, vector, x: vector.X, y: vector.Y };
  }

  function fillTopCell(state: number, { X, Y }: Vector): void {
    c._lua_pushnumber(state, X);
    c._lua_rawseti(state, -2, 1n);
    c._lua_pushnumber(state, Y);
    c._lua_rawseti(state, -2, 2n);
  }

  function push(state: number, value: Value): void {
    if (typeof value === 'boolean') c._lua_pushboolean(state, Number(value));
    else if (typeof value === 'number') c._lua_pushnumber(state, value);
    else {
      c._lua_createtable(state, 2, 0);
      fillTopCell(state, value);
    }
  }

  function callRayEngine(state: number): number {
    const sceneMan = currentSceneMan();
    const count = c._lua_gettop(state);
    // By address, so that a vector passed twice is one vector to the engine too.
    const cells = new Map([[c._lua_topointer(state, 2), readCell(state, 2, sceneMan.GetLastRayHitPos())]]);
    const argumentAt = (index: number): Value => {
      const type = c._lua_type(state, index);
      if (type === LuaType.Number) return c._lua_tonumberx(state, index, 0);
      if (type === LuaType.Boolean) return c._lua_toboolean(state, index) !== 0;
      const address = c._lua_topointer(state, index);
      const cell = cells.get(address) ?? readCell(state, index, new Vector());
      cells.set(address, cell);
      return cell.vector;
    };
    const args: Value[] = [];
    for (let index = 3; index <= count; index++) args.push(argumentAt(index));

    try {
      const result = callByName(sceneMan, CALL_NAMES[c._lua_tonumberx(state, 1, 0) - 1], args);
      push(state, true);
      push(state, result);
    } catch (error) {
      push(state, false);
      global.lua.lua_pushstring(state, (error as Error).message);
    }
    for (const { index, vector, x, y } of cells.values()) {
      if (Object.is(vector.X, x) && Object.is(vector.Y, y)) continue;
      c._lua_pushvalue(state, index);
      fillTopCell(state, vector);
    }
    return c._lua_gettop(state) - count;
  }

  global.lua.lua_pushcclosure(global.address, module.addFunction(callRayEngine, 'ii'), 0);
  global.lua.lua_setglobal(global.address, 'callRayEngine');
  global.set('RAY_CALLS', [...CALL_NAMES]);
}
