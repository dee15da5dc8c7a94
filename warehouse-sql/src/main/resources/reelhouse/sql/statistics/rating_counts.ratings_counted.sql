SELECT
    coalesce(sum(ratingCount), 0) AS measured,
    (SELECT count(*) FROM ratings) AS expected
FROM rating_counts
