-- One row for each movie and genre.
CREATE TEMPORARY VIEW movie_genres AS
SELECT
    movieId,
    genre
FROM movies
LATERAL VIEW explode(array_distinct(split(genres, '[|]'))) AS genre
WHERE genre <> ''
