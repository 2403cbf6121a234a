-- The classes of objects, with the default of each property. A table is a Vector.
-- `actions` are methods that are recorded and do nothing more.
local classes = {
  MovableObject = {
    writable = {
      Pos = { 0, 0 }, Vel = { 0, 0 }, PresetName = "", Team = -1, Mass = 1, Age = 0, Lifetime = 0, Sharpness = 1,
      RotAngle = 0, AngularVel = 0, HFlipped = false, Scale = 1, PinStrength = 0, ToDelete = false, ToSettle = false,
      HitsMOs = true, GetsHitByMOs = true, IgnoresTeamHits = false, HUDVisible = true, MissionCritical = false,
    },
    readOnly = {
      ClassName = "", ID = 255, RootID = 255, UniqueID = 0, PrevPos = { 0, 0 }, Radius = 10, Diameter = 20,
      IgnoresWhichTeam = -1,
    },
    actions = { "AddForce", "AddAbsForce", "AddImpulseForce", "AddAbsImpulseForce", "SetWhichMOToNotHit" },
  },
  MOPixel = { parent = "MovableObject" },
  MOSprite = { parent = "MovableObject", writable = { Frame = 0 }, readOnly = { FrameCount = 1, FlipFactor = 1 } },
  MOSParticle = { parent = "MOSprite" },
  MOSRotating = {
    parent = "MOSprite",
    writable = { GibWoundLimit = 10 },
    readOnly = { WoundCount = 0 },
    actions = { "FlashWhite", "AddWound" },
  },
  Actor = {
    parent = "MOSRotating",
    writable = { Health = 100, MaxHealth = 100, Status = 0, AIMode = 0, AimDistance = 200 },
    readOnly = { Height = 20, InventorySize = 0 },
    actions = { "SetAimAngle", "AddAISceneWaypoint", "ClearAIWaypoints", "AddInventoryItem" },
  },
  AHuman = { parent = "Actor", readOnly = { FirearmIsReady = true }, actions = { "ReloadFirearms" } },
  ACrab = { parent = "Actor", readOnly = { FirearmIsReady = true } },
  ADoor = { parent = "Actor", actions = { "OpenDoor", "CloseDoor" } },
  ACraft = { parent = "Actor", actions = { "OpenHatch", "CloseHatch" } },
  ACDropShip = { parent = "ACraft" },
  ACRocket = { parent = "ACraft" },
  Attachable = { parent = "MOSRotating", writable = { JointStrength = 10 } },
  AEmitter = { parent = "Attachable", writable = { Throttle = 0 }, actions = { "EnableEmission", "TriggerBurst" } },
  HeldDevice = { parent = "Attachable", writable = { SharpLength = 100 }, actions = { "Activate", "Deactivate" } },
  HDFirearm = { parent = "HeldDevice", writable = { RateOfFire = 600 }, readOnly = { RoundInMagCount = 30 } },
  ThrownDevice = { parent = "HeldDevice" },
  TDExplosive = { parent = "ThrownDevice" },
}

-- Each class gets `is`, the set of its own name and its ancestors', and `defaults`, inherited ones included.
for name, class in pairs(classes) do
  class.name, class.is, class.defaults = name, {}, {}
  local ancestorName = name
  while ancestorName do
    local ancestor = classes[ancestorName]
    class.is[ancestorName] = true
    for key, default in pairs(ancestor.writable or {}) do class.defaults[key] = default end
    for key, default in pairs(ancestor.readOnly or {}) do class.defaults[key] = default end
    ancestorName = ancestor.parent
  end
end

return classes
