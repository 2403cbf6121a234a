-- What the running script has done so far, and the clock.
local journal = {}

function journal.reset()
  journal.frame, journal.nowMS = 0, 0
  journal.trace, journal.calls, journal.scans = {}, {}, {}
end

function journal.count(name)
  local calls = journal.calls
  calls[name] = (calls[name] or 0) + 1
end

local function escape(character)
  return string.format("\\u%04x", character:byte())
end

local toJson

local function tableToJson(value, open)
  local meta = getmetatable(value)
  if type(meta) == "table" and meta.describe then return toJson(meta.describe(value), open) end
  open = open or {}
  if open[value] then return '"cycle"' end
  open[value] = true
  local parts, size = {}, 0
  for _ in next, value do size = size + 1 end
  local isList = size > 0 and size == rawlen(value)
  if isList then
    for i = 1, size do parts[i] = toJson(rawget(value, i), open) end
  else
    for key, item in next, value do
      local name = type(key) == "string" and key or toJson(key, open)
      parts[#parts + 1] = toJson(name) .. ":" .. toJson(item, open)
    end
    table.sort(parts)
  end
  open[value] = nil
  return (isList and "[" or "{") .. table.concat(parts, ",") .. (isList and "]" or "}")
end

function toJson(value, open)
  local kind = type(value)
  if kind == "number" then
    if value - value ~= 0 then return value ~= value and '"nan"' or value > 0 and '"inf"' or '"-inf"' end
    local whole = math.tointeger(value)
    return whole and tostring(whole) or string.format("%.17g", value)
  end
  if kind == "string" then return '"' .. value:gsub('[%c"\\]', escape) .. '"' end
  if kind == "table" then return tableToJson(value, open) end
  if kind == "boolean" then return value and "true" or "false" end
  return value == nil and "null" or '"' .. kind .. '"'
end
journal.toJson = toJson

-- Values are turned to text at once, as the script may change them later.
function journal.log(kind, name, ...)
  local values = { ... }
  for i = 1, select("#", ...) do values[i] = toJson(values[i]) end
  local trace = journal.trace
  trace[#trace + 1] = '{"frame":' .. journal.frame .. ',"kind":"' .. kind .. '","name":"' .. name
    .. '","values":[' .. table.concat(values, ",") .. "]}"
end

return journal
