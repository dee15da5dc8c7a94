-- Disjoint: each row to be split, whose key is unique, is in exactly one of the two parts.
-- Comparing a checksum for each user shows that without shuffling the rows.
WITH signed AS (
    SELECT *, 1 AS sign FROM trainingData
    UNION ALL
    SELECT *, 1 AS sign FROM testData
    UNION ALL
    SELECT *, -1 AS sign FROM split_input
),

users_off AS (
    SELECT userId
    FROM signed
    GROUP BY userId
    HAVING sum(sign) <> 0 OR bit_xor(xxhash64(movieId, rating, `timestamp`)) <> 0
)

SELECT count(*) AS measured, 0 AS expected
FROM users_off
