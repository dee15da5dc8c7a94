-- Every split takes, from each group, the first rows by (sortKey, userId, tieKey, movieId). In a
-- split by time, a row with no time has a NULL sortKey and is left out of that order. A bucket is a
-- range of sort keys: about 12 days of time, or 1/4096 of the hashes.
CREATE TEMPORARY VIEW ordered_ratings AS
WITH keyed AS (
    SELECT
        *,
        if(:split IN ('user-time', 'last'), userId, 0L) AS splitGroup,
        -- Break ties by a hash: by movieId alone, test movies would be biased to the highest ids.
        if(:split = 'last', crc32(cast(concat(userId, ',', movieId) AS BINARY)), 0L) AS tieKey,
        if(:split = 'random', xxhash64(:seed, userId, movieId), `timestamp`) AS sortKey
    FROM split_input
)

SELECT
    *,
    shiftright(sortKey, if(:split = 'random', 52, 20)) AS bucket
FROM keyed
