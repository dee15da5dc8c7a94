CREATE TABLE most_rated_movies (
    place INT NOT NULL COMMENT 'From 1. Ties go to the lower movieId',
    movieId BIGINT NOT NULL COMMENT 'The movie',
    title STRING COMMENT 'Its title',
    ratingCount BIGINT NOT NULL COMMENT 'Number of ratings',
    PRIMARY KEY (place),
    CHECK (place BETWEEN 1 AND 10)
)
COMMENT 'The ten movies with the most ratings'
AS
WITH ranked AS (
    SELECT
        row_number() OVER (ORDER BY ratingCount DESC, movieId) AS place,
        *
    FROM movie_stats
)

SELECT place, movieId, title, ratingCount
FROM ranked
WHERE place <= 10
