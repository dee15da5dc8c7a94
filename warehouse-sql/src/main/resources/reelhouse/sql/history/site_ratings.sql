CREATE TABLE site_ratings (
    userId BIGINT NOT NULL COMMENT 'The user who rated',
    movieId BIGINT NOT NULL COMMENT 'The movie rated',
    rating DOUBLE COMMENT 'The rating. NULL if the user has removed it',
    `timestamp` BIGINT NOT NULL COMMENT 'When, in seconds since 1970 UTC',
    PRIMARY KEY (userId, movieId)
)
COMMENT 'One row for each user and movie: the latest rating or removal that came by the stream'
