local binding = require("binding")
local journal = require("journal")
local objects = require("objects")
local sceneMan = require("scene-man")
local vector = require("vector")
local world = require("world")
local methods, method = binding.methods("MovableMan", "m")

-- One-shot, as in the game. Each object that it yields counts as a call named `name`.
local function iterator(name, list, className)
  local index = 0
  return function()
    index = index + 1
    if not list[index] then return nil end
    journal.count(name)
    return objects.wrap(list[index], className)
  end
end

local function offsetTo(object, point)
  return sceneMan.shortestDistance(vector.wrap(object.values.Pos), point)
end

-- The game drops the radius's fraction and squares it in 32 bits, which overflows past 46,340.
local function squaredRadius(radius)
  if not (math.abs(radius) < 2 ^ 31) then return 0 end
  local whole = math.tointeger((math.modf(radius)))
  return (whole * whole + (1 << 31)) % (1 << 32) - (1 << 31)
end

local function closestActor(actors, point, radius, out, accepts)
  local best, bestOffset, bestSquare = nil, nil, squaredRadius(radius)
  for _, actor in ipairs(actors) do
    local offset = accepts(actor) and offsetTo(actor, point)
    if offset and offset.SqrMagnitude < bestSquare then
      best, bestOffset, bestSquare = actor, offset, offset.SqrMagnitude
    end
  end
  if best then vector.set(out, vector.xy(bestOffset)) end
  return objects.wrap(best, "Actor")
end

local function teamOf(object) return objects.valueOf(object, "Team") end

method("GetClosestActor", "vnv[o-]", function(_, point, radius, out, excluded)
  local function isOther(actor) return actor ~= (excluded and excluded[1]) end
  return closestActor(world.lists.Actors, point, radius, out, isOther)
end)
method("GetClosestEnemyActor", "nvnv", function(_, team, point, radius, out)
  return closestActor(world.lists.Actors, point, radius, out, function(actor) return teamOf(actor) ~= team end)
end)
method("GetClosestTeamActor", "nnvnvb?[o-]", function(_, team, _, point, radius, out, ...)
  local excluded = select(-1, ...)
  -- A team's roster has an actor as soon as it is added.
  local actors, added = { table.unpack(world.lists.Actors) }, world.lists.AddedActors
  if team ~= -1 then table.move(added, 1, #added, #actors + 1, actors) end
  return closestActor(actors, point, radius, out, function(actor)
    return teamOf(actor) == team and actor ~= (excluded and excluded[1])
  end)
end)

local GRID_CELL = 20

-- The game looks in a grid that is drawn as a frame ends, so it misses what a script has since moved from afar.
local function isInRadius(object, centre, radius)
  local drawn = sceneMan.shortestDistance(vector.new(table.unpack(object.drawnAt)), centre)
  local reach = radius + objects.valueOf(object, "Radius") + GRID_CELL
  return drawn.Largest <= reach and offsetTo(object, centre).Magnitude <= radius
end

-- The game's order is not that of the MOIDs. Here it is the reverse, so that no test can rely on it.
method("GetMOsInRadius", "vnn?b?", function(_, centre, radius, ignoredTeam)
  local found = {}
  for _, object in ipairs(world.all) do
    local isIgnored = ignoredTeam ~= -1 and teamOf(object) == ignoredTeam
    if world.byID[object.values.ID] and not isIgnored and isInRadius(object, centre, radius) then
      table.insert(found, 1, object)
    end
  end
  return iterator("MovableMan.MOsInRadius", found, "MovableObject")
end)

-- These compare addresses only, so they are safe on a deleted object.
for name, list in pairs({ ValidMO = false, IsActor = "Actors", IsDevice = "Items", IsParticle = "Particles" }) do
  method(name, "[o-]", function(_, wrapper)
    return wrapper ~= nil and wrapper[1].inWorld == true and (not list or world.listOf(wrapper[1]) == list)
  end)
end

method("GetMOFromID", "n", function(_, id) return objects.wrap(world.byID[id], "MovableObject") end)
method("GetRootMOID", "n", function(_, id) return world.byID[id] and world.byID[id].values.RootID or world.NO_MOID end)
method("GetParticleCount", "", function() return #world.lists.Particles end)

method("GetMOIDCount", "", function()
  local highest = 0
  for id in pairs(world.byID) do highest = math.max(highest, id) end
  return highest + 1
end)

method("FindObjectByUniqueID", "n", function(_, id)
  local object = world.all[id]
  return object and not object.deleted and objects.wrap(object, "MovableObject") or nil
end)

for _, name in ipairs({ "AddMO", "AddActor", "AddItem", "AddParticle" }) do
  method(name, "o", function(_, wrapper)
    local object = objects.alive(wrapper)
    if object.inWorld then error("no overload of MovableMan:" .. name .. " takes an object that the game owns", 0) end
    journal.log("action", "MovableMan:" .. name, wrapper)
    world.enter(object, "Added" .. world.listOf(object))
  end)
end

return binding.manager("MovableMan", methods, function(key)
  local list = world.lists[key]
  if not list then return nil end
  if not key:find("^Added") then journal.scans[journal.frame] = (journal.scans[journal.frame] or 0) + 1 end
  return iterator("MovableMan." .. key, list, key:find("Actors") and "Actor" or "MovableObject")
end)
