CREATE TABLE split_cuts (
    split STRING NOT NULL COMMENT 'time, user-time or random',
    splitGroup BIGINT NOT NULL COMMENT 'The userId for user-time, otherwise 0',
    sortKey BIGINT NOT NULL COMMENT 'Timestamp of the first test row, or its hash for random',
    userId BIGINT NOT NULL COMMENT 'User of the first test row',
    movieId BIGINT NOT NULL COMMENT 'Movie of the first test row',
    PRIMARY KEY (splitGroup)
)
COMMENT 'One row for each group that is split: its first test row'
AS
-- Finds the row at position floor(ratio * n) by counting, not by sorting the ratings: first its
-- bucket, then its (sortKey, userId) in that bucket, then its movie. In each step, `skip` is the
-- number of training rows that are still to be passed.
WITH buckets AS (
    SELECT
        splitGroup,
        bucket,
        count(*) AS size,
        floor(:trainRatio * sum(count(*)) OVER (PARTITION BY splitGroup))
            - sum(count(*)) OVER (PARTITION BY splitGroup ORDER BY bucket) + count(*) AS skip
    FROM ordered_ratings
    GROUP BY splitGroup, bucket
),

cut_bucket_rows AS (
    SELECT /*+ BROADCAST(buckets) */ splitGroup, sortKey, userId, movieId, skip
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
        skip - row_number() OVER (PARTITION BY splitGroup ORDER BY movieId) + 1 AS skip
    FROM ordered_ratings
    JOIN moments USING (splitGroup, sortKey, userId)
    WHERE skip >= 0 AND skip < size
)

SELECT :split AS split, splitGroup, sortKey, userId, movieId
FROM cut_moment_rows
WHERE skip = 0
