CREATE TABLE top_rated_movies (
    place INT NOT NULL COMMENT 'From 1. Ties go to the lower movieId',
    movieId BIGINT NOT NULL COMMENT 'The movie',
    title STRING COMMENT 'Its title',
    ratingCount BIGINT NOT NULL COMMENT 'Number of ratings',
    avgRating DOUBLE NOT NULL COMMENT 'Mean rating',
    PRIMARY KEY (place),
    CHECK (place BETWEEN 1 AND 10)
)
COMMENT 'The ten best averages among movies with at least --min-ratings ratings'
AS
WITH ranked AS (
    SELECT
        row_number() OVER (ORDER BY avgRating DESC, movieId) AS place,
        *
    FROM movie_stats
    WHERE ratingCount >= :minRatings
)

SELECT place, movieId, title, ratingCount, avgRating
FROM ranked
WHERE place <= 10
