CREATE TABLE tags (
    userId BIGINT NOT NULL COMMENT 'The user who tagged',
    movieId BIGINT NOT NULL COMMENT 'The movie tagged',
    tag STRING NOT NULL COMMENT 'The tag as given, trimmed',
    `timestamp` BIGINT COMMENT 'When, in seconds since 1970 UTC',
    CHECK (tag <> '')
)
COMMENT 'One row for each time that a user tagged a movie'
