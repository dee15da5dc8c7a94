CREATE TABLE genre_top_movies (
    genre STRING NOT NULL COMMENT 'The genre',
    place INT NOT NULL COMMENT 'From 1. Ties go to the lower movieId',
    movieId BIGINT NOT NULL COMMENT 'The movie',
    title STRING COMMENT 'Its title',
    score DOUBLE NOT NULL COMMENT 'Its weightedRating in movie_stats',
    PRIMARY KEY (genre, place),
    CHECK (place BETWEEN 1 AND 10),
    FOREIGN KEY (genre) REFERENCES genre_stats (genre)
)
COMMENT 'The ten best movies of each genre, by weighted rating'
AS
WITH ranked AS (
    SELECT
        genre,
        row_number() OVER (PARTITION BY genre ORDER BY weightedRating DESC, movieId) AS place,
        movieId,
        title,
        weightedRating AS score
    FROM movie_genres
    JOIN movie_stats USING (movieId)
)

SELECT genre, place, movieId, title, score
FROM ranked
WHERE place <= 10
