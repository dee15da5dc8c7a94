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
-- Comparing whole tuples makes Spark allocate for each row, so the sort key is compared first.
WHERE if(
    rated.sortKey = cut.sortKey,
    (rated.userId, rated.tieKey, rated.movieId) >= (cut.userId, cut.tieKey, cut.movieId),
    rated.sortKey > cut.sortKey
)
