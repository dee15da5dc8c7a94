CREATE TABLE genre_stats (
    genre STRING NOT NULL COMMENT 'The genre',
    ratingCount BIGINT NOT NULL COMMENT 'Number of ratings of its movies',
    avgRating DOUBLE NOT NULL COMMENT 'Mean over those ratings, not over the movies',
    PRIMARY KEY (genre),
    CHECK (ratingCount > 0)
)
COMMENT 'One row for each genre that has a rating'
AS
SELECT
    genre,
    sum(ratingCount) AS ratingCount,
    double(sum(CAST(avgRating * ratingCount AS DECIMAL(28, 6)))) / sum(ratingCount) AS avgRating
FROM movie_genres
JOIN movie_stats USING (movieId)
GROUP BY genre
