-- The ratio applies to the rows that have a sort key. All the others are training rows.
WITH split_groups AS (
    SELECT
        if(:split = 'last', greatest(count(sortKey) - 1, 0), floor(:trainRatio * count(sortKey)))
            + count_if(sortKey IS NULL) AS trainingRows
    FROM ordered_ratings
    GROUP BY splitGroup
)

SELECT
    (SELECT count(*) FROM trainingData) AS measured,
    coalesce(sum(trainingRows), 0) AS expected
FROM split_groups
