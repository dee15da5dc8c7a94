CREATE TABLE monthly_movie_counts (
    yearMonth INT NOT NULL COMMENT 'The month in UTC, as yyyyMM',
    movieId BIGINT NOT NULL COMMENT 'The movie',
    ratingCount BIGINT NOT NULL COMMENT 'Number of ratings in that month',
    PRIMARY KEY (yearMonth, movieId),
    CHECK (yearMonth % 100 BETWEEN 1 AND 12),
    CHECK (ratingCount > 0)
)
COMMENT 'One row for each month and movie with a rating'
AS
-- Whole days since 1970 give the UTC date, whatever the time zone of the session.
WITH dated AS (
    SELECT
        movieId,
        date_from_unix_date(int(floor(`timestamp` / 86400))) AS day
    FROM ratings
    WHERE `timestamp` IS NOT NULL
)

SELECT
    year(day) * 100 + month(day) AS yearMonth,
    movieId,
    count(*) AS ratingCount
FROM dated
GROUP BY yearMonth, movieId
