CREATE TABLE rating_counts (
    yearMonth INT COMMENT 'The month in UTC, as yyyyMM. NULL for ratings with no time',
    rating DOUBLE NOT NULL COMMENT 'The rating, to one decimal',
    ratingCount BIGINT NOT NULL COMMENT 'Number of such ratings in that month',
    CHECK (ratingCount > 0)
)
COMMENT 'One row for each month and rating'
AS
WITH dated AS (
    SELECT
        date_from_unix_date(int(floor(`timestamp` / 86400))) AS day,
        rint(rating * 10) / 10 AS rating
    FROM ratings
)

SELECT
    year(day) * 100 + month(day) AS yearMonth,
    rating,
    count(*) AS ratingCount
FROM dated
GROUP BY yearMonth, rating
