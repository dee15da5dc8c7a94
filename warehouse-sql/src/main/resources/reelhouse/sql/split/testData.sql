CREATE TABLE testData (
    userId BIGINT NOT NULL COMMENT 'The user who rated',
    movieId BIGINT NOT NULL COMMENT 'The movie rated',
    rating DOUBLE NOT NULL COMMENT 'The rating',
    `timestamp` BIGINT COMMENT 'When, in seconds since 1970 UTC'
)
COMMENT 'The ratings from the cut on, which models are scored on'
AS
SELECT rated.userId, rated.movieId, rated.rating, rated.`timestamp`
FROM ordered_ratings rated
JOIN split_cuts cut USING (splitGroup)
-- Spark builds an object for each row that it compares whole, so the sort key is tried first.
WHERE if(
    rated.sortKey = cut.sortKey,
    (rated.userId, rated.tieKey, rated.movieId) >= (cut.userId, cut.tieKey, cut.movieId),
    rated.sortKey > cut.sortKey
)
