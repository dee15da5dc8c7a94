-- The rows that are split: the ratings, or where there are only events, each user's first contact
-- with each movie. A later one is left out, so that no pair is both trained on and tested.
CREATE TEMPORARY VIEW split_input AS
WITH contacts AS (
    SELECT userId, movieId, `timestamp` FROM events WHERE weight > 0
    UNION ALL
    SELECT userId, movieId, `timestamp` FROM ratings
)

SELECT userId, movieId, rating, `timestamp`
FROM ratings
WHERE NOT :eventsOnly
UNION ALL
SELECT userId, movieId, 1D AS rating, min(`timestamp`) AS `timestamp`
FROM contacts
WHERE :eventsOnly
GROUP BY userId, movieId
