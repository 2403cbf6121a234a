-- The objects of a run, and how they move, arrive and go between frames.
local classes = require("classes")
local journal = require("journal")
local world = { NO_MOID = 255, FRAME_MS = 1000 / 60 }

local PIXELS_PER_METRE = 20

function world.listOf(object)
  local is = object.class.is
  return is.Actor and "Actors" or is.HeldDevice and "Items" or "Particles"
end

local function cell(object, name, xy)
  return { xy and xy[1] or 0, xy and xy[2] or 0, owner = object, name = name }
end

-- `values` holds the properties that differ from the class's defaults.
function world.create(values)
  local class = classes[values.ClassName] or error("the harness has no class " .. values.ClassName, 0)
  local object = { class = class, values = values, deleteAt = values.deleteAt, stored = {} }
  table.insert(world.all, object)
  object.label = values.PresetName or values.ClassName .. "#" .. #world.all
  values.UniqueID, values.deleteAt = #world.all, nil
  values.PrevPos = cell(object, "PrevPos", values.Pos)
  values.Pos, values.Vel = cell(object, "Pos", values.Pos), cell(object, "Vel", values.Vel)
  return object
end

local function draw(object)
  local pos = object.values.Pos
  object.drawnAt = { pos[1], pos[2] }
end

-- Every object in the scene has an MOID, a particle too. The numbers skip 255 and go on above it.
local function giveID(object)
  local id = 1
  while world.byID[id] or id == world.NO_MOID do id = id + 1 end
  object.values.ID, object.values.RootID, world.byID[id] = id, id, object
end

function world.enter(object, listName)
  object.inWorld = true
  table.insert(world.lists[listName], object)
end

function world.reset(setup)
  world.all, world.byID, world.scene, world.inputs = {}, {}, setup.scene, setup.inputs
  world.lists = { Actors = {}, Items = {}, Particles = {}, AddedActors = {}, AddedItems = {}, AddedParticles = {} }
  for _, values in ipairs(setup.objects) do
    local object = world.create(values)
    world.byID[values.ID] = object
    draw(object)
    if values.RootID == values.ID then world.enter(object, world.listOf(object)) end
  end
end

function world.isInputOn(name)
  local frames = world.inputs[name]
  if type(frames) ~= "table" then return frames == true end
  for _, frame in ipairs(frames) do
    if frame == journal.frame then return true end
  end
  return false
end

local function move(object)
  local values, scene = object.values, world.scene
  local pos, vel = values.Pos, values.Vel
  local step = PIXELS_PER_METRE * world.FRAME_MS / 1000
  values.PrevPos[1], values.PrevPos[2] = pos[1], pos[2]
  pos[1], pos[2] = pos[1] + vel[1] * step, pos[2] + vel[2] * step
  if scene.wrapX then pos[1] = pos[1] % scene.width end
  if scene.wrapY then pos[2] = pos[2] % scene.height end
  values.Age = (values.Age or 0) + world.FRAME_MS
end

function world.isDoomed(object)
  return object.values.ToDelete or object.deleteAt == journal.frame
end

local function delete(object)
  object.deleted, object.inWorld = true, false
  world.byID[object.values.ID or world.NO_MOID] = nil
end

function world.endFrame()
  for _, name in ipairs({ "Actors", "Items", "Particles" }) do
    local objects, added, kept = world.lists[name], world.lists["Added" .. name], {}
    table.move(added, 1, #added, #objects + 1, objects)
    for _, object in ipairs(objects) do
      if world.isDoomed(object) then
        delete(object)
      else
        if not object.values.ID then giveID(object) end
        move(object)
        draw(object)
        kept[#kept + 1] = object
      end
    end
    world.lists[name], world.lists["Added" .. name] = kept, {}
  end
end

return world
