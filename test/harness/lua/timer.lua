-- A Timer wraps {Sim = clock, Real = clock}. Real time runs with the simulation here.
local binding = require("binding")
local journal = require("journal")
local meta = binding.class("Timer", "t")
local methods, method = binding.methods("Timer", "t")
local getters, setters = {}, {}

for _, kind in ipairs({ "Sim", "Real" }) do
  local function elapsed(timer) return journal.nowMS - timer[1][kind].start end
  local function limit(timer) return timer[1][kind].limit end

  for unit, ms in pairs({ MS = 1, S = 1000 }) do
    local property = "Elapsed" .. kind .. "Time" .. unit
    getters[property] = function(timer) return elapsed(timer) / ms end
    setters[property] = function(timer, value) timer[1][kind].start = journal.nowMS - value * ms end
    local limitName = kind .. "TimeLimit" .. unit
    method("Set" .. limitName, "n", function(timer, value) timer[1][kind].limit = value * ms end)
    method("Get" .. limitName, "", function(timer) return limit(timer) / ms end)
    method("LeftTill" .. limitName, "", function(timer) return (limit(timer) - elapsed(timer)) / ms end)
  end

  getters[kind .. "TimeLimitProgress"] = function(timer)
    return limit(timer) == 0 and 1 or math.min(1, elapsed(timer) / limit(timer))
  end
  method("IsPast" .. kind .. "MS", "n", function(timer, ms) return elapsed(timer) > ms end)
  method("LeftTill" .. kind .. "MS", "n", function(timer, ms) return ms - elapsed(timer) end)
  method("IsPast" .. kind .. "TimeLimit", "", function(timer)
    return limit(timer) == 0 or (limit(timer) > 0 and elapsed(timer) > limit(timer))
  end)
  method("Alternate" .. kind, "n", function(timer, period)
    return period == 0 or math.floor(elapsed(timer)) % (period * 2) > period
  end)
end

method("Reset", "", function(timer)
  timer[1].Sim.start, timer[1].Real.start = journal.nowMS, journal.nowMS
end)

function meta.__index(timer, key)
  local getter = getters[key]
  if getter then return getter(timer) end
  return methods[key]
end

function meta.__newindex(timer, key, value)
  if setters[key] then setters[key](timer, value) else rawset(timer, key, value) end
end

function meta.describe(timer) return timer[1] end

local NO_LIMIT = -1

return binding.checked("Timer", "n?n?", function(simLimit, simElapsed)
  local sim = { start = journal.nowMS - (simElapsed or 0), limit = simLimit or NO_LIMIT }
  return setmetatable({ { Sim = sim, Real = { start = journal.nowMS, limit = NO_LIMIT } } }, meta)
end)
