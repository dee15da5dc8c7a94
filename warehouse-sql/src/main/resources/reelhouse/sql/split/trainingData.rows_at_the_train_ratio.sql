WITH split_groups AS (
    SELECT if(:split = 'last', count(*) - 1, floor(:trainRatio * count(*))) AS trainingRows
    FROM ordered_ratings
    GROUP BY splitGroup
)

SELECT
    (SELECT count(*) FROM trainingData) AS measured,
    coalesce(sum(trainingRows), 0) AS expected
FROM split_groups
