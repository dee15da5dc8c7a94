CREATE TABLE site_tags (
    userId BIGINT NOT NULL COMMENT 'The user who tagged',
    movieId BIGINT NOT NULL COMMENT 'The movie tagged',
    tag STRING NOT NULL COMMENT 'The tag as given, trimmed',
    `timestamp` BIGINT NOT NULL COMMENT 'When, in seconds since 1970 UTC'
)
COMMENT 'One row for each tag that came by the stream'
