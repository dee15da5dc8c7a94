CREATE TABLE genre_event_stats (
    genre STRING NOT NULL COMMENT 'The genre',
    eventCount BIGINT NOT NULL COMMENT 'Number of events of its movies',
    totalWeight DOUBLE NOT NULL COMMENT 'Sum of their weights',
    PRIMARY KEY (genre)
)
COMMENT 'One row for each genre that has an event'
AS
SELECT
    genre,
    sum(eventCount) AS eventCount,
    sum(totalWeight) AS totalWeight
FROM movie_genres
JOIN movie_event_stats USING (movieId)
GROUP BY genre
