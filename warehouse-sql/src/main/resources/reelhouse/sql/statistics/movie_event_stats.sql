CREATE TABLE movie_event_stats (
    movieId BIGINT NOT NULL COMMENT 'The movie',
    title STRING COMMENT 'Its title. NULL if it is not in movies',
    eventCount BIGINT NOT NULL COMMENT 'Number of events of any kind',
    userCount BIGINT NOT NULL COMMENT 'Number of users who have one of a kind that shows interest',
    totalWeight DOUBLE NOT NULL COMMENT 'Sum of the weights of the events',
    PRIMARY KEY (movieId),
    CHECK (userCount BETWEEN 0 AND eventCount)
)
COMMENT 'One row for each movie that has an event'
AS
WITH totals AS (
    SELECT
        movieId,
        count(*) AS eventCount,
        count(DISTINCT if(isOfInterestKind, userId, NULL)) AS userCount,
        sum(weight) AS totalWeight
    FROM interpreted_events
    GROUP BY movieId
)

SELECT movieId, title, eventCount, userCount, totalWeight
FROM totals
LEFT JOIN movies USING (movieId)
