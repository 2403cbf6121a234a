-- A Vector is a wrapper around a cell {x, y}. Live references share the cell, which then has an owner and a name.
local binding = require("binding")
local journal = require("journal")
local vector = {}
local meta = binding.class("Vector", "v")

-- Veltkamp's splitting, which rounds to the 24 bits of a float32.
local function float32(x)
  local scaled = x * 536870913.0
  local rounded = scaled - (scaled - x)
  return rounded == rounded and rounded or x
end

function vector.wrap(cell) return setmetatable({ cell }, meta) end

local function new(x, y) return setmetatable({ { float32(x), float32(y) } }, meta) end
vector.new = new

-- With `collectsVectors`, a mutator's result is marked, and its cell lasts only as long as the wrapper that made it.
local owningWrappers = setmetatable({}, { __mode = "v" })

function vector.collect()
  if vector.isCollected then collectgarbage() end
end

local function borrow(v)
  if not vector.isCollected or v[1].owner then return v end
  if not v[2] then owningWrappers[v[1]] = v end
  return setmetatable({ v[1], true }, meta)
end

local function cellOf(v)
  local cell = v[1]
  if v[2] and not owningWrappers[cell] then error("touched a freed Vector", 0) end
  if cell.owner and cell.owner.deleted then error("touched the " .. cell.name .. " of a deleted object", 0) end
  return cell
end
vector.cellOf = cellOf

local function xy(v)
  local cell = cellOf(v)
  return cell[1], cell[2]
end
vector.xy = xy

function vector.logWrite(cell)
  if cell.owner then journal.log("write", cell.owner.label .. "." .. cell.name, { cell[1], cell[2] }) end
end

local function set(v, x, y)
  local cell = cellOf(v)
  cell[1], cell[2] = float32(x), float32(y)
  vector.logWrite(cell)
  return v
end
vector.set = set

local function squared(x, y) return float32(float32(x * x) + float32(y * y)) end
local function length(x, y) return float32(math.sqrt(squared(x, y))) end
local function round(x) return x < 0 and -math.floor(0.5 - x) or math.floor(x + 0.5) end

local function angle(x, y)
  local radians = -math.atan(y, x)
  return float32(radians < -math.pi / 2 and radians + 2 * math.pi or radians)
end

local function rotated(x, y, radians)
  local cos, sin = math.cos(-radians), math.sin(-radians)
  return x * cos - y * sin, x * sin + y * cos
end

local function resized(x, y, size)
  if x == 0 and y == 0 then return size, 0 end
  local scale = float32(size / length(x, y))
  return x * scale, y * scale
end

local function clamped(x, y, low, high)
  if high < low then low, high = high, low end
  local size = length(x, y)
  if size < low then return resized(x, y, low) end
  if size > high then return resized(x, y, high) end
  return x, y
end

local function divided(x, y, divisor)
  if divisor == 0 then return 0, 0 end
  return x / divisor, y / divisor
end

local properties = {
  X = function(x) return x end,
  Y = function(_, y) return y end,
  Magnitude = length,
  SqrMagnitude = squared,
  Largest = function(x, y) return math.max(math.abs(x), math.abs(y)) end,
  Smallest = function(x, y) return math.min(math.abs(x), math.abs(y)) end,
  AbsRadAngle = angle,
  AbsDegAngle = function(x, y) return float32(math.deg(angle(x, y))) end,
  ClassName = function() return "Vector" end,
}

local setters = {
  X = function(_, y, value) return value, y end,
  Y = function(x, _, value) return x, value end,
  AbsRadAngle = function(x, y, value) return rotated(x, y, value - angle(x, y)) end,
  AbsDegAngle = function(x, y, value) return rotated(x, y, math.rad(value) - angle(x, y)) end,
}

local methods, method = binding.methods("Vector", "v")

local function query(name, signature, compute)
  method(name, signature, function(v, ...)
    local x, y = xy(v)
    return compute(x, y, ...)
  end)
end

-- A method that changes its receiver and returns it, and the method or property that gives a changed copy.
local function transform(name, signature, compute, copyName)
  method(name, signature, function(v, ...)
    vector.collect()
    local x, y = xy(v)
    return borrow(set(v, compute(x, y, ...)))
  end)
  local function copy(...) return new(compute(...)) end
  if copyName and signature == "" then
    properties[copyName] = copy
  elseif copyName then
    query(copyName, signature, copy)
  end
end

transform("SetXY", "nn", function(_, _, x, y) return x, y end)
transform("SetMagnitude", "n", resized)
transform("CapMagnitude", "n", function(x, y, cap) return clamped(x, y, 0, cap) end)
transform("ClampMagnitude", "nn", clamped)
transform("FlipX", "b", function(x, y, flip) return flip and -x or x, y end, "GetXFlipped")
transform("FlipY", "b", function(x, y, flip) return x, flip and -y or y end, "GetYFlipped")
transform("RadRotate", "n", rotated, "GetRadRotatedCopy")
transform("DegRotate", "n", function(x, y, degrees) return rotated(x, y, math.rad(degrees)) end, "GetDegRotatedCopy")
transform("AbsRotateTo", "v", function(x, y, other) return rotated(x, y, angle(xy(other)) - angle(x, y)) end)
transform("Normalize", "", function(x, y) return divided(x, y, length(x, y)) end, "Normalized")
transform("Perpendicularize", "", function(x, y) return y, -x end, "Perpendicular")
transform("Round", "", function(x, y) return round(x), round(y) end, "Rounded")
transform("Floor", "", function(x, y) return math.floor(x), math.floor(y) end, "Floored")
transform("Ceiling", "", function(x, y) return math.ceil(x), math.ceil(y) end, "Ceilinged")
transform("ToHalf", "", function(x, y) return round(x * 2) / 2, round(y * 2) / 2 end)
method("Reset", "", function(v) set(v, 0, 0) end)

query("IsZero", "", function(x, y) return x == 0 and y == 0 end)
query("MagnitudeIsLessThan", "n", function(x, y, limit) return squared(x, y) < float32(limit * limit) end)
query("MagnitudeIsGreaterThan", "n", function(x, y, limit) return squared(x, y) > float32(limit * limit) end)
query("Dot", "v", function(x, y, other) return float32(x * other.X + y * other.Y) end)
query("Cross", "v", function(x, y, other) return float32(x * other.Y - other.X * y) end)

function meta.__index(v, key)
  local property = properties[key]
  if property then return property(xy(v)) end
  return methods[key]
end

function meta.__newindex(v, key, value)
  if not properties[key] then return rawset(v, key, value) end
  if not setters[key] or type(value) ~= "number" then error("cannot set Vector." .. key .. " to this value", 0) end
  local x, y = xy(v)
  set(v, setters[key](x, y, value))
end

meta.__add = binding.checked("Vector +", "vv", function(a, b) return new(a.X + b.X, a.Y + b.Y) end)
meta.__sub = binding.checked("Vector -", "vv", function(a, b) return new(a.X - b.X, a.Y - b.Y) end)
meta.__mul = binding.checked("Vector *", "vn", function(v, n) return new(v.X * float32(n), v.Y * float32(n)) end)
meta.__div = binding.checked("Vector /", "vn", function(v, n) return new(divided(v.X, v.Y, float32(n))) end)
function meta.__eq(a, b) return getmetatable(a) == getmetatable(b) and a.X == b.X and a.Y == b.Y end
function meta.__tostring(v) return string.format("{%g, %g}", xy(v)) end

function meta.describe(v)
  local cell = v[1]
  return cell.owner and cell.owner.deleted and "deleted" or { cell[1], cell[2] }
end

local zero = binding.checked("Vector", "", function() return new(0, 0) end)
local fromXY = binding.checked("Vector", "nn", new)
function vector.construct(...) return (select("#", ...) == 0 and zero or fromXY)(...) end

return vector
