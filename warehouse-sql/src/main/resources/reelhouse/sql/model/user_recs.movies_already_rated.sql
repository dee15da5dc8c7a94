SELECT
    count(*) AS measured,
    0 AS expected
FROM ratings
LEFT SEMI JOIN user_recs USING (userId, movieId)
