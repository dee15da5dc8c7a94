-- A rating counts once for each genre of its movie.
SELECT
    coalesce(sum(ratingCount), 0) AS measured,
    (SELECT count(*) FROM ratings JOIN movie_genres USING (movieId)) AS expected
FROM genre_stats
