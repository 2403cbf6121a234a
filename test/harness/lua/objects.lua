-- What a script holds of an object: a wrapper {object, declared class}, made afresh for every result.
local binding = require("binding")
local classes = require("classes")
local controller = require("controller")
local journal = require("journal")
local vector = require("vector")
local world = require("world")
local objects = { globals = {} }
local meta = binding.class("MovableObject", "o")

function objects.wrap(object, className)
  return object and setmetatable({ object, classes[className] }, meta)
end

local function alive(wrapper)
  local object = wrapper[1]
  if object.deleted then error("touched the deleted object " .. object.label, 0) end
  return object
end
objects.alive = alive

-- For each class, the function that reads each of its members from an object, and the names that may be written.
local readers, writable = {}, {}
for name in pairs(classes) do readers[name], writable[name] = {}, {} end

local function member(className, name, read, canWrite)
  for _, class in pairs(classes) do
    if class.is[className] then readers[class.name][name], writable[class.name][name] = read, canWrite end
  end
end

local function method(className, name, signature, body)
  local call = binding.checked(className .. ":" .. name, "o" .. signature, function(wrapper, ...)
    return body(alive(wrapper), ...)
  end)
  member(className, name, function() return call end)
end

local function action(className, name, signature, body)
  method(className, name, signature, function(object, ...)
    journal.log("action", object.label .. ":" .. name, ...)
    if body then return body(object, ...) end
  end)
end

local function valueOf(object, name)
  local value = object.values[name]
  if value == nil then return object.class.defaults[name] end
  return value
end
objects.valueOf = valueOf

local function property(className, name, default, canWrite)
  local function readLive(object) return vector.wrap(object.values[name]) end
  local function readPlain(object) return valueOf(object, name) end
  member(className, name, type(default) == "table" and readLive or readPlain, canWrite)
end

for className, class in pairs(classes) do
  for name, default in pairs(class.writable or {}) do property(className, name, default, true) end
  for name, default in pairs(class.readOnly or {}) do property(className, name, default, false) end
  for _, name in ipairs(class.actions or {}) do action(className, name, ".*") end
end

local function copyOfPos(dx, dy)
  return function(object) return vector.new(object.values.Pos[1] + dx, object.values.Pos[2] + dy) end
end
member("MovableObject", "AboveHUDPos", copyOfPos(0, -20))
member("Actor", "EyePos", copyOfPos(0, -8))
member("Actor", "ViewPoint", copyOfPos(30, 0))
member("HeldDevice", "MuzzlePos", copyOfPos(8, 0))
member("HDFirearm", "FiredFrame", function() return world.isInputOn("FiredFrame") end)

local function rootOf(object) return world.byID[object.values.RootID] or object end
method("MovableObject", "GetRootParent", "", function(object) return objects.wrap(rootOf(object), "MovableObject") end)
method("MovableObject", "IsActor", "", function(object) return object.class.is.Actor == true end)
method("MovableObject", "IsDevice", "", function(object) return object.class.is.HeldDevice == true end)
method("MovableObject", "GetNumberValue", "s", function(object, key) return object.stored[key] or 0 end)
method("MovableObject", "NumberValueExists", "s", function(object, key) return object.stored[key] ~= nil end)
action("MovableObject", "SetNumberValue", "sn", function(object, key, value) object.stored[key] = value end)
action("MovableObject", "RemoveNumberValue", "s", function(object, key) object.stored[key] = nil end)
action("MovableObject", "RequestSyncedUpdate", "", function(object) object.wantsSyncedUpdate = true end)
action("MovableObject", "MoveOutOfTerrain", "n", function(object) object.values.Pos[2] = object.values.Pos[2] - 2 end)
action("MOSRotating", "GibThis", "", function(object) object.values.ToDelete = true end)
action("Actor", "AddHealth", "n", function(object, n) object.values.Health = valueOf(object, "Health") + n end)
method("Actor", "IsDead", "", function(object) return valueOf(object, "Health") <= 0 end)
method("Actor", "IsPlayerControlled", "", function() return world.isInputOn("IsPlayerControlled") end)
method("Actor", "GetController", "", function() return controller.instance end)
method("Actor", "GetAimAngle", "b", function() return 0 end)
method("HeldDevice", "IsActivated", "", function() return world.isInputOn("IsActivated") end)

function meta.__index(wrapper, key)
  local read = readers[wrapper[2].name][key]
  if read then return read(alive(wrapper)) end
  return nil
end

function meta.__newindex(wrapper, key, value)
  local className = wrapper[2].name
  local read = readers[className][key]
  if not read then return rawset(wrapper, key, value) end
  local object = alive(wrapper)
  local current = read(object)
  if not writable[className][key] or binding.letterOf(value) ~= binding.letterOf(current) then
    error("cannot set " .. className .. "." .. key .. " to this value", 0)
  end
  if type(value) == "table" then return vector.set(current, vector.xy(value)) end
  object.values[key] = value
  journal.log("write", object.label .. "." .. key, value)
end

function meta.describe(wrapper) return wrapper[1].label end

for className in pairs(classes) do
  local function global(prefix, signature, body)
    objects.globals[prefix .. className] = binding.checked(prefix .. className, signature, body)
  end
  local function isInstance(wrapper) return wrapper ~= nil and alive(wrapper).class.is[className] == true end
  global("Is", "[o-]", isInstance)
  global("To", "o", function(wrapper)
    if isInstance(wrapper) then return objects.wrap(wrapper[1], className) end
    journal.log("action", "console", "To" .. className .. " failed")
    return nil
  end)
  global("Create", "ss?", function(preset)
    journal.log("action", "Create" .. className, preset)
    return objects.wrap(world.create({ ClassName = className, PresetName = preset }), className)
  end)
end

return objects
