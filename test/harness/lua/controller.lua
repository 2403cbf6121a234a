-- Every actor's controller, and the keyboard, report the run's `inputs`.
local binding = require("binding")
local journal = require("journal")
local world = require("world")

local STATES = [[
  PRIMARY_ACTION SECONDARY_ACTION MOVE_IDLE MOVE_RIGHT MOVE_LEFT MOVE_UP MOVE_DOWN MOVE_FAST BODY_JUMPSTART BODY_JUMP
  BODY_CROUCH AIM_UP AIM_DOWN AIM_SHARP WEAPON_FIRE WEAPON_RELOAD PIE_MENU_OPENED PIE_MENU_ACTIVE WEAPON_CHANGE_NEXT
  WEAPON_CHANGE_PREV WEAPON_PICKUP WEAPON_DROP ACTOR_NEXT ACTOR_PREV ACTOR_BRAIN ACTOR_NEXT_PREP ACTOR_PREV_PREP
  HOLD_RIGHT HOLD_LEFT HOLD_UP HOLD_DOWN PRESS_PRIMARY PRESS_SECONDARY PRESS_RIGHT PRESS_LEFT PRESS_UP PRESS_DOWN
  RELEASE_PRIMARY RELEASE_SECONDARY PRESS_FACEBUTTON RELEASE_FACEBUTTON SCROLL_UP SCROLL_DOWN DEBUG_ONE
]]

local constants, names, count = {}, {}, 0
for name in STATES:gmatch("%S+") do
  constants[name], names[count] = count, name
  count = count + 1
end

local methods, method = binding.methods("Controller", "m")
method("IsState", "n", function(_, state) return world.isInputOn(names[state]) end)
method("SetState", "nb", function(_, state, on) journal.log("action", "Controller:SetState", names[state], on) end)

local inputMethods, inputMethod = binding.methods("UInputMan", "m")
for _, name in ipairs({ "KeyPressed", "KeyReleased", "KeyHeld" }) do
  inputMethod(name, "n", function() return world.isInputOn(name) end)
end

local function noProperty() end

return {
  constants = constants,
  instance = binding.manager("Controller", methods, noProperty),
  UInputMan = binding.manager("UInputMan", inputMethods, noProperty),
}
