CREATE TABLE movie_factors (
    movieId BIGINT NOT NULL COMMENT 'The movie',
    bias FLOAT NOT NULL COMMENT 'What the movie adds to every prediction',
    factors ARRAY<FLOAT> NOT NULL COMMENT 'The vector that is multiplied with that of a user',
    PRIMARY KEY (movieId),
    CHECK (abs(bias) < 1e30 AND coalesce(array_max(factors), 0) < 1e30)
)
COMMENT 'One row for each movie that is rated or listed: its terms in a predicted rating'
