-- How the game binds a class to Lua: checked arguments, and few operators.
local journal = require("journal")
local binding = {}

local LETTERS = { number = "n", boolean = "b", string = "s", ["nil"] = "-" }

-- One letter for a value's type: n, b, s, v (Vector), o (object), - (nil) or ? (anything else).
local function letterOf(value)
  local letter = LETTERS[type(value)]
  if letter then return letter end
  local meta = getmetatable(value)
  return meta and meta.letter or "?"
end
binding.letterOf = letterOf

local function lettersOf(count, value, ...)
  if count == 0 then return "" end
  return letterOf(value) .. lettersOf(count - 1, ...)
end

-- Counts each call, and refuses arguments whose letters do not match the Lua pattern `signature`.
function binding.checked(name, signature, body)
  local pattern, accepted = "^" .. signature .. "$", {}
  return function(...)
    local letters = lettersOf(select("#", ...), ...)
    if not accepted[letters] then
      if not letters:find(pattern) then error("no overload of " .. name .. " takes these arguments", 0) end
      accepted[letters] = true
    end
    journal.count(name)
    return body(...)
  end
end

-- Returns a table of methods, and the function that adds one to it.
function binding.methods(className, receiverLetter)
  local methods = {}
  return methods, function(name, signature, body)
    methods[name] = binding.checked(className .. ":" .. name, receiverLetter .. signature, body)
  end
end

-- The metatable of an engine class. Comparing two instances fails unless the class sets its own __eq.
function binding.class(name, letter)
  local function refuse() error("no such operator on a " .. name, 0) end
  return { letter = letter, __name = name, __eq = refuse, __len = refuse, __pairs = refuse }
end

-- A global such as SceneMan. `read` gives its properties.
function binding.manager(name, methods, read)
  local meta = binding.class(name, "m")
  function meta.__index(_, key) return methods[key] or read(key) end
  function meta.__newindex(_, key, value) journal.log("write", name .. "." .. key, value) end
  function meta.describe() return name end
  return setmetatable({}, meta)
end

return binding
