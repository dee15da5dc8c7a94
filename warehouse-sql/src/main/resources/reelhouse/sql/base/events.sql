CREATE TABLE events (
    userId BIGINT NOT NULL COMMENT 'The user who clicked, played or bought',
    movieId BIGINT NOT NULL COMMENT 'The movie',
    weight DOUBLE NOT NULL COMMENT 'How often or how much. 1 where the input gives none',
    `timestamp` BIGINT COMMENT 'When, in seconds since 1970 UTC. NULL if the input has no times',
    CHECK (weight >= 0 AND weight < double('Infinity')),
    FOREIGN KEY (movieId) REFERENCES movies (movieId) NOT ENFORCED
)
COMMENT 'One row for each time that a user turned to a movie without rating it'
