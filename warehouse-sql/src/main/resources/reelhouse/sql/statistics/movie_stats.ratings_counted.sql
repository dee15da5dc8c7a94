SELECT
    coalesce(sum(ratingCount), 0) AS measured,
    (SELECT count(*) FROM ratings) AS expected
FROM movie_stats
