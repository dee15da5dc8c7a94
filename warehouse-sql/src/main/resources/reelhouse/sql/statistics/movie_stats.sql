CREATE TABLE movie_stats (
    movieId BIGINT NOT NULL COMMENT 'The movie',
    title STRING COMMENT 'Its title. NULL if it is rated but not in movies',
    ratingCount BIGINT NOT NULL COMMENT 'Number of ratings',
    avgRating DOUBLE NOT NULL COMMENT 'Mean rating',
    weightedRating DOUBLE NOT NULL COMMENT 'The mean, shrunk toward the global mean',
    PRIMARY KEY (movieId),
    CHECK (ratingCount > 0)
)
COMMENT 'One row for each movie that has a rating'
AS
-- Sums are of whole millionths, so the order of the rows cannot change a mean or break a tie.
WITH totals AS (
    SELECT
        movieId,
        count(*) AS ratingCount,
        sum(bigint(rint(rating * 1e6))) AS millionths
    FROM ratings
    GROUP BY movieId
),

with_global_mean AS (
    SELECT
        *,
        millionths / 1e6 AS ratingSum,
        sum(millionths) OVER () / 1e6 / sum(ratingCount) OVER () AS globalMean
    FROM totals
)

-- The weighted rating is a Bayesian average: it adds :minRatings ratings at the global mean.
SELECT
    movieId,
    title,
    ratingCount,
    ratingSum / ratingCount AS avgRating,
    (ratingSum + :minRatings * globalMean) / (double(ratingCount) + :minRatings) AS weightedRating
FROM with_global_mean
LEFT JOIN movies USING (movieId)
