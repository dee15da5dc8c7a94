CREATE TABLE events (
    userId BIGINT NOT NULL COMMENT 'The user who clicked, played or bought',
    movieId BIGINT NOT NULL COMMENT 'The movie',
    weight DOUBLE NOT NULL COMMENT 'How often or how much. 1 where the input gives none',
    `timestamp` BIGINT COMMENT 'When, in seconds since 1970 UTC. NULL if the input has no times',
    kind STRING COMMENT 'What happened, such as play or impression, in lower case. NULL if the input does not say',
    CHECK (weight >= 0 AND weight < double('Infinity')),
    FOREIGN KEY (movieId) REFERENCES movies (movieId) NOT ENFORCED
)
COMMENT 'One row for each time that a user interacted with a movie without rating it'
