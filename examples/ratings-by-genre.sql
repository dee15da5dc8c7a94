-- The mean rating of each genre.
SELECT g.genre, round(avg(r.rating), 4) AS avgRating, count(*) AS ratingCount
FROM (
    SELECT movieId, genre
    FROM movielens.movies
    LATERAL VIEW explode(split(genres, "\\|")) listed AS genre
) g
JOIN movielens.ratings r ON r.movieId = g.movieId
GROUP BY g.genre
ORDER BY avgRating DESC, genre;
