-- The ten best averages among movies with at least 50 ratings.
SELECT m.movieId, m.title, round(avg(r.rating), 4) AS avgRating, count(*) AS ratingCount
FROM movielens.ratings r
JOIN movielens.movies m ON m.movieId = r.movieId
GROUP BY m.movieId, m.title
HAVING count(*) >= 50
ORDER BY avgRating DESC, movieId
LIMIT 10;
