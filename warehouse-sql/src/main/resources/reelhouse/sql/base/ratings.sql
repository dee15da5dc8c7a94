CREATE TABLE ratings (
    userId BIGINT NOT NULL COMMENT 'The user who rated',
    movieId BIGINT NOT NULL COMMENT 'The movie rated',
    rating DOUBLE NOT NULL COMMENT 'The rating, on the scale of the input',
    `timestamp` BIGINT COMMENT 'When, in seconds since 1970 UTC. NULL if the input has no times',
    PRIMARY KEY (userId, movieId),
    CHECK (NOT isnan(rating) AND abs(rating) < double('Infinity')),
    FOREIGN KEY (movieId) REFERENCES movies (movieId) NOT ENFORCED
)
COMMENT 'One row for each user and movie: the latest rating'
