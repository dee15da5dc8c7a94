CREATE TABLE monthly_event_counts (
    yearMonth INT NOT NULL COMMENT 'The month in UTC, as yyyyMM',
    movieId BIGINT NOT NULL COMMENT 'The movie',
    eventCount BIGINT NOT NULL COMMENT 'Number of such events in that month',
    PRIMARY KEY (yearMonth, movieId)
)
COMMENT 'One row for each month and movie with an event of a kind that shows interest'
AS
WITH dated AS (
    SELECT
        movieId,
        date_from_unix_date(int(floor(`timestamp` / 86400))) AS day
    FROM interpreted_events
    WHERE `timestamp` IS NOT NULL AND isOfInterestKind
)

SELECT
    year(day) * 100 + month(day) AS yearMonth,
    movieId,
    count(*) AS eventCount
FROM dated
GROUP BY yearMonth, movieId
