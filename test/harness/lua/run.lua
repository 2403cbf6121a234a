-- Runs one script frame by frame, and returns what it did as JSON.
local environment = require("environment")
local journal = require("journal")
local objects = require("objects")
local sceneMan = require("scene-man")
local vector = require("vector")
local world = require("world")

local function callEach(callbacks, self, ...)
  for _, name in ipairs({ ... }) do
    if callbacks[name] then callbacks[name](self) end
  end
end

local function objectScript(globals)
  local object = world.all[1]
  local self = objects.wrap(object, object.class.name)
  local scope = setmetatable({}, { __index = globals })
  local script = { self = self, scope = scope, callbacks = scope }
  function script.start() callEach(scope, self, "Create") end
  function script.update()
    if object.deleted then return end
    callEach(scope, self, "ThreadedUpdateAI", "UpdateAI")
    -- The game hands an object to its thread only after its first tick.
    if journal.frame > 1 then callEach(scope, self, "ThreadedUpdate") end
    if object.wantsSyncedUpdate then
      object.wantsSyncedUpdate = false
      callEach(scope, self, "SyncedUpdate")
    end
    callEach(scope, self, "Update")
    if world.isDoomed(object) then callEach(scope, self, "Destroy") end
  end
  return script
end

local function classScript(globals, className)
  local self = {}
  globals[className] = self
  local script = { self = self, scope = globals, callbacks = self }
  function script.start()
    if self.StartActivity then self:StartActivity(true) end
    callEach(self, self, "StartScript")
  end
  function script.update() callEach(self, self, "UpdateActivity", "UpdateScript") end
  return script
end

local function play(script, source, setup, globals)
  assert(load(setup.prelude, "=prelude", "t", globals))()
  assert(load(source, "=script", "t", script.scope))()
  script.start()
  for frame = 1, setup.frames do
    vector.collect()
    journal.frame, journal.nowMS = frame, (frame - 1) * world.FRAME_MS
    for _, event in ipairs(setup.events) do
      local callback = event.frame == frame and script.callbacks[event.name]
      if callback then callback(script.self, table.unpack(event.args or {})) end
    end
    script.update()
    world.endFrame()
  end
end

local function dataIn(...)
  local data = {}
  for _, holder in ipairs({ ... }) do
    for key, value in next, holder do
      if type(key) == "string" and type(value) ~= "function" then data[key] = value end
    end
  end
  return data
end

return function(source, setupText)
  local setup = load("return " .. setupText)()
  vector.isCollected = setup.collectsVectors
  journal.reset()
  sceneMan.reset()
  world.reset(setup)
  local globals = environment.create(setup.files, setup.seed)
  local script = setup.className and classScript(globals, setup.className) or objectScript(globals)
  local thread = environment.limitInstructions(coroutine.create(play))
  local succeeded, message = coroutine.resume(thread, script, source, setup, globals)
  if succeeded and coroutine.status(thread) ~= "dead" then
    succeeded, message = false, "attempt to yield outside a coroutine"
  end
  local scans = {}
  for frame = 1, setup.frames do scans[frame] = journal.scans[frame] or 0 end
  local rest = journal.toJson({
    error = not succeeded and { frame = journal.frame, message = tostring(message) } or nil,
    calls = journal.calls,
    fields = dataIn(script.self),
    globals = dataIn(globals, script.scope),
  })
  local trace = table.concat(journal.trace, ",")
  return '{"trace":[' .. trace .. '],"scans":[' .. table.concat(scans, ",") .. "]," .. rest:sub(2)
end
