CREATE TABLE site_corrections (
    userId BIGINT NOT NULL COMMENT 'The user who rated',
    movieId BIGINT NOT NULL COMMENT 'The movie rated',
    rating DOUBLE COMMENT 'The rating. NULL if the user has removed it',
    `timestamp` BIGINT NOT NULL COMMENT 'When, in seconds since 1970 UTC',
    arrival BIGINT NOT NULL COMMENT 'Orders events of equal time: the higher wins'
)
COMMENT 'One row for each event of the stream that waits to change or remove a stored rating'
