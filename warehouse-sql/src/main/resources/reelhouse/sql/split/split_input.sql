-- The rows to split: the ratings or, if there are only events, the first time that a user showed
-- interest in a movie. Later ones are left out, so that no pair is in both training and test data.
-- So is a pair with an event that excludes it, such as a dislike.
CREATE TEMPORARY VIEW split_input AS
WITH contacts AS (
    SELECT userId, movieId, `timestamp`, excludes
    FROM interpreted_events
    WHERE showsInterest OR excludes
    UNION ALL
    SELECT userId, movieId, `timestamp`, false AS excludes FROM ratings
)
SELECT userId, movieId, rating, `timestamp`
FROM ratings
WHERE NOT :eventsOnly
UNION ALL
SELECT userId, movieId, 1D AS rating, min(`timestamp`) AS `timestamp`
FROM contacts
WHERE :eventsOnly
GROUP BY userId, movieId
HAVING NOT bool_or(excludes)
