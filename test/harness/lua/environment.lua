-- The globals that a script sees: LuaJIT's library as the game opens it, and the engine.
local binding = require("binding")
local controller = require("controller")
local journal = require("journal")
local objects = require("objects")
local world = require("world")
local environment = {}

local INSTRUCTION_LIMIT = 20000000
local function stopEndlessScript() error("the script does not end", 0) end

function environment.limitInstructions(thread)
  debug.sethook(thread, stopEndlessScript, "", INSTRUCTION_LIMIT)
  return thread
end

local randomState

local function draw(name)
  randomState = randomState * 6364136223846793005 + 1442695040888963407
  local fraction = (randomState >> 40) / (1 << 24)
  journal.count(name)
  journal.log("random", name, fraction)
  return fraction
end

local function drawWhole(name, low, high)
  low, high = math.modf(low), math.modf(high)
  if high < low then low, high = high, low end
  return math.floor(low + draw(name) * (high - low + 1))
end

local function random(first, second)
  if not first then return draw("math.random") end
  return drawWhole("math.random", second and first or 1, second or first)
end

-- Every method of such a manager is recorded and does nothing more.
local function recorder(name)
  return binding.manager(name, {}, function(key)
    return function(_, ...)
      journal.count(name .. ":" .. key)
      journal.log("action", name .. ":" .. key, ...)
    end
  end)
end

local function clockProperty(key)
  return key == "DeltaTimeMS" and world.FRAME_MS or key == "DeltaTimeSecs" and world.FRAME_MS / 1000 or nil
end

local shared = {
  SceneMan = require("scene-man").instance,
  MovableMan = require("movable-man"),
  TimerMan = binding.manager("TimerMan", {}, clockProperty),
  UInputMan = controller.UInputMan,
  Vector = require("vector").construct,
  Timer = require("timer"),
  RangeRand = function(low, high) return low + draw("RangeRand") * (high - low) end,
  SelectRand = function(low, high) return drawWhole("SelectRand", low, high) end,
  PosRand = function() return draw("PosRand") end,
  NormalRand = function() return draw("NormalRand") * 2 - 1 end,
  unpack = table.unpack,
  record = function(...) journal.log("record", "record", ...) end,
}

function shared.print(value)
  journal.count("print")
  journal.log("record", "print", value)
end

function shared.type(value)
  local meta = type(value) == "table" and getmetatable(value)
  return meta and meta.letter and "userdata" or type(value)
end

function shared.tostring(value)
  return type(value) == "number" and string.format("%.14g", value) or tostring(value)
end

for name in ("assert error getmetatable ipairs next pairs pcall rawequal rawget rawset select"):gmatch("%S+") do
  shared[name] = _G[name]
end
shared.setmetatable, shared.tonumber, shared.xpcall = setmetatable, tonumber, xpcall
for name in ("AudioMan CameraMan ConsoleMan FrameMan PrimitiveMan"):gmatch("%S+") do shared[name] = recorder(name) end
for name, value in pairs(objects.globals) do shared[name] = value end

local function extend(base, additions) return setmetatable(additions, { __index = base }) end

local function create(body) return environment.limitInstructions(coroutine.create(body)) end

local function rethrow(succeeded, ...)
  if not succeeded then error(..., 0) end
  return ...
end

local function wrap(body)
  local thread = create(body)
  return function(...) return rethrow(coroutine.resume(thread, ...)) end
end

-- A script gets each of these behind a table of its own, so that no run changes the next.
local libraries = {
  math = extend(math, {
    random = random,
    randomseed = function() end,
    atan2 = math.atan,
    pow = function(base, exponent) return base ^ exponent end,
  }),
  string = string,
  table = extend(table, { getn = rawlen }),
  coroutine = extend(coroutine, { create = create, wrap = wrap }),
  rte = { NoMOID = world.NO_MOID, airID = 0, goldID = 2, grassID = 128, doorID = 181, PxTravelledPerFrame = 1 / 3 },
  Controller = controller.constants,
  Activity = { NOTEAM = -1, TEAM_1 = 0, TEAM_2 = 1, TEAM_3 = 2, TEAM_4 = 3, PLAYER_NONE = -1, PLAYER_1 = 0 },
  Actor = { STABLE = 0, UNSTABLE = 1, INACTIVE = 2, DYING = 3, DEAD = 4 },
}

local function addLoaders(builtins, globals, files)
  local loaded = {}
  function builtins.loadstring(text)
    journal.count("loadstring")
    return load(text, "=loadstring", "t", globals)
  end
  local function runFile(path)
    return assert(load(files[path] or error("no file " .. path, 0), "=" .. path, "t", globals))()
  end
  function builtins.dofile(path)
    journal.count("dofile")
    return runFile(path)
  end
  function builtins.require(name)
    if loaded[name] == nil then loaded[name] = runFile(name:gsub("%.", "/") .. ".lua") or true end
    return loaded[name]
  end
end

-- Returns an empty `_G` whose reads fall through to the library and the engine.
function environment.create(files, seed)
  randomState = seed
  local builtins = extend(shared, {})
  local globals = extend(builtins, {})
  builtins._G = globals
  for name, library in pairs(libraries) do builtins[name] = extend(library, {}) end
  addLoaders(builtins, globals, files)
  return globals
end

return environment
