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
-- Sums are decimal, so the order of the rows cannot change a mean or break a tie.
WITH totals AS (
    SELECT
        movieId,
        count(*) AS ratingCount,
        sum(CAST(rating AS DECIMAL(18, 9))) AS ratingSum
    FROM ratings
    GROUP BY movieId
),

overall AS (
    SELECT double(sum(ratingSum)) / sum(ratingCount) AS globalMean
    FROM totals
)

-- The weighted rating counts :minRatings imagined ratings at the global mean beside the real ones.
SELECT
    totals.movieId,
    movies.title,
    ratingCount,
    double(ratingSum) / ratingCount AS avgRating,
    (double(ratingSum) + :minRatings * globalMean) / (double(ratingCount) + :minRatings)
        AS weightedRating
FROM totals
CROSS JOIN overall
LEFT JOIN movies ON movies.movieId = totals.movieId
