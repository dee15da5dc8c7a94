CREATE TABLE split_cuts (
    split STRING NOT NULL COMMENT 'time, user-time, random or last',
    splitGroup BIGINT NOT NULL COMMENT 'The userId for user-time and last, otherwise 0',
    sortKey BIGINT NOT NULL COMMENT 'Timestamp of the first test row, or its hash for random',
    userId BIGINT NOT NULL COMMENT 'User of the first test row',
    movieId BIGINT NOT NULL COMMENT 'Movie of the first test row',
    tieKey BIGINT COMMENT 'Orders equal times for last: the CRC-32 of its pair. Otherwise 0',
    PRIMARY KEY (splitGroup)
)
COMMENT 'One row for each group that is split: its first test row'
AS
-- Finds the row at position floor(ratio * n), or n - 1, by counting and not by sorting the ratings:
-- first its bucket, then its (sortKey, userId) in that bucket, then its movie. In each step, `skip`
-- is the number of training rows that are still to be skipped.
WITH buckets AS (
    SELECT
        splitGroup,
        bucket,
        count(*) AS size,
        if(
            :split = 'last',
            sum(count(*)) OVER (PARTITION BY splitGroup) - 1,
            floor(:trainRatio * sum(count(*)) OVER (PARTITION BY splitGroup))
        )
            - sum(count(*)) OVER (PARTITION BY splitGroup ORDER BY bucket) + count(*) AS skip
    FROM ordered_ratings
    WHERE sortKey IS NOT NULL
    GROUP BY splitGroup, bucket
),

cut_bucket_rows AS (
    SELECT /*+ BROADCAST(buckets) */ splitGroup, sortKey, userId, skip
    FROM ordered_ratings
    JOIN buckets USING (splitGroup, bucket)
    WHERE skip >= 0 AND skip < size
),

moments AS (
    SELECT
        splitGroup,
        sortKey,
        userId,
        count(*) AS size,
        min(skip) - sum(count(*)) OVER (PARTITION BY splitGroup ORDER BY sortKey, userId)
            + count(*) AS skip
    FROM cut_bucket_rows
    GROUP BY splitGroup, sortKey, userId
),

cut_moment_rows AS (
    SELECT /*+ BROADCAST(moments) */
        splitGroup,
        sortKey,
        userId,
        movieId,
        tieKey,
        skip - row_number() OVER (PARTITION BY splitGroup ORDER BY tieKey, movieId) + 1 AS skip
    FROM ordered_ratings
    JOIN moments USING (splitGroup, sortKey, userId)
    WHERE skip >= 0 AND skip < size
)

SELECT :split AS split, splitGroup, sortKey, userId, movieId, tieKey
FROM cut_moment_rows
WHERE skip = 0
