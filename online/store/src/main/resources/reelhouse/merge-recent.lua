-- Merges events into a user's list of userId|movieId|rating|timestamp lines, the latest first.
-- KEYS: the list. ARGV: its maximum length, whether to create it if missing, then the new lines.
local lines = redis.call('LRANGE', KEYS[1], 0, -1)
if #lines == 0 and ARGV[2] ~= 'true' then
  return nil
end
for i = 3, #ARGV do
  table.insert(lines, ARGV[i])
end

-- Of two events for a movie the later time wins, and at equal times the later line.
local byMovie = {}
for _, line in ipairs(lines) do
  local movie, time = string.match(line, '^[^|]*|([^|]*)|[^|]*|(.*)$')
  if not byMovie[movie] or tonumber(time) >= byMovie[movie].time then
    byMovie[movie] = {line = line, movie = tonumber(movie), time = tonumber(time)}
  end
end
local events = {}
for _, event in pairs(byMovie) do
  table.insert(events, event)
end
table.sort(events, function(a, b)
  if a.time ~= b.time then
    return a.time > b.time
  end
  -- Different ids above 2^53 may be equal as Lua numbers, so the line breaks the tie.
  return a.movie < b.movie or (a.movie == b.movie and a.line < b.line)
end)

local kept = {}
for i = 1, math.min(#events, tonumber(ARGV[1])) do
  kept[i] = events[i].line
end
redis.call('DEL', KEYS[1])
if #kept > 0 then
  redis.call('RPUSH', KEYS[1], unpack(kept))
end
return kept
