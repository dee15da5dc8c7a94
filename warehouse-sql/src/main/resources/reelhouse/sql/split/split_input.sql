-- The rows to split: the ratings or, if there are only events, each user's first interaction with
-- each movie. Later ones are left out, so that no pair is in both training and test data.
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
