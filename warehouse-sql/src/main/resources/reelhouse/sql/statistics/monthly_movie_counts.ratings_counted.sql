SELECT
    coalesce(sum(ratingCount), 0) AS measured,
    (SELECT count(`timestamp`) FROM ratings) AS expected
FROM monthly_movie_counts
