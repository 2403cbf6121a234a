-- SceneMan, answered by the ray engine through `callRayEngine` (see ../scene-bridge.ts).
local binding = require("binding")
local journal = require("journal")
local vector = require("vector")
local world = require("world")
local sceneMan = {}
local methods = {}
local lastHit

function sceneMan.reset() lastHit = { 0, 0 } end

local function finish(succeeded, result, ...)
  if not succeeded then error(result, 0) end
  for i = 1, select("#", ...) do vector.logWrite((select(i, ...))) end
  return type(result) == "table" and vector.wrap(result) or result
end

local function call(index, name, ...)
  local count, args = select("#", ...), { ... }
  for i = 1, count do
    local letter = binding.letterOf(args[i])
    if letter == "v" then
      args[i] = vector.cellOf(args[i])
    elseif letter ~= "n" and letter ~= "b" then
      error("no overload of SceneMan:" .. name .. " takes these arguments", 0)
    end
  end
  return finish(callRayEngine(index, lastHit, table.unpack(args, 1, count)))
end

local indexes = {}
for index, name in ipairs(RAY_CALLS) do
  local fullName = "SceneMan:" .. name
  indexes[name] = index
  methods[name] = function(receiver, ...)
    if not rawequal(receiver, sceneMan.instance) then error(fullName .. " was called without SceneMan", 0) end
    journal.count(fullName)
    return call(index, name, ...)
  end
end

methods.GetLastRayHitPos = binding.checked("SceneMan:GetLastRayHitPos", "m", function() return vector.wrap(lastHit) end)

-- For the engine's own use, so not counted.
function sceneMan.shortestDistance(from, to)
  return call(indexes.ShortestDistance, "ShortestDistance", from, to, true)
end

local PROPERTIES = { SceneWidth = "width", SceneHeight = "height", SceneWrapsX = "wrapX", SceneWrapsY = "wrapY" }
sceneMan.instance = binding.manager("SceneMan", methods, function(key) return world.scene[PROPERTIES[key]] end)

return sceneMan
