-- Disjoint, and the key of both tables: no pair of user and movie occurs twice in the two.
WITH pairs AS (
    SELECT userId, movieId FROM trainingData
    UNION ALL
    SELECT userId, movieId FROM testData
)

SELECT
    count(*) - count(DISTINCT userId, movieId) AS measured,
    0 AS expected
FROM pairs
